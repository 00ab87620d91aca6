using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Lanes;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>
/// Gives a navigator the next few poses of the lane, and drops each before the vehicle is there, since Nav2 would turn
/// back for one that it has missed. It sees no obstacles, so it learns of one only by failing.
/// </summary>
internal sealed class WaypointFollower : ILaneFollower
{
    private const double SpacingM = 15;
    private const double BendRad = 0.5;

    // Nav2's trees plan only now and then, so a pose is dropped this long before the vehicle gets to it.
    private const double LeadM = 3;
    private const double LeadS = 1;

    private const double RecoveredM = 5;
    private const double WrongWayMps = 0.3;

    private readonly ShuttleAgent agent;
    private readonly LaneBuilder builder;
    private readonly double windowM;
    private Lane lane = null!;
    private List<int> waypoints = [];
    private int at;
    private int failures;
    private int failedAt;
    private bool inLane;
    private RosTime? strayedAt;

    /// <param name="agent">The shuttle.</param>
    /// <param name="drive">Its drive.</param>
    /// <param name="windowM">How far ahead poses are sent. There is always one.</param>
    public WaypointFollower(ShuttleAgent agent, Drive drive, double windowM)
    {
        this.agent = agent;
        this.windowM = windowM;
        Drive = drive;
        builder = agent.LaneBuilder();
        LayLane();
    }

    public Drive Drive { get; }

    public Pose[]? Goal { get; private set; }

    public bool Arrived { get; private set; }

    public double LeftM => Math.Max(0, waypoints[^1] - at) * lane.SpacingM;

    public string? Hindrance =>
        strayedAt is null ? null : "Nav2 left the route to get round something, and no other route is open.";

    /// <summary>How long it stands after Nav2 has left a route that has no other way.</summary>
    public required Duration Pause { get; init; }

    private Pose Pose => agent.Pose ?? Drive.Link.Path.At(Drive.AlongM);

    public void Update(RosTime now)
    {
        if (strayedAt is { } since)
        {
            if ((now - since).Abs < Pause)
            {
                return;
            }

            LayLane();
        }

        var next = lane.Progress(Pose, at);
        var offM = lane[next].Pose.Position.DistanceTo(Pose.Position);
        at = offM <= DetourRules.WidestM / 2 ? next : at;
        if (inLane && (offM > DetourRules.WidestM || IsGoingTheWrongWay(now)))
        {
            // Nav2 is going round something, so no new route may lead back through it.
            Goal = [];
            strayedAt = now;
            GoRound(now);
            return;
        }

        inLane |= at > lane.Span(LeadM);
        failures = at - failedAt > lane.Span(RecoveredM) ? 0 : failures;
        var lead = lane.Span(LeadM + (LeadS * agent.SpeedMps));
        while (waypoints.Count > 1 && waypoints[0] - at <= lead)
        {
            waypoints.RemoveAt(0);
        }

        Arrived = waypoints[^1] - at < lane.Span(Goal is [_, ..] ? lane.SpacingM : LeadM / 2);
        if (Arrived)
        {
            Goal = [];
        }
        else if (Goal is not [var first, ..] || first != lane[waypoints[0]].Pose)
        {
            // After a failure only the nearest is sent, which tells whether that one is at fault.
            var reach = failures > 0 ? 0 : lane.Span(windowM);
            Goal = [.. waypoints.Where((point, i) => i == 0 || point - at <= reach).Select(point => lane[point].Pose)];
        }
    }

    public void Reached()
    {
        at = Math.Max(at, waypoints[Math.Clamp(Goal?.Length ?? 0, 1, waypoints.Count) - 1]);
        Goal = null;
    }

    public void Failed(RosTime now)
    {
        failures++;
        failedAt = at;
        Goal = null;
        var earlier = waypoints[0] - lane.Span(builder.GapM);
        if (failures > 1 && waypoints.Count == 1 && lane.Stop - earlier <= lane.Span(ObstructionResponse.QueueM))
        {
            waypoints[0] = Math.Max(0, earlier);
        }
        else if (failures == 2 && waypoints.Count > 1)
        {
            waypoints.RemoveAt(0);
        }
        else if (failures > 2)
        {
            GoRound(now);
        }
    }

    /// <summary>The pose in the lane at which the vehicle can stand after a distance, but not past its stop.</summary>
    public Pose Ahead(double distanceM) => at >= waypoints[^1] || strayedAt is not null
        ? Pose.Ahead(distanceM)
        : lane[Math.Min(waypoints[^1], at + lane.Span(distanceM))].Pose;

    private bool IsGoingTheWrongWay(RosTime now) => agent.SpeedMps > WrongWayMps
        && !DetourRules.IsLawful(Pose, agent.Fleet.Campus, agent.Fleet.RouterAt(now))
        && Math.Cos(Pose.Yaw - lane[at].Pose.Yaw) < 0;

    /// <summary>The trouble is somewhere before the next waypoint. No obstacle was seen, so no peer is told.</summary>
    private void GoRound(RosTime now)
    {
        var round = lane.Points.Take(at..waypoints[0]).FirstOrDefault(point => point.Turn is { IsUTurn: true }).Turn;
        var blockage = new Blockage(round?.To ?? lane[waypoints[0]].Link, round?.From, Seen: false);
        agent.DriveBlocked(Drive.Number, blockage, now);
    }

    /// <summary>Waypoints lie halfway round each bend, and at intervals. How to turn round is left to Nav2.</summary>
    private void LayLane()
    {
        lane = builder.Build([.. Drive.Ahead], Pose);
        waypoints = [];
        at = 0;
        inLane = false;
        strayedAt = null;
        for (var (i, last) = (1, 0); i < lane.Stop - lane.Span(LeadM); i++)
        {
            var (point, turn) = (lane[i], lane[i].Turn);
            var due = turn is null
                ? i - last >= lane.Span(SpacingM) || lane[i - 1].Turn is not null
                    || Math.Abs(Turn.Between(lane[last].Pose.Yaw, point.Pose.Yaw)) >= BendRad
                : turn is { IsUTurn: true } ? lane[i - 1].Turn != turn : point.Link != lane[i - 1].Link;
            if (due)
            {
                waypoints.Add(last = i);
            }
        }

        waypoints.Add(lane.Stop);
    }
}
