using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>
/// Tells from one shuttle's statuses alone that it is stuck or flapping, whoever drives it and whatever its own checks
/// say.
/// </summary>
internal sealed class ConductWatch
{
    /// <summary>The diagnostic's name.</summary>
    public const string Name = "progress";

    private const double ProgressM = 5;
    private const int MostRestarts = 6;
    private static readonly Duration LongestStand = Duration.FromSeconds(60);
    private static readonly Duration FlapSpan = Duration.FromSeconds(30);

    private readonly Queue<RosTime> restarts = new();
    private Point place;
    private RosTime? standingSince;
    private bool drove;

    public void See(ShuttleStatus status, RosTime now)
    {
        var drives = status.Activity is Activity.Exploring or Activity.ToPost or Activity.Riding
            || status is { Activity: Activity.OutOfService, Goal.Kind: GoalKind.Wait, ReadyInS: > 0 };
        if (status.Pose?.Position is { } position && position.DistanceTo(place) > ProgressM)
        {
            place = position;
            standingSince = null;
            restarts.Clear();
        }
        else if (drives && !drove)
        {
            restarts.Enqueue(now);
            _ = restarts.Count > MostRestarts && restarts.TryDequeue(out _);
        }

        // A door that opens and shuts is no fault of the shuttle's.
        drove = drives || status.Activity is Activity.Boarding or Activity.Alighting;
        standingSince = drives ? standingSince ?? now : null;
    }

    public Health Check(RosTime now) =>
        restarts.Count == MostRestarts && (now - restarts.Peek()).Abs <= FlapSpan
            ? new(DiagnosticLevel.Error, "It keeps starting and stopping, and gets nowhere. Check its pose.")
        : now - standingSince is { } stood && stood > LongestStand
            ? new(DiagnosticLevel.Warn, $"It has somewhere to go, and has stood for {stood.Seconds:F0} s.")
        : new(DiagnosticLevel.Ok, "It moves when it has somewhere to go.");
}
