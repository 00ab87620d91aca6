using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Demand.Hails;

namespace RideHailing.Core.Planning;

/// <summary>
/// All that a planner may know, and none of it can be changed. It is good until the plan is returned.
/// </summary>
public sealed class FleetSnapshot
{
    private static readonly PlannerSettings Defaults = new();

    private readonly Func<Beliefs> estimate;

    internal FleetSnapshot(
        CampusGraph campus, RosTime now, IReadOnlyList<ShuttleSnapshot> shuttles, Router router, Func<Beliefs> estimate)
    {
        Campus = campus;
        Now = now;
        Shuttles = shuttles;
        Router = router;
        this.estimate = estimate;
    }

    /// <summary>The map.</summary>
    public CampusGraph Campus { get; }

    /// <summary>ROS time, in seconds.</summary>
    public double NowS => Now.Seconds;

    /// <summary>The shuttles in service, by name.</summary>
    public IReadOnlyList<ShuttleSnapshot> Shuttles { get; }

    /// <summary>The nodes at which a shuttle may wait.</summary>
    public IReadOnlyList<NodeId> Stops => Campus.Stops;

    internal RosTime Now { get; }

    /// <summary>Routes over the open links. It is another object once a link has closed or opened.</summary>
    internal Router Router { get; }

    /// <summary>Worked out when first asked for, because that takes time.</summary>
    internal Beliefs Beliefs => field ??= estimate();

    /// <summary>The throughput planner's beliefs. They too are worked out when first asked for.</summary>
    internal HailBeliefs Hails => field ??= EstimateHails();

    internal Func<HailBeliefs> EstimateHails { private get; init; } = null!;

    internal KerbReach Reach { get; init; } = null!;

    /// <summary>How long a ride's boarding and alighting take together.</summary>
    internal double DwellS { get; init; }

    internal int Seats { get; init; } = 1;

    /// <summary>The longest that a caller may be kept waiting.</summary>
    internal double LongestWaitS { get; init; }

    internal PlannerSettings Settings { get; init; } = Defaults;

    internal VehicleSettings Vehicle { get; init; } = VehicleSettings.Point;

    /// <summary>How long a customer waits.</summary>
    internal double PatienceS { get; init; }

    /// <summary>Only the simulator's oracle has one.</summary>
    internal OracleForecast? Oracle { get; init; }

    /// <summary>Seconds until a shuttle can be at a node, with the price of its turns. Infinite if it cannot.</summary>
    public double ArrivalS(ShuttleSnapshot shuttle, NodeId node) => RoutesOf(shuttle).CostTo(node) + shuttle.ReadyInS;

    /// <summary>
    /// A shuttle's best way to a node over the open links. Empty if it is there, or cannot get there.
    /// </summary>
    public IReadOnlyList<Link> Route(ShuttleSnapshot shuttle, NodeId node) => RoutesOf(shuttle).LinksTo(node);

    /// <summary>The belief about the people who enter a link.</summary>
    public GammaBelief WalkersOn(LinkId link) => Beliefs.Link(link);

    /// <summary>The customers who will come to a node within some seconds from now (Eq. 1).</summary>
    public CustomerForecast Forecast(NodeId node, double horizonS) => Beliefs.Forecast(node, horizonS);

    /// <summary>The recent hails at a node, and the seconds for which a free shuttle was there to be hailed.</summary>
    public (double Hails, double WatchedS) HailsAt(NodeId node) =>
        (Beliefs.Evidence.Pickups[node.Index], Beliefs.Evidence.WatchedS[node.Index]);

    internal RouteTree RoutesOf(ShuttleSnapshot shuttle) => Router.From(new Approach(shuttle.From, shuttle.By));
}
