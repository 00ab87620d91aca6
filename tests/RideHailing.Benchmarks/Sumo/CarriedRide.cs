using RideHailing.Core.Campus;

namespace RideHailing.Benchmarks.Sumo;

/// <summary>A caller whom either simulator took to their destination.</summary>
/// <param name="From">Their stop.</param>
/// <param name="To">Their destination.</param>
/// <param name="WaitS">From the call until they got on.</param>
/// <param name="RideS">From then until they got off.</param>
internal sealed record CarriedRide(NodeId From, NodeId To, double WaitS, double RideS);
