using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Planning;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Takes a shuttle that has no ride left to where its errand is, and keeps it there.</summary>
internal sealed class ErrandRunner(CampusGraph campus, VehicleState vehicle, GoalFollower follower)
{
    // A car stops short of a junction, and would have to go round the block to come any nearer.
    private const double BesideM = 15;

    // One that has arrived in a queue may stand this far back.
    private const double QueueM = 30;

    private (Errand Errand, Goal Goal)? begun;
    private NodeId? reached;

    public bool IsThere { get; private set; }

    public bool IsCutOff { get; private set; }

    public bool IsBeside(NodeId node) => vehicle.WasEverLocated
        && vehicle.Pose.Position.DistanceTo(campus[node].Position) <= (node == reached ? QueueM : BesideM);

    /// <summary>For a shuttle that is busy or may not move.</summary>
    public void Pause(Errand errand, bool isBusy) =>
        (IsThere, IsCutOff) = (!isBusy && errand != default && (errand.Node is not { } node || IsBeside(node)), false);

    public void Run(Errand errand, Router router, RosTime now)
    {
        if (errand.Node is not { } node)
        {
            if (errand != default || (begun is not null && ReferenceEquals(follower.Goal, begun.Value.Goal)))
            {
                follower.Stop();
            }

            (begun, reached, IsThere, IsCutOff) = (null, null, errand != default, false);
            return;
        }

        begun = begun?.Errand == errand ? begun : (errand, Goal.WaitAt(node, ReasonFor(errand.Kind)));
        if (!ReferenceEquals(follower.Goal, begun.Value.Goal))
        {
            var stays = follower.Drive is null && IsBeside(node);
            follower.Continue(begun.Value.Goal);
            if (stays)
            {
                follower.Arrive();
            }

            follower.Follow(router, now);
        }

        (IsThere, IsCutOff) = (follower.Arrived, follower.Goal is null);
        reached = IsThere ? node : null;
    }

    private static string ReasonFor(ErrandKind kind) => kind switch
    {
        ErrandKind.Post or ErrandKind.Stopped => "posted here by an operator",
        ErrandKind.Charge => "due to charge",
        ErrandKind.Depot => "sent to the depot by an operator",
        _ => "parked until the service opens",
    };
}
