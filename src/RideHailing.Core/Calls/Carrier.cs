using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Calls;

/// <summary>A shuttle as calls are matched to it.</summary>
/// <param name="Taker">Which it is.</param>
/// <param name="Itinerary">Its rides, with any that it has been asked to take.</param>
/// <param name="Outlook">Null while it cannot drive.</param>
/// <param name="TakesCalls">Whether it takes new ones.</param>
internal sealed record Carrier(Taker Taker, Itinerary Itinerary, Outlook? Outlook, bool TakesCalls)
{
    /// <summary>No sooner than this could it be at a node.</summary>
    public RosTime Soonest(NodeId node) =>
        Outlook!.Start + Duration.FromSeconds(Outlook.Router.LeastS(Outlook.From.Node, node));

    /// <summary>Those that might reach a ride in time, the nearest first.</summary>
    public static IEnumerable<Carrier> Near(Ride ride, IEnumerable<Carrier> fleet) => fleet
        .Where(each => each is { TakesCalls: true, Outlook.Rules: var rules }
            && rules.Holds(ride.Party.Seats, ride.Party.Wheelchairs) && each.Soonest(ride.From!.Value) <= ride.PickUpBy)
        .OrderBy(each => each.Soonest(ride.From!.Value).Seconds);

    /// <summary>Those that can take a ride and keep every promise, by what it adds to their costs.</summary>
    /// <remarks>Only the nearest are tried, so that an answer is quick in a large fleet.</remarks>
    public static List<Taker> Rank(Ride ride, IEnumerable<Carrier> fleet)
    {
        const int Enough = 8;
        const int Most = 16;
        var bids = new List<(Taker Taker, double Cost)>();
        foreach (var (tried, each) in Near(ride, fleet).Take(Most).Index())
        {
            if (tried >= Enough && bids.Count > 0)
            {
                break;
            }

            if (StopOrder.With(each.Itinerary, ride, each.Outlook!) is { } after)
            {
                bids.Add((each.Taker, after.Cost - (StopOrder.Of(each.Itinerary, each.Outlook!)?.Cost ?? 0)));
            }
        }

        return [.. bids.OrderBy(bid => bid.Cost).Select(bid => bid.Taker).Take(CallRecord.MostTakers)];
    }
}
