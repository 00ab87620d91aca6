using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Calls;

/// <summary>
/// The latest word on one call. The ride is a baton: only its holder can pass it on, by starting the next turn, so it
/// never has two shuttles. Records merge by a maximum, and repeats and order do not matter.
/// </summary>
/// <param name="Terms">The ride as it was asked for, with its turn.</param>
/// <param name="State">Asked while the holder has yet to answer.</param>
/// <param name="Takers">The holder, and then those to ask if it cannot. Empty if none was ever asked.</param>
internal sealed record CallRecord(Ride Terms, RideState State, IReadOnlyList<Taker> Takers)
{
    public const int MostTakers = 4;

    /// <summary>A shuttle that is this much later than promised is no longer awaited.</summary>
    public static readonly Duration Grace = Duration.FromSeconds(180);

    public RideId Id => Terms.Id;

    public int Turn => Terms.Call!.Value.Turn;

    public Taker? Holder => Takers.Count > 0 ? Takers[0] : null;

    /// <summary>Whether a shuttle has ever accepted it.</summary>
    public bool Promised { get; init; }

    public bool PickedUp { get; init; }

    /// <summary>Whether the rider may have been told that it is off. Only a pick-up overrules that.</summary>
    public bool Sealed { get; init; }

    public Refusal Refusal { get; init; }

    public bool HasEnded => State > RideState.OnBoard;

    private (bool, bool, int, RideState, Refusal) Rank =>
        (PickedUp, PickedUp ? HasEnded : Sealed, Turn, State, Refusal);

    public bool Supersedes(CallRecord other) => Rank.CompareTo(other.Rank) > 0;

    public bool IsOverdue(RosTime now) => !PickedUp && now > Terms.PickUpBy + Grace;

    public CallRecord Refuse(Refusal why) => this with { State = RideState.Refused, Refusal = why };

    /// <summary>The next turn, in which these are asked.</summary>
    public CallRecord PassTo(IEnumerable<Taker> takers) =>
        this with { Terms = Terms.NextTurn(), State = RideState.Asked, Takers = [.. takers] };

    /// <summary>The same record on a clock that is this far ahead.</summary>
    public CallRecord Later(Duration by) => by == Duration.Zero ? this : this with { Terms = Terms.Later(by) };
}
