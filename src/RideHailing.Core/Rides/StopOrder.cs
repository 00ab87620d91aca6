using RideHailing.Core.Clocks;

namespace RideHailing.Core.Rides;

/// <summary>
/// Puts a shuttle's stops in the cheapest order that keeps every promise. Up to <see cref="MostStopsSearched"/> it is
/// the best of all orders. Beyond that, a new ride's stops go where they cost least, and the rest keep their order.
/// </summary>
internal sealed class StopOrder
{
    public const int MostStopsSearched = 8;

    /// <summary>This bounds a shuttle's messages, and the time that it takes to answer.</summary>
    public const int MostRides = 24;

    private readonly Itinerary itinerary;
    private readonly Outlook outlook;
    private readonly PlannedStop[] order;
    private readonly RosTime[] boarded;
    private readonly bool[] awaited;
    private PlannedStop[]? best;
    private double bestCost = double.PositiveInfinity;

    private StopOrder(Itinerary itinerary, Outlook outlook)
    {
        this.itinerary = itinerary;
        this.outlook = outlook;
        order = [.. itinerary.Stops];
        boarded = new RosTime[itinerary.Rides.Count];
        awaited = [.. itinerary.Rides.Select(ride => ride.State != RideState.OnBoard)];
    }

    /// <summary>The itinerary with one more ride, and its cost. Null if no order that is tried will do.</summary>
    public static (Itinerary Itinerary, double Cost)? With(Itinerary itinerary, Ride ride, Outlook outlook)
    {
        var longer = itinerary.Append(ride);
        return longer.Rides.Count > MostRides ? null
            : longer.Stops.Count <= MostStopsSearched ? Of(longer, outlook)
            : Insert(longer, itinerary.Stops.Count, outlook);
    }

    /// <summary>The same rides in their best order, and its cost. Null if no order that is tried will do.</summary>
    public static (Itinerary Itinerary, double Cost)? Of(Itinerary itinerary, Outlook outlook)
    {
        if (itinerary.Stops.Count > MostStopsSearched)
        {
            return ItineraryCheck.Judge(itinerary, outlook) is (Infeasibility.None, var end)
                ? (itinerary, end.Cost)
                : null;
        }

        var start = ItineraryCheck.Begin(itinerary.Rides, outlook);
        var search = new StopOrder(itinerary, outlook);
        if (outlook.Rules.Holds(start.Seats, start.Wheelchairs))
        {
            search.Extend(start, 0);
        }

        return search.best is null ? null : (itinerary with { Stops = search.best }, search.bestCost);
    }

    private static (Itinerary, double)? Insert(Itinerary longer, int kept, Outlook outlook)
    {
        (Itinerary Itinerary, double Cost)? cheapest = null;
        var added = longer.Stops.Skip(kept).ToList();
        var earliest = kept > 0 && longer.Stops[0] == outlook.Pinned ? 1 : 0;
        for (var last = earliest; last <= kept; last++)
        {
            for (var first = added.Count == 1 ? last : earliest; first <= last; first++)
            {
                var stops = longer.Stops.Take(kept).ToList();
                stops.Insert(last, added[^1]);
                stops.InsertRange(first, added.SkipLast(1));
                var tried = longer with { Stops = stops };
                if (ItineraryCheck.Judge(tried, outlook) is (Infeasibility.None, var end)
                    && !(end.Cost >= cheapest?.Cost))
                {
                    cheapest = (tried, end.Cost);
                }
            }
        }

        return cheapest;
    }

    /// <summary>The present order is tried first, and stands unless another is cheaper.</summary>
    private void Extend(ItineraryCheck.Progress progress, int made)
    {
        if (made == order.Length)
        {
            if (ItineraryCheck.Finish(progress, outlook) == Infeasibility.None)
            {
                (best, bestCost) = ([.. order], progress.Cost);
            }

            return;
        }

        var choices = made == 0 && order[0] == outlook.Pinned ? 1 : order.Length;
        for (var i = made; i < choices; i++)
        {
            var stop = order[i];
            var ride = itinerary.IndexOf(stop.Ride);
            var (next, picksUp) = (progress, stop.Kind == StopKind.PickUp);
            if (picksUp == awaited[ride]
                && ItineraryCheck.Step(ref next, stop, itinerary.Rides[ride], ref boarded[ride], outlook) == default
                && next.Cost < bestCost - 1e-9)
            {
                (order[made], order[i], awaited[ride]) = (stop, order[made], false);
                Extend(next, made + 1);
                (order[i], order[made], awaited[ride]) = (stop, order[i], picksUp);
            }
        }
    }
}
