using RideHailing.Core.Campus;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>A shuttle's state, sent each second and whenever its activity changes.</summary>
/// <param name="Sender">The shuttle.</param>
/// <param name="Sequence">Rises with each status of one run.</param>
/// <param name="Activity">What it is doing.</param>
internal sealed record ShuttleStatus(Sender Sender, long Sequence, Activity Activity) : FleetMessage(Sender)
{
    /// <summary>The latest that it knows, however old.</summary>
    public Pose? Pose { get; init; }

    /// <summary>What is left of its goal. A ride's nodes run from the next node to the destination.</summary>
    public Goal? Goal { get; init; }

    /// <summary>Where a new goal would start: its rider's destination, else its present or next node.</summary>
    public NodeId? ReadyAt { get; init; }

    /// <summary>How long until it is there and free.</summary>
    public double ReadyInS { get; init; }

    /// <summary>The greatest claim that it has heard.</summary>
    public Authority Authority { get; init; }

    /// <summary>The <see cref="GoalOrder.Number"/> of the latest order that it heard under that claim.</summary>
    public long OrderNumber { get; init; }

    /// <summary>Whether it has lost its coordinator and plans for itself.</summary>
    public bool SelfDispatching { get; init; }

    /// <summary>A long list goes with only some statuses; the others have revision zero.</summary>
    public Closures Closures { get; init; } = Closures.None;

    /// <summary>Links that its navigation has found blocked.</summary>
    public IReadOnlyList<LinkId> Avoided { get; init; } = [];

    /// <summary>Riders picked up in this run.</summary>
    public int Riders { get; init; }

    /// <summary>Distance driven with no rider in this run.</summary>
    public double EmptyM { get; init; }

    /// <summary>Whether it can take a goal or a hail now.</summary>
    public bool Free => Activity is Activity.Idle or Activity.Exploring or Activity.ToPost or Activity.Waiting;

    /// <summary>The link by which it comes to <see cref="ReadyAt"/>, as far as its goal and pose tell.</summary>
    public Link? ReadyBy(CampusGraph campus)
    {
        if (Goal is { Kind: GoalKind.Ride, Nodes: [.., var before, var last] } && last == ReadyAt)
        {
            return campus.FindLink(before, last);
        }

        return ReadyAt is { } node && Pose is { } pose
            ? campus.Incoming(node).ToArray().Where(link => link.Drivable).MinBy(link => link.Path.Misfit(pose))
            : null;
    }
}
