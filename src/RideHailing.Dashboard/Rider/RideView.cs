using RideHailing.Core.Calls;
using RideHailing.Dashboard.Drawing;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;

namespace RideHailing.Dashboard.Rider;

/// <summary>One call as its rider may see it. It says nothing of other riders, not even the shuttle's route.</summary>
internal sealed record RideView(CallStage Stage, string Message)
{
    public static RideView Unknown { get; } = new(CallStage.Unknown, CallWords.Unknown.Message);

    public string Shuttle { get; init; } = "";

    /// <summary>The map id of the stop at which they get on.</summary>
    public int? From { get; init; }

    public int? To { get; init; }

    public int People { get; init; }

    public bool Wheelchair { get; init; }

    /// <summary>Until the pick-up or, once on board, the arrival. Null where that is not known.</summary>
    public double? NextInS { get; init; }

    /// <summary>The shuttle's, while it is theirs and is heard.</summary>
    public double[]? Pose { get; init; }

    /// <summary>Whether they have yet to be picked up, and so can cancel.</summary>
    public bool Waiting => Stage is CallStage.Finding or CallStage.Coming or CallStage.Here;

    /// <summary>Call it on the node's thread.</summary>
    public static RideView Of(CallRecord call, CoordinatorNode coordinator)
    {
        var status = coordinator.Calls.StatusOf(call);
        var roster = coordinator.Fleet.Roster;
        var shuttle = call.HasEnded ? null : roster.Find(status.Shuttle);
        var isHeard = shuttle is not null && !roster.IsStale(shuttle, coordinator.Node.Clock.Now);
        return new RideView(status.Stage, status.Message)
        {
            Shuttle = status.Shuttle,
            From = status.FromNode,
            To = status.ToNode,
            People = call.Terms.Party.People,
            Wheelchair = call.Terms.Party.Wheelchair,
            NextInS = double.IsFinite(status.NextInS) ? Math.Max(0, Math.Round(status.NextInS)) : null,
            Pose = isHeard ? CompactGeometry.Of(shuttle!.Status.Pose) : null,
        };
    }
}
