using RideHailing.Dashboard.Drawing;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;

namespace RideHailing.Dashboard.Operator;

/// <summary>A call whose rider has yet to be picked up. Nodes are named by their map ids.</summary>
internal sealed record CallView(CallStage Stage, int From, int To, string Shuttle)
{
    public required string Ride { get; init; }

    public int People { get; init; }

    public bool Wheelchair { get; init; }

    /// <summary>Until the pick-up. Null while it has no shuttle, or that is silent or cannot drive.</summary>
    public double? InS { get; init; }

    /// <summary>Whether the pick-up is expected, or is still awaited, after the time that was promised.</summary>
    public bool Late { get; init; }

    /// <summary>The oldest first. Call it on the node's thread.</summary>
    public static CallView[] Waiting(CoordinatorNode coordinator) =>
    [
        .. coordinator.Calls.Book.Live.Where(call => !call.PickedUp).Select(call =>
        {
            var status = coordinator.Calls.StatusOf(call);
            var inS = double.IsFinite(status.NextInS) ? Math.Max(0, Math.Round(status.NextInS)) : (double?)null;
            var spare = call.Terms.PickUpBy - coordinator.Node.Clock.Now;
            return new CallView(status.Stage, status.FromNode, status.ToNode, status.Shuttle)
            {
                Ride = StopView.NameOf(call.Id),
                People = call.Terms.Party.People,
                Wheelchair = call.Terms.Party.Wheelchair,
                InS = inS,
                Late = status.Stage != CallStage.Here && (inS ?? 0) > spare?.Seconds + 1,
            };
        }),
    ];
}
