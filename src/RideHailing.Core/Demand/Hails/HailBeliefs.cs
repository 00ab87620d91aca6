using RideHailing.Core.Campus;

namespace RideHailing.Core.Demand.Hails;

/// <summary>Where customers are expected, and where they go.</summary>
/// <param name="Stops">By node index. A node that is no stop has none.</param>
/// <param name="Trips">Riders by where they began and ended.</param>
/// <param name="CallShare">The share of the customers who call.</param>
/// <param name="HasWalkers">Whether anyone has been seen walking in the last few minutes.</param>
internal sealed record HailBeliefs(
    StopDemand[] Stops, IReadOnlyDictionary<(NodeId From, NodeId To), double> Trips, double CallShare, bool HasWalkers);
