using RideHailing.Core.Calls;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet;

/// <summary>The shuttles' itineraries, as a coordinator has heard them.</summary>
internal sealed class PlanBoard(FleetState fleet)
{
    private readonly Dictionary<string, (ShuttlePlan Plan, RosTime HeardAt)> plans = [];

    public void Hear(ShuttlePlan plan, RosTime now)
    {
        var name = plan.Sender.Name;
        var overtaken = plans.TryGetValue(name, out var known) && known.Plan.Sender == plan.Sender
            && plan.Sequence <= known.Plan.Sequence && (now - known.HeardAt).Abs <= fleet.Settings.Lease;
        if (!overtaken && fleet.Roster.Find(name)?.Status.Sender == plan.Sender)
        {
            plans[name] = (plan, now);
        }

        if (plans.Count > Roster.MaxShuttles)
        {
            plans.Remove(plans.MinBy(each => each.Value.HeardAt.Seconds).Key);
        }
    }

    /// <summary>Null for a shuttle that is silent, shares its name, or tells no itinerary.</summary>
    public Carrier? Of(string shuttle, RosTime now)
    {
        if (!plans.TryGetValue(shuttle, out var known) || (now - known.HeardAt).Abs > fleet.Settings.Lease
            || fleet.Roster.Find(shuttle) is not { } entry || fleet.Roster.HasNamesake(entry, now))
        {
            return null;
        }

        var (plan, heardAt) = known;
        var start = heardAt + plan.StartsIn < now ? now : heardAt + plan.StartsIn;
        var outlook = plan.From is not { } from ? null : new Outlook(from, start, fleet.RouterAt(now), plan.Rules)
        {
            Now = now,
            Charge = plan.Charge,
            Pinned = plan is { AwaitsCaller: true, Itinerary.Stops: [var first, ..] } ? first : null,
        };
        var taker = new Taker(shuttle, plan.Sender.Source);
        return new Carrier(taker, plan.Itinerary.Later(heardAt - plan.SentAt), outlook, plan.TakesCalls);
    }

    /// <summary>Each shuttle as it will be once it has caught up with the book.</summary>
    public List<Carrier> After(CallBook book, RosTime now)
    {
        var held = book.Live.Where(record => !record.PickedUp).ToLookup(record => record.Holder?.Name);
        var carriers = new List<Carrier>();
        foreach (var each in fleet.Roster.Entries.Select(entry => Of(entry.Status.Sender.Name, now)).OfType<Carrier>())
        {
            var itinerary = each.Itinerary.Without(ride => ride.State != RideState.OnBoard
                && book.Find(ride.Id) is { } record && record.Turn >= ride.Call?.Turn
                && (record.HasEnded || record.Holder?.Name != each.Taker.Name));
            foreach (var record in held[each.Taker.Name].Where(record => each.Itinerary.IndexOf(record.Id) < 0))
            {
                var ride = record.Terms.Become(RideState.Assigned);
                itinerary = (each.Outlook is null ? null : StopOrder.With(itinerary, ride, each.Outlook))?.Itinerary
                    ?? itinerary.Append(ride);
            }

            carriers.Add(each with { Itinerary = itinerary });
        }

        return carriers;
    }
}
