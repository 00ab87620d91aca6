using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Rides;

/// <summary>One party's trip.</summary>
/// <param name="Id">Its identity.</param>
/// <param name="From">Where they get on. Null if that is not known, as for a ride from an old store.</param>
/// <param name="To">Where they get off.</param>
internal sealed record Ride(RideId Id, NodeId? From, NodeId To)
{
    public Party Party { get; init; } = Party.One;

    /// <summary>Null for a hail.</summary>
    public CallTag? Call { get; init; }

    /// <summary>The latest time at which they may be picked up. A hailer is there already, and has none.</summary>
    public RosTime? PickUpBy { get; init; }

    /// <summary>The longest that they may be on board.</summary>
    public Duration? LongestRide { get; init; }

    public RideState State { get; private init; }

    /// <summary>When they got on, if they have.</summary>
    public RosTime? BoardedAt { get; private init; }

    public bool HasBoarded => BoardedAt is not null || State == RideState.OnBoard;

    /// <summary>The ride as it was asked for.</summary>
    public Ride Terms() => this with { State = RideState.Asked, BoardedAt = null };

    public Ride NextTurn() => Call is { } call ? this with { Call = call with { Turn = call.Turn + 1 } } : this;

    /// <exception cref="InvalidOperationException">The state does not follow the present one.</exception>
    public Ride Become(RideState next)
    {
        var follows = (State, next) is (RideState.Asked, RideState.Assigned or RideState.Refused)
            or (RideState.Assigned, RideState.OnBoard or RideState.NoShow or RideState.Refused)
            or (RideState.OnBoard, RideState.Done)
            or (RideState.Asked or RideState.Assigned or RideState.OnBoard, RideState.Cancelled);
        return follows
            ? this with { State = next }
            : throw new InvalidOperationException($"A ride that is {State} cannot become {next}.");
    }

    /// <param name="time">When, if that is known.</param>
    public Ride Board(RosTime? time) => Become(RideState.OnBoard) with { BoardedAt = time };

    /// <summary>The same ride on a clock that is this far ahead.</summary>
    public Ride Later(Duration by) => this with { PickUpBy = PickUpBy + by, BoardedAt = BoardedAt + by };
}
