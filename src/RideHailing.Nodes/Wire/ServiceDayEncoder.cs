using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Wire;

/// <summary>Turns conditions, standing orders and the ride log into ROS messages.</summary>
internal sealed class ServiceDayEncoder(CampusGraph campus)
{
    public static RideLogMessage Encode(JournalBatch batch) => new(
        FleetEncoder.Encode(batch.Sender),
        [.. batch.Entries.Select(Encode)],
        [.. batch.Days.Select(day => new LogDayMessage(day.Day, day.Digest))],
        batch.Request is not null,
        batch.Request?.Peer ?? 0,
        batch.Request?.Day ?? 0,
        [.. batch.Request?.PartDigests ?? []]);

    public ShuttleConditionMessage Encode(ShuttleCondition condition) => new(
        FleetEncoder.Encode(condition.Sender),
        condition.Sequence,
        Encode(condition.Errand),
        condition.IsThere,
        condition.IsCutOff,
        condition.Level ?? double.NaN,
        condition.FullRangeKm,
        condition.IsStale,
        condition.Plugged,
        condition.HasPlug,
        condition.MayCharge,
        condition.Wish,
        [.. condition.DeadChargers.Select(node => campus[node].MapId)]);

    public DirectivesMessage Encode(DirectiveBatch batch) => new(
        FleetEncoder.Encode(batch.Sender),
        batch.Digest,
        [
            .. batch.Directives.Select(each => new DirectiveMessage(
                each.Kind,
                each.Name,
                each.Stamp,
                Encode(each.Errand),
                [.. each.Links.Select(link => new LinkMessage(campus[link].Spec.From, campus[link].Spec.To))],
                each.Until?.Seconds ?? double.NaN)),
        ]);

    private static LogEntryMessage Encode(JournalEntry entry) => new(
        entry.Key,
        entry.At.Seconds,
        entry.Ride.Source,
        entry.Ride.Number,
        new(entry.From.Node, entry.From.X, entry.From.Y),
        new(entry.To.Node, entry.To.X, entry.To.Y),
        entry.DrivenM,
        entry.EmptyM,
        entry.Kwh,
        entry.Kind,
        entry.State,
        entry.People,
        entry.Called,
        entry.PickedUp,
        entry.Name,
        entry.Text);

    private ErrandMessage Encode(Errand errand) =>
        new(errand.Kind, errand.Node is not null, errand.Node is { } node ? campus[node].MapId : 0);
}
