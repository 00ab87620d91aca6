using RideHailing.Core.Fleet.Messages;
using RideHailing.Dashboard.Drawing;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;

namespace RideHailing.Dashboard.Driver;

/// <summary>What a driver needs to know at one moment. Nodes are named by their map ids.</summary>
internal sealed record Guidance
{
    public required string Edition { get; init; }

    public required string Name { get; init; }

    public Activity Activity { get; init; }

    /// <summary>Whether a rider is on board whose destination is not yet known.</summary>
    public bool Choosing { get; init; }

    /// <summary>Where the rider who is next to get off is going.</summary>
    public int? Destination { get; init; }

    public required StopView[] Stops { get; init; }

    public required RoomView Room { get; init; }

    /// <summary>Whether it is in service and has room for someone.</summary>
    public bool TakesHails { get; init; }

    public required ConditionView Condition { get; init; }

    /// <summary>Whether the driver has asked for a break, which may have to wait for rides or charging.</summary>
    public bool OnBreak { get; init; }

    /// <summary>The index of the link that it is on.</summary>
    public int? OnLink { get; init; }

    /// <summary>The index of the one that it is to turn into.</summary>
    public int? NextLink { get; init; }

    /// <summary>The ride whose caller is awaited here.</summary>
    public string? Awaited { get; init; }

    public double[]? Pose { get; init; }

    /// <summary>Where the goal ends.</summary>
    public int? Goal { get; init; }

    public string? Reason { get; init; }

    /// <summary>Null while the shuttle is to stand still.</summary>
    public Step? Next { get; init; }

    public required double[][] Way { get; init; }

    /// <summary>The indices of the closed links.</summary>
    public required int[] Closed { get; init; }

    public bool CoordinatorHeard { get; init; }

    public bool SelfDispatching { get; init; }

    public int Riders { get; init; }

    public required Problem[] Problems { get; init; }

    /// <summary>Call it on the node's thread.</summary>
    public static Guidance Of(ShuttleNode shuttle, string edition)
    {
        var (agent, fleet) = (shuttle.Agent, shuttle.Fleet);
        var (status, campus) = (agent.Status, fleet.Campus);
        var located = agent.HasPose(shuttle.Node.Clock.Now);
        var drive = located ? agent.Drive : null;
        var next = status.Activity == Activity.Alighting || agent.Duty.Itinerary.IsEmpty
            ? agent.Destination
            : agent.Duty.Itinerary.Stops[0].Node;
        var end = next ?? drive?.Links[^1].To ?? status.Goal?.End;
        var (onLink, nextLink) = agent.Links(shuttle.Node.Clock.Now);
        return new Guidance
        {
            Edition = edition,
            Name = fleet.Self.Name,
            Activity = !located && agent.Drive is not null ? Activity.Unlocated : status.Activity,
            Choosing = shuttle.AwaitsDestination,
            Destination = agent.Destination is { } destination ? campus[destination].MapId : null,
            Stops = Cabin.Stops(shuttle),
            Room = Cabin.Room(agent),
            TakesHails = Cabin.WhyClosed(shuttle) is null,
            Condition = ConditionView.Of(agent.Condition, campus),
            OnBreak = agent.Duty.OnBreak,
            OnLink = onLink?.Id.Index,
            NextLink = nextLink?.Id.Index,
            Awaited = Cabin.Awaited(agent),
            Pose = CompactGeometry.Of(agent.Pose),
            Goal = end is { } node ? campus[node].MapId : null,
            Reason = status.Goal?.Reason,
            Next = drive is null ? null : new Step(
                Directions.NextStep(agent, drive),
                drive.Link.Spec.To,
                Math.Round(drive.Link.LengthM - drive.AlongM),
                Math.Round(drive.Ahead.Sum(link => link.LengthM) - drive.AlongM),
                Math.Round(drive.ToEndS)),
            Way = drive is null ? [] : CompactGeometry.Along([.. drive.Ahead], drive.AlongM),
            Closed = [.. fleet.Closures.Links.Select(link => link.Index)],
            CoordinatorHeard = fleet.LeaderHeardAt is { } heardAt
                && (shuttle.Node.Clock.Now - heardAt).Abs <= fleet.Settings.Lease
                && !((shuttle.Node.Clock.Now - fleet.LeftOutSince)?.Abs > fleet.Settings.Lease),
            SelfDispatching = status.SelfDispatching,
            Riders = status.Riders,
            Problems = Problem.Among(shuttle.Diagnostics.Latest, "peers", "coordinator"),
        };
    }

    /// <summary>What to do at the next node, how far that is, and what is left of the whole drive.</summary>
    internal sealed record Step(string Action, int Node, double InM, double LeftM, double LeftS);
}
