using RideHailing.Core.Campus;
using RideHailing.Core.Demand;

namespace RideHailing.Core.Planning;

/// <summary>All that a planner may know.</summary>
/// <param name="NowS">The time.</param>
/// <param name="Shuttles">The shuttles in service, in an order that every node agrees on.</param>
/// <param name="Router">Routes over the open links. It is another object once a link has closed or opened.</param>
/// <param name="Beliefs">Asked only when needed, because they take time to compute.</param>
internal sealed record Situation(double NowS, IReadOnlyList<Candidate> Shuttles, Router Router, Func<Beliefs> Beliefs)
{
    public RouteTree RoutesOf(Candidate shuttle) => Router.From(new Approach(shuttle.From, shuttle.By));

    /// <summary>With the price of its turns. Infinite where the shuttle cannot get there.</summary>
    public double ArrivalS(Candidate shuttle, NodeId node) => shuttle.ReadyInS + RoutesOf(shuttle).CostTo(node);
}
