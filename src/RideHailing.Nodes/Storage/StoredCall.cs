using RideHailing.Core.Calls;
using RideHailing.Core.Rides;

namespace RideHailing.Nodes.Storage;

/// <summary>A <see cref="CallRecord"/> as stored in JSON. Its names are fixed.</summary>
internal sealed record StoredCall(
    StoredRide Terms,
    RideState State,
    StoredCall.TakerEntry[] Takers,
    bool Promised,
    bool PickedUp,
    bool Sealed,
    Refusal Refusal)
{
    public static StoredCall Of(CallRecord call) => new(
        StoredRide.Of(call.Terms),
        call.State,
        [.. call.Takers.Select(taker => new TakerEntry(taker.Name, taker.Source))],
        call.Promised,
        call.PickedUp,
        call.Sealed,
        call.Refusal);

    public CallRecord ToRecord() =>
        new(Terms.ToRide().Terms(), State, [.. Takers.Select(taker => new Taker(taker.Name, taker.Source))])
        {
            Promised = Promised,
            PickedUp = PickedUp,
            Sealed = Sealed,
            Refusal = Refusal,
        };

    internal sealed record TakerEntry(string Name, uint Source);
}
