using RideHailing.Core.Clocks;
using RideHailing.Hosts.Gazebo;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Cars;

/// <summary>
/// A scenario's shuttles as cars for Nav2 to drive, in real time. Each takes cmd_vel, and gives its odometry, its
/// transforms, a scan of the other cars, and tracks of the people, who walk and hail but are no obstacle.
/// </summary>
internal sealed class CarsNode
{
    public const string DefaultName = "cars";

    private const string OdomFrame = "odom";
    private const double LongestStepS = 0.5;
    private const int Rays = 720;
    private const float ScanRangeM = 30;

    // Cars start in their lane, clear of the junction and of each other.
    private const double FirstPlaceM = 10;
    private const double PlaceM = 9;

    private readonly RosNode node;
    private readonly GazeboScene scene;
    private readonly List<Body> bodies = [];
    private readonly SteadyTime start;
    private SteadyTime movedAt;

    /// <exception cref="InvalidDataException">The vehicle is not a car.</exception>
    public CarsNode(RosNode node, GazeboScene scene)
    {
        this.node = node;
        this.scene = scene;
        var vehicle = scene.Scenario.Settings.Fleet.Vehicle;
        if (vehicle.TurnRadiusM == 0)
        {
            throw new InvalidDataException("A car cannot turn on the spot. Set vehicle.turn_radius_m above 0.");
        }

        foreach (var (index, depot) in scene.Shuttles.Index())
        {
            var name = GazeboNames.Shuttle(index);
            var place = depot.Ahead(FirstPlaceM + (PlaceM * scene.Shuttles.Take(index).Count(other => other == depot)));
            var car = new Car(place.Aside(-vehicle.LaneOffsetM), vehicle.TurnRadiusM);
            node.Subscribe<Twist>($"/{name}/cmd_vel", Qos.Default, wish => car.Command(wish.Linear.X, wish.Angular.Z));
            bodies.Add(new Body(
                car,
                node.Advertise<Odometry>($"/{name}/odom", Qos.Default),
                node.Advertise<TFMessage>($"/{name}/{SensorTopics.Transforms}", Qos.Default),
                node.Advertise<LaserScan>($"/{name}/scan", Qos.SensorData),
                node.Advertise<Detection3DArray>($"/{name}/{SensorTopics.Tracks}", Qos.Default)));
        }

        start = movedAt = node.Clock.Steady;
        _ = new HailGenerator(node, scene, () => ScenarioS);
        node.Every(TimeSpan.FromSeconds(0.05), Move);
        node.Every(TimeSpan.FromSeconds(0.2), Sense);
    }

    private double ScenarioS => scene.ScenarioTime((node.Clock.Steady - start).Seconds);

    private void Move()
    {
        var stepS = Math.Min(LongestStepS, (node.Clock.Steady - movedAt).Seconds);
        movedAt = node.Clock.Steady;
        var header = new Header(node.Clock.Stamp, OdomFrame);
        var level = new TransformStamped(
            header with { FrameId = GazeboNames.MapFrame }, OdomFrame, new(default, Quaternion.FromYaw(0)));
        foreach (var body in bodies)
        {
            var car = body.Car;
            car.Move(stepS);
            var pose = PoseMessage.Planar(car.Pose.Position.X, car.Pose.Position.Y, car.Pose.Yaw);
            var place = new Transform(new(pose.Position.X, pose.Position.Y, 0), pose.Orientation);
            var twist = new Twist(new(car.SpeedMps, 0, 0), new(0, 0, car.TurnRadPerS));
            body.Transforms.Publish(new([level, new(header, GazeboNames.BaseFrame, place)]));
            body.Odometry.Publish(new(header, GazeboNames.BaseFrame, new(pose), new(twist)));
        }
    }

    private void Sense()
    {
        Move();
        var header = SensorTopics.InMap(node.Clock.Stamp.Seconds);
        var people = scene.Actors.Select((actor, i) => (Id: GazeboNames.Person(i), At: actor.PlaceAt(ScenarioS)))
            .Where(person => ActorSchedule.IsAboveGround(person.At.Z)).ToList();
        var rangeM = scene.Scenario.Settings.Fleet.Sensor.RangeM;
        foreach (var body in bodies)
        {
            var seen = people.Where(one => body.Car.Pose.Position.DistanceTo(new(one.At.X, one.At.Y)) <= rangeM)
                .Select(one => Detection3D.Person(header, one.Id, one.At.X, one.At.Y));
            body.Tracks.Publish(new(header, [.. seen]));
            body.Scans.Publish(ScanFrom(body.Car, header with { FrameId = GazeboNames.BaseFrame }));
        }
    }

    private LaserScan ScanFrom(Car car, Header header)
    {
        const float StepRad = MathF.Tau / Rays;
        var ranges = new float[Rays];
        Array.Fill(ranges, float.PositiveInfinity);
        foreach (var other in bodies.Select(body => body.Car).Where(other => other != car))
        {
            for (var i = 0; i < Rays && other.Pose.Position.DistanceTo(car.Pose.Position) < ScanRangeM; i++)
            {
                var rangeM = other.RangeAlong(car.Pose with { Yaw = car.Pose.Yaw - Math.PI + (i * StepRad) });
                ranges[i] = Math.Min(ranges[i], (float)rangeM);
            }
        }

        return new LaserScan(header, -MathF.PI, MathF.PI - StepRad, StepRad, 0, 0.2f, 0.1f, ScanRangeM, ranges, []);
    }

    private sealed record Body(
        Car Car,
        Publisher<Odometry> Odometry,
        Publisher<TFMessage> Transforms,
        Publisher<LaserScan> Scans,
        Publisher<Detection3DArray> Tracks);
}
