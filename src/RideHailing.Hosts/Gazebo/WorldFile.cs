using System.Xml.Linq;
using RideHailing.Core.Campus;
using RideHailing.Ros.Messages;
using static RideHailing.Hosts.Gazebo.Sdf;

namespace RideHailing.Hosts.Gazebo;

/// <summary>Writes a stage as SDF 1.7, the latest that Classic reads. It includes nothing from elsewhere.</summary>
internal static class WorldFile
{
    /// <summary>How often poses and tracks are published.</summary>
    public const int FramesPerS = 10;

    private const int StepsPerS = 100;
    private const double GroundMarginM = 60;
    private const double GroundDepthM = 10;

    // Each shuttle has one of these bits. Fortress and Harmonic give a shape that states no mask only the lowest eight.
    private const int EveryShuttle = 0xffff;

    private static readonly string[] WorldSystems = ["Physics", "UserCommands", "SceneBroadcaster", "LogicalCamera"];

    public static XElement Create(GazeboScene scene, GazeboRelease release)
    {
        var rangeM = scene.Scenario.Settings.Fleet.Sensor.RangeM;
        var world = Named(
            "world",
            "campus",
            Typed(
                "physics",
                "physics",
                "ode",
                Numbers("max_step_size", 1.0 / StepsPerS),
                Tag("real_time_factor", 1),
                Tag("real_time_update_rate", StepsPerS)),
            release == GazeboRelease.Classic ? Bridge(rangeM) : null,
            WorldSystems.Select(name => StockSystem(release, name)),
            Typed("light", "sun", "directional", Numbers("direction", -0.3, 0.2, -1), Numbers("diffuse", 1, 1, 1, 1)),
            Ground(scene.Scenario.Campus, release),
            scene.Shuttles.Select((start, i) => ShuttleModel.Create(i, start, rangeM, release)),
            scene.Actors.Select((actor, i) => Pedestrian(i, actor.PlaceAt(scene.ScenarioTime(0)), release)));
        return Tag("sdf", new XAttribute("version", "1.7"), world);
    }

    private static XElement Bridge(double rangeM) => Named(
        "plugin",
        "ride_hailing_bridge",
        Library("libride_hailing_bridge.so"),
        Tag("period_steps", StepsPerS / FramesPerS),
        Numbers("range", rangeM),
        Numbers("wheel_radius", ShuttleModel.WheelRadiusM),
        Numbers("wheel_separation", ShuttleModel.WheelSeparationM));

    /// <summary>The paths are only painted on: the ground is flat.</summary>
    private static XElement Ground(CampusGraph campus, GazeboRelease release)
    {
        Point[] corners =
            [.. campus.Nodes.Select(node => node.Position), .. campus.Links.SelectMany(link => link.Path.Points)];
        var low = new Point(corners.Min(corner => corner.X), corners.Min(corner => corner.Y));
        var size = new Point(corners.Max(corner => corner.X), corners.Max(corner => corner.Y)) - low;
        var middle = low + (size * 0.5);
        var extent = size + new Point(2 * GroundMarginM, 2 * GroundMarginM);
        var plane = Tag("geometry", Tag("plane", Numbers("normal", 0, 0, 1), Numbers("size", extent.X, extent.Y)));

        // Fortress and Harmonic make any plane a box 2,100 m wide, and a larger campus would run off its edge.
        XElement[] floor = release == GazeboRelease.Classic
            ? [At(middle.X, middle.Y, 0), plane]
            : [At(middle.X, middle.Y, -GroundDepthM / 2), Box(extent.X, extent.Y, GroundDepthM)];
        var stretches = campus.Links.OrderByDescending(link => link.Drivable)
            .SelectMany(link => link.Path.Points.Zip(link.Path.Points.Skip(1), (from, to) => (from, to, link.Drivable)))
            .DistinctBy(way => (way.from + way.to, way.from.DistanceTo(way.to)));
        var link = Named(
            "link",
            "ground",
            Named("collision", "floor", floor, Surface(EveryShuttle, friction: 1)),
            Named("visual", "lawn", At(middle.X, middle.Y, -0.05), plane, Paint(0.4, 0.55, 0.33)),
            stretches.Select((way, i) => Paving($"path{i}", way.from, way.to, way.Drivable)),
            campus.Stops.Select(stop => campus[stop]).Select(stop => Named(
                "visual",
                $"stop{stop.MapId}",
                At(stop.Position.X, stop.Position.Y, 0),
                Cylinder(3.5, 0.06),
                Paint(0.8, 0.8, 0.76))));
        return Named("model", "ground", Tag("static", true), link);
    }

    private static XElement Paving(string name, Point from, Point to, bool drivable) => Named(
        "visual",
        name,
        At((from.X + to.X) / 2, (from.Y + to.Y) / 2, -0.02, yaw: (to - from).Angle),
        drivable ? Box(from.DistanceTo(to), 5, 0.06) : Box(from.DistanceTo(to), 3, 0.04),
        drivable ? Paint(0.35, 0.35, 0.37) : Paint(0.72, 0.65, 0.52));

    /// <summary>A model, since a logical camera does not see actors.</summary>
    private static XElement Pedestrian(int index, Vector3 start, GazeboRelease release) => Named(
        "model",
        GazeboNames.Person(index),
        At(start.X, start.Y, start.Z),
        Tag("allow_auto_disable", false),
        Named(
            "link",
            "body",
            Tag("gravity", false),
            Inertial(At(0, 0, 0), 70, 0.5, 0.5, 1.7),
            Named("visual", "trunk", At(0, 0, 0.7), Cylinder(0.25, 1.4), Paint(0.85, 0.37, 0)),
            Named("visual", "head", At(0, 0, 1.55), Sphere(0.15), Paint(0.9, 0.75, 0.6)),

            // Classic's camera knows a model by its collision shapes. This one touches nothing.
            release == GazeboRelease.Classic
                ? Named("collision", "outline", At(0, 0, 0.85), Box(0.5, 0.5, 1.7), Surface(mask: 0, friction: 0))
                : null),
        StockSystem(release, "VelocityControl", Tag("topic", GazeboNames.PersonCommands(index))),
        StockSystem(
            release,
            "OdometryPublisher",
            Tag("dimensions", 3),
            Tag("odom_frame", GazeboNames.MapFrame),
            Tag("robot_base_frame", GazeboNames.Person(index)),
            Tag("odom_publish_frequency", FramesPerS),
            Tag("tf_topic", GazeboNames.PeoplePlaces)));
}
