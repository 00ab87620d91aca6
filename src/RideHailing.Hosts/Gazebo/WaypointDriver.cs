using RideHailing.Core.Campus;
using RideHailing.Hosts.Driving;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Hosts.Gazebo;

/// <summary>
/// Stands in for Nav2 on a simulated vehicle: takes its driving actions, reads odom and writes cmd_vel. It knows of no
/// obstacles, and ignores the heading of a goal.
/// </summary>
internal sealed class WaypointDriver
{
    public const string DefaultName = "driver";

    private const double AccelerationMps2 = 1.5;
    private const double NearNodeM = 3;
    private const double LongestStepS = 0.5;

    private readonly RouteFinder ways;
    private readonly Nav2Server server;
    private readonly Publisher<Twist> commands;
    private Odometry? latest;
    private WaypointController? course;
    private Twist command;

    public WaypointDriver(RosNode node, CampusGraph campus, Nav2Layout layout)
    {
        ways = new RouteFinder(campus, NearNodeM);
        commands = node.Advertise<Twist>("cmd_vel", Qos.Default);
        node.Subscribe<Odometry>("odom", Qos.SensorData, Follow);
        server = new Nav2Server(node, layout) { IsActive = false };
        server.Started += Start;
    }

    /// <summary>Stops the vehicle. Call it once the node no longer spins.</summary>
    public void Stop() => commands.Publish(default);

    private static Pose Flat(PoseMessage pose) => new(new(pose.Position.X, pose.Position.Y), pose.Orientation.Yaw);

    /// <summary>A path has a pose every few centimetres, which is too near to steer for.</summary>
    private static IEnumerable<Point> Thinned(List<Point> goals, Point last)
    {
        foreach (var goal in goals.SkipLast(1).Where(goal => goal.DistanceTo(last) >= NearNodeM))
        {
            yield return last = goal;
        }

        yield return goals[^1];
    }

    private void Start()
    {
        var (here, frame) = (Flat(latest!.Pose.Pose), latest.Header.FrameId);
        var goals = server.Poses.Select(pose => Flat(pose.Pose).Position).ToList();
        if (!goals.All(goal => goal.IsFinite) || server.Poses.Any(pose => pose.Header.FrameId != frame))
        {
            server.Abort(new(0, $"Every pose must be finite, and in the odometry's frame, '{frame}'."));
        }
        else if ((server.Action == Nav2Actions.ToPose ? ways.WayTo(goals[0], here) : []) is { } approach)
        {
            var places = server.Action == Nav2Actions.FollowPath ? Thinned(goals, here.Position) : goals;
            course = new WaypointController(here.Position, [.. approach, .. places], ways.SpeedBetween);
        }
        else
        {
            server.Abort(new(0, "No way on the map leads there."));
        }
    }

    private void Follow(Odometry odometry)
    {
        var here = Flat(odometry.Pose.Pose);
        if (!here.Position.IsFinite || !double.IsFinite(here.Yaw))
        {
            throw new InvalidDataException("Its pose is not finite.");
        }

        var stepS = Math.Clamp(odometry.Header.Stamp.Seconds - latest?.Header.Stamp.Seconds ?? 0, 0, LongestStepS);
        latest = odometry;
        server.IsActive = true;
        var wish = server.Poses.Count > 0 ? course!.Steer(here) : null;
        if (wish is not null)
        {
            server.Report(new(odometry.Header, odometry.Pose.Pose), course!.LeftM(here.Position), course.WaypointsLeft);
        }
        else
        {
            server.Succeed();
        }

        // Once it stands it stays silent, which leaves cmd_vel to whoever else wants it.
        if (wish is null && command == default)
        {
            return;
        }

        var (speedMps, turnRadPerS) = wish ?? (0, 0);
        var changeMps = AccelerationMps2 * stepS;
        speedMps = Math.Clamp(speedMps, command.Linear.X - changeMps, command.Linear.X + changeMps);
        command = new Twist(new(speedMps, 0, 0), new(0, 0, turnRadPerS));
        commands.Publish(command);
    }
}
