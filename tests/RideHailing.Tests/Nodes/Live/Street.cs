using RideHailing.Core.Campus;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Nodes.Live;

/// <summary>
/// A vehicle on a straight street, which drives to each goal_pose, and its tracker, which sees a walker enter the
/// street's west end every ten seconds. Node ids differ from indices, so that a mix-up shows.
/// </summary>
internal sealed class Street
{
    public static readonly int[] Ids = [10, 20, 30, 40];

    private const double BlockM = 60;
    private const double WalkMps = 1.5;
    private const double DriveMps = 4;
    private const double HeadwayS = 10;

    private readonly Publisher<Odometry> odometry;
    private readonly Publisher<TrackedObjects> tracks;
    private readonly Publisher<TFMessage> transforms;
    private double? latestS;
    private double yaw;

    public Street(RosNode node, string shuttle, double x)
    {
        X = x;
        odometry = node.Advertise<Odometry>($"/{shuttle}/odom", Qos.SensorData);
        transforms = node.Advertise<TFMessage>($"/{shuttle}/tf", Qos.Default);
        tracks = node.Advertise<TrackedObjects>($"/{shuttle}/tracks", Qos.SensorData);
        node.Subscribe<PoseStamped>($"/{shuttle}/goal_pose", Qos.Default, Goals.Add);
    }

    public static CampusGraph Campus { get; } = new(
        Ids.Select((id, i) => new Node(id, new Point(i * BlockM, 0))),
        Ids.Zip(Ids.Skip(1)).SelectMany(ends =>
            new LinkSpec[] { new(ends.First, ends.Second), new(ends.Second, ends.First) }));

    public double X { get; private set; }

    /// <summary>How far beside the street it is. It drives along x only.</summary>
    public double Y { get; set; }

    public List<PoseStamped> Goals { get; } = [];

    public bool Parked { get; set; }

    /// <summary>How far its stamps are ahead of the time.</summary>
    public double SkewS { get; set; }

    public bool Located { get; set; } = true;

    public bool Tracking { get; set; } = true;

    public bool Connected => odometry.Matched > 0 && tracks.Matched > 0 && transforms.Matched > 0;

    public void Step(double nowS)
    {
        if (!Located)
        {
            return;
        }

        var reachM = DriveMps * Math.Clamp(nowS - latestS ?? 0, 0, 1);
        latestS = nowS;
        if (!Parked && Goals is [.., var goal] && Math.Abs(goal.Pose.Position.X - X) > 0.01)
        {
            yaw = goal.Pose.Position.X > X ? 0 : Math.PI;
            X += Math.Clamp(goal.Pose.Position.X - X, -reachM, reachM);
        }

        // The odometry frame lies 100 m east of the map's, so that only tf and odometry together place the vehicle.
        var stamp = Time.FromSeconds(nowS + SkewS);
        var offset = new Transform(new Vector3(100, 0, 0), Quaternion.Identity);
        transforms.Publish(new TFMessage([new(new Header(stamp, "map"), "odom", offset)]));
        var pose = new PoseWithCovariance(PoseMessage.Planar(X - 100, Y, yaw));
        odometry.Publish(new Odometry(new Header(stamp, "odom"), "base_link", pose, new(default(Twist))));
        if (Tracking)
        {
            var walkers = Enumerable.Range(0, 12).Select(age => (long)(nowS / HeadwayS) - age)
                .Select(id => (Id: id + 100, X: WalkMps * (nowS - (id * HeadwayS))))
                .Where(walker => Math.Abs(walker.X - X) < 20)
                .Select(walker => TrackedObject.Pedestrian((ulong)walker.Id, walker.X, 0.5, 0, WalkMps));
            tracks.Publish(new TrackedObjects(new Header(stamp, "map"), [.. walkers]));
        }
    }
}
