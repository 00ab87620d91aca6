using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;

namespace RideHailing.Nodes.Storage;

/// <summary>
/// A <see cref="NodeState"/> as stored in JSON, with links and nodes by index. Its names are fixed. Version 2 of a
/// store has no doubt, version 3 no calls, and version 4 nothing that follows them.
/// </summary>
internal sealed record StoredNode(
    uint Term,
    uint Leader,
    uint ClosuresRevision,
    int[] ClosedLinks,
    StoredRide[] Rides,
    StoredStop[] Stops,
    bool InService,
    bool Held,
    bool AwaitsDestination,
    Doubt Doubt = Doubt.None,
    StoredCall[]? Calls = null,
    StoredDirective[]? Directives = null,
    StoredBattery? Battery = null,
    bool OnBreak = false,
    long DoneOrder = 0)
{
    public static StoredNode Of(NodeState state) => new(
        state.Authority.Term,
        state.Authority.Source,
        state.Closures.Revision,
        [.. state.Closures.Links.Select(link => link.Index)],
        [.. state.Duty.Itinerary.Rides.Select(StoredRide.Of)],
        [.. state.Duty.Itinerary.Stops.Select(StoredStop.Of)],
        state.Duty.InService,
        state.Duty.Held,
        state.Duty.AwaitsDestination,
        state.Duty.Doubt,
        [.. state.Calls.Select(StoredCall.Of)],
        [.. state.Directives.Select(StoredDirective.Of)],
        state.Battery is { } battery ? new(battery.Level, battery.FullRangeKm, battery.Plugged) : null,
        state.Duty.OnBreak,
        state.Duty.DoneOrder);

    public NodeState ToState()
    {
        var itinerary =
            new Itinerary([.. Rides.Select(ride => ride.ToRide())], [.. Stops.Select(stop => stop.ToStop())]);
        return new(
            new Authority(Term, Leader),
            new Closures(ClosuresRevision, [.. ClosedLinks.Select(index => new LinkId(index))]),
            new Duty(itinerary, InService, Held, AwaitsDestination, Doubt) { OnBreak = OnBreak, DoneOrder = DoneOrder })
        {
            Calls = [.. (Calls ?? []).Select(call => call.ToRecord())],
            Directives = [.. (Directives ?? []).Select(order => order.ToDirective())],
            Battery = Battery is null ? null : new(Battery.Level, Battery.FullRangeKm, Battery.Plugged),
        };
    }
}
