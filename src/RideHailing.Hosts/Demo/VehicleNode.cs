using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Demo;

/// <summary>All of a vehicle that a shuttle node talks to: localizer, tracker, Nav2 and the riders' buttons.</summary>
internal sealed class VehicleNode
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly PoseFollower follower;
    private readonly Tracker tracker;
    private readonly Nav2Server nav2;
    private readonly Publisher<TFMessage> transforms;
    private readonly Publisher<Detection3DArray> tracks;
    private readonly ServiceClient<RequestRideRequest, RequestRideResponse> rides;
    private readonly ServiceClient<SetBoolRequest, SetBoolResponse> meetings;

    /// <param name="node">In the shuttle's namespace.</param>
    /// <param name="layout">That of Nav2's messages.</param>
    /// <param name="follower">Moves the vehicle.</param>
    /// <param name="tracker">Sees for it.</param>
    public VehicleNode(RosNode node, Nav2Layout layout, PoseFollower follower, Tracker tracker)
    {
        Node = node;
        this.follower = follower;
        this.tracker = tracker;
        transforms = node.Advertise<TFMessage>(SensorTopics.Transforms, Qos.Default);
        tracks = node.Advertise<Detection3DArray>(SensorTopics.Tracks, Qos.Default);
        rides = node.Connect<RequestRideRequest, RequestRideResponse>("request_ride");
        meetings = node.Connect<SetBoolRequest, SetBoolResponse>("meet_caller");
        nav2 = new Nav2Server(node, layout);
        nav2.Started += SetOff;
    }

    public RosNode Node { get; }

    /// <summary>Null in a scenario with no batteries.</summary>
    public VehicleBattery? Battery { get; init; }

    public string Name => Node.Name.Namespace.TrimStart('/');

    public Point Position => follower.Pose.Position;

    /// <summary>What its shuttle node last told the fleet.</summary>
    public ShuttleStatus? Status { get; set; }

    /// <summary>The itinerary that it last told the fleet, if it tells any.</summary>
    public ShuttlePlan? Plan { get; set; }

    public int OnBoard => Plan?.Itinerary.Rides.Where(ride => ride.HasBoarded).Sum(ride => ride.Party.People) ?? 0;

    /// <summary>Whether a hail is worth trying: it is free, or busy with a seat to spare.</summary>
    public bool HasRoom => Status is { Free: true }
        || (Status is { Activity: Activity.Riding or Activity.Boarding or Activity.Alighting }
            && Plan is { } plan && plan.Itinerary.Load.Seats < plan.Rules.Seats);

    public bool IsConnected => transforms.Matched > 0 && tracks.Matched > 0 && rides.Matched > 0
        && meetings.Matched > 0;

    /// <summary>Drives on, if it has a goal, and publishes where it is and whom it sees.</summary>
    public void Step(Crowd crowd, double nowS, double stepS)
    {
        var from = Position;
        if (nav2.Poses.Count > 0 && Battery is not { IsFlat: true })
        {
            follower.Move(stepS);
            var pose = PoseMessage.Planar(Position.X, Position.Y, follower.Pose.Yaw);
            nav2.Report(new PoseStamped(SensorTopics.InMap(nowS), pose), follower.LeftM, follower.PosesLeft);
            if (follower.PosesLeft == 0)
            {
                nav2.Succeed();
            }
        }

        // Every caller is at their stop and gets on at once, a visitor to the rider's page too.
        if (Plan is { AwaitsCaller: true })
        {
            meetings.Call(new SetBoolRequest(true), Patience, _ => { });
        }

        Battery?.Step(follower.Pose, from.DistanceTo(Position), stepS, nowS);
        tracker.Look(Position, crowd, nowS);
        transforms.Publish(SensorTopics.Place(follower.Pose, nowS));
        tracks.Publish(SensorTopics.Detections(tracker, nowS));
    }

    /// <summary>Asks for a ride to a node of the map, and later tells whether it was given.</summary>
    public void Hail(int destination, Action<bool> answered) =>
        rides.Call(new RequestRideRequest(destination), Patience, answer => answered(answer is { Success: true }));

    private void SetOff()
    {
        var places = nav2.Poses.Select(each => new Point(each.Pose.Position.X, each.Pose.Position.Y)).ToList();
        if (!places.TrueForAll(place => place.IsFinite))
        {
            nav2.Abort(new Nav2Result(0, "A pose is not finite."));
        }
        else if (nav2.Action != Nav2Actions.ToPose)
        {
            follower.DriveThrough(places);
        }
        else if (!follower.DriveTo(places[0]))
        {
            nav2.Abort(new Nav2Result(0, "No way leads there."));
        }
    }
}
