using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Lanes;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>
/// Gives a controller the lane itself, as far as it is free. It passes an obstacle by the planner's detour, queues
/// behind one at the stop, and has the shuttle go round one that cannot be passed.
/// </summary>
internal sealed class PathFollower : ILaneFollower
{
    // The path that is sent stays short, and is renewed when half of it is driven.
    private const double WindowM = 100;

    // A vehicle does not set off for less than this, and a path is not lengthened by less.
    private const double WorthDrivingM = 1.5;

    // Further from its lane than this, the vehicle has been moved and needs a new one.
    private const double LeftLaneM = 5;

    // A vehicle that can still stop at this rate gives way.
    private const double FirmBrakingMps2 = 2.5;

    private const int FailuresToGoRound = 3;
    private const double RecoveredM = 5;

    private readonly ShuttleAgent agent;
    private readonly IPathPlanner planner;
    private readonly LaneBuilder builder;
    private readonly GiveWay giveWay;
    private readonly Duration blocked;
    private readonly HashSet<Link> narrow = [];
    private Lane lane = null!;
    private ObstructionMonitor monitor = null!;
    private int at;
    private (Lane Lane, int End)? sent;
    private (int Count, Point Place) failures;
    private RosTime blamedAt = RosTime.Never;
    private bool givingWay;

    public PathFollower(ShuttleAgent agent, Drive drive, IPathPlanner planner, GiveWay giveWay, Duration blocked)
    {
        this.agent = agent;
        this.planner = planner;
        this.giveWay = giveWay;
        this.blocked = blocked;
        Drive = drive;
        builder = agent.LaneBuilder();
        LayLane();
    }

    public Drive Drive { get; }

    public Pose[]? Goal { get; private set; }

    public bool Arrived { get; private set; }

    public double LeftM => Math.Max(0, lane.Stop - at) * lane.SpacingM;

    public string? Hindrance { get; private set; }

    private Pose Pose => agent.Pose ?? Drive.Link.Path.At(Drive.AlongM);

    public void Update(RosTime now)
    {
        if (monitor.Detour is var (detour, from))
        {
            Use(detour, Math.Min(at, from));
        }

        at = lane.Progress(Pose, at);
        if (lane[at].Pose.Position.DistanceTo(Pose.Position) > LeftLaneM && at < lane.Stop)
        {
            LayLane();
        }

        monitor.Update(at, now);
        if (!monitor.HasLooked)
        {
            return;
        }

        Hindrance = null;
        var response = monitor.Obstruction is { } obstruction
            ? new ObstructionResponse(agent, builder, lane, at, obstruction)
            : null;
        var berth = response?.TakesTheStop(monitor.IsImpassable) == true ? response.LastFree : (int?)null;
        var end = Math.Min(lane.Stop, berth ?? response?.LastFree ?? lane.Stop);
        if (response is not null && berth is null && monitor.IsStanding && !monitor.IsPassable)
        {
            end = Math.Min(end, response.LastChoice ?? end);
            Hindrance = response.Sentence;
        }

        Steer(Math.Min(end, StopLine(now) ?? end));
        var stop = Math.Min(lane.Stop, monitor.IsStanding ? berth ?? lane.Stop : lane.Stop);
        Arrived = Goal is [] && stop - at < lane.Span(WorthDrivingM);
        if (response is not null && berth is null && monitor.IsStanding)
        {
            Blame(response, now);
        }
    }

    public void Reached() => at = sent?.Lane == lane ? Math.Max(at, sent.Value.End) : at;

    public void Failed(RosTime now)
    {
        var again = failures.Count > 0 && failures.Place.DistanceTo(Pose.Position) < RecoveredM;
        failures = again ? (failures.Count + 1, failures.Place) : (1, Pose.Position);
        var ahead = lane[Math.Min(lane.Stop, at + lane.Span(builder.GapM))];
        LayLane();
        Goal = null;
        if (failures.Count >= FailuresToGoRound)
        {
            agent.DriveBlocked(Drive.Number, new Blockage(ahead.Turn?.To ?? ahead.Link, ahead.Turn?.From, false), now);
        }
    }

    private void LayLane() => Use(builder.Build([.. Drive.Ahead], Pose, narrow), 0);

    private void Use(Lane next, int progress)
    {
        lane = next;
        at = progress;
        monitor = new ObstructionMonitor(agent, planner, lane, builder.GapM);
    }

    /// <summary>
    /// Where to wait for another shuttle, if one has the next junction and there is still time to stop.
    /// </summary>
    private int? StopLine(RosTime now)
    {
        var line = builder.StopLineOn(lane, at);
        var brakingM = givingWay ? 0 : agent.SpeedMps * agent.SpeedMps / (2 * FirmBrakingMps2);
        givingWay = line is not null && giveWay.At(lane[at].Link, now) is not null
            && (line - at) * lane.SpacingM >= brakingM - WorthDrivingM;
        return givingWay ? line : null;
    }

    private void Steer(int limit)
    {
        var end = Math.Min(lane.EndOfLeg(at), Math.Min(limit, at + lane.Span(WindowM)));

        // A controller that has missed the end of its path would come round for it.
        if (end - at < (Goal is [_, ..] ? 1 : lane.Span(WorthDrivingM)))
        {
            Goal = [];
            sent = null;
        }
        else if (Goal is null || sent is not var (sentLane, sentEnd) || sentLane != lane || end < sentEnd - 1
            || (end - sentEnd >= lane.Span(WorthDrivingM) && sentEnd - at < lane.Span(WindowM / 2)))
        {
            Goal = [.. lane.Points.Take(at..(end + 1)).Select(point => point.Pose)];
            sent = (lane, end);
        }
        else if (sentEnd <= at)
        {
            Goal = [];
            sent = null;
        }
    }

    private void Blame(ObstructionResponse response, RosTime now)
    {
        if (monitor.Obstruction is { Beyond: RoomBeyond.Nothing } && narrow.Add(response.Blockage.Link))
        {
            LayLane();
        }
        else if (monitor.IsImpassable && response.IsAhead
            && (now - monitor.Since).Abs >= response.Patience * blocked && (now - blamedAt).Abs >= blocked)
        {
            blamedAt = now;
            agent.DriveBlocked(Drive.Number, response.Blockage, now);
        }
    }
}
