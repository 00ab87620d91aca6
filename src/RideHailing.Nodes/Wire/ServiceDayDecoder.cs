using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using static RideHailing.Nodes.Wire.FleetDecoder;

namespace RideHailing.Nodes.Wire;

/// <summary>Does for conditions, standing orders and the ride log what <see cref="FleetDecoder"/> does.</summary>
internal sealed class ServiceDayDecoder(CampusGraph campus)
{
    private const double LatestS = 1e10;
    private const int MostDays = 64;

    private readonly FleetDecoder fleet = new(campus);

    public FleetMessage Decode(ShuttleConditionMessage message) => fleet.From(message.Sender, sender =>
    {
        Require(
            message is { Level: (>= 0 and <= 1) or double.NaN, FullRangeKm: >= 1 and <= 2000 }
                and { DeadChargers.Length: <= ChargeLimit.MostChargers } && Enum.IsDefined(message.Wish),
            "What it says of its battery is absurd.");
        return new ShuttleCondition(sender, message.Sequence, Decode(message.Errand))
        {
            IsThere = message.IsThere,
            IsCutOff = message.IsCutOff,
            Level = double.IsNaN(message.Level) ? null : message.Level,
            FullRangeKm = message.FullRangeKm,
            IsStale = message.IsStale,
            Plugged = message.Plugged,
            HasPlug = message.HasPlug,
            MayCharge = message.MayCharge,
            Wish = message.Wish,
            DeadChargers = Array.ConvertAll(message.DeadChargers, fleet.Node),
        };
    });

    public FleetMessage Decode(DirectivesMessage message) => fleet.From(message.Sender, sender =>
    {
        Require(message.Directives.Length <= DirectiveBook.Most, "It holds too many orders.");
        return new DirectiveBatch(sender, message.Digest, Array.ConvertAll(message.Directives, Decode));
    });

    public FleetMessage Decode(RideLogMessage message) => fleet.From(message.Sender, sender =>
    {
        Require(
            message is { Entries.Length: <= JournalBatch.MostEntries, Days.Length: <= MostDays }
                and { PartDigests.Length: 0 or JournalDay.Parts },
            "It holds too many entries or digests.");
        return new JournalBatch(
            sender,
            Array.ConvertAll(message.Entries, Decode),
            Array.ConvertAll(message.Days, day => (day.Day, day.Digest)),
            message.Asks ? new JournalRequest(message.AskedPeer, message.AskedDay, message.PartDigests) : null);
    });

    private static JournalEntry Decode(LogEntryMessage entry)
    {
        Require(
            entry is { AtS: > -LatestS and < LatestS, People: <= Party.MostPeople }
                and { DrivenM: >= 0 and < 1e7f, EmptyM: >= 0 and < 1e7f, Kwh: (> -1e4f and < 1e4f) or float.NaN }
                and { Text.Length: <= JournalEntry.LongestText }
            && Enum.IsDefined(entry.Kind) && Enum.IsDefined(entry.State)
            && (entry.Shuttle == "" || IsName(entry.Shuttle))
            && float.IsFinite(entry.FromStop.X + entry.FromStop.Y + entry.ToStop.X + entry.ToStop.Y),
            "An entry in it is absurd.");
        return new JournalEntry(entry.Kind, entry.Shuttle)
        {
            Key = entry.Key,
            At = new RosTime(entry.AtS),
            Ride = new RideId(entry.RideSource, entry.RideNumber),
            State = entry.State,
            Called = entry.Called,
            PickedUp = entry.PickedUp,
            People = entry.People,
            From = new(entry.FromStop.Node, entry.FromStop.X, entry.FromStop.Y),
            To = new(entry.ToStop.Node, entry.ToStop.X, entry.ToStop.Y),
            DrivenM = entry.DrivenM,
            EmptyM = entry.EmptyM,
            Kwh = entry.Kwh,
            Text = entry.Text,
        };
    }

    private Errand Decode(ErrandMessage errand)
    {
        Require(
            Enum.IsDefined(errand.Kind) && (errand.HasNode
                ? errand.Kind is not (ErrandKind.None or ErrandKind.Break)
                : errand.Kind is not (ErrandKind.Post or ErrandKind.Depot)),
            "An errand in it is absurd.");
        return new Errand(errand.Kind, errand.HasNode ? fleet.Node(errand.Node) : null);
    }

    private Directive Decode(DirectiveMessage order)
    {
        Require(
            order is { Stamp: > 0, Name.Length: <= PlaceSearch.LongestName, UntilS: (> 0 and < LatestS) or double.NaN }
            && (order.Kind, order.Errand.Kind, order.Links.Length) is (DirectiveKind.Street, ErrandKind.None, _)
                or (DirectiveKind.Service, ErrandKind.None or ErrandKind.Stopped, 0)
                or (DirectiveKind.Shuttle, <= ErrandKind.Depot, 0),
            "An order in it is absurd.");
        return new Directive(order.Kind, order.Name, order.Stamp)
        {
            Errand = Decode(order.Errand),
            Links = fleet.Decode(order.Links),
            Until = double.IsNaN(order.UntilS) ? null : new RosTime(order.UntilS),
        };
    }
}
