using System.Xml.Linq;
using RideHailing.Core.Campus;
using static RideHailing.Hosts.Gazebo.Sdf;

namespace RideHailing.Hosts.Gazebo;

/// <summary>
/// A cart on two driven wheels and a skid, with its origin on the ground under the axle. Shuttles pass through each
/// other and through people, as nothing here steers round them.
/// </summary>
internal static class ShuttleModel
{
    public const double WheelRadiusM = 0.3;
    public const double WheelSeparationM = 1.4;

    // With the mass, this gives 4 m/s². With much less, the cart cannot steer while it speeds up.
    private const double TorqueNm = 400;

    public static XElement Create(int index, Pose start, double rangeM, GazeboRelease release)
    {
        var name = GazeboNames.Shuttle(index);
        var mask = 1 << index;
        return Named(
            "model",
            name,
            At(start.Position.X, start.Position.Y, 0, yaw: start.Yaw),
            Named(
                "link",
                GazeboNames.BaseFrame,
                Inertial(At(-0.5, 0, 0.5), 600, 2.6, 1.2, 1),
                Named("collision", "skid", At(-1.6, 0, 0.15), Sphere(0.15), Surface(mask, friction: 0)),
                Named("visual", "body", At(-0.6, 0, 0.6), Box(2.6, 1.2, 0.7), Paint(0, 0.45, 0.7)),
                Named("visual", "cabin", At(-0.8, 0, 1.35), Box(2, 1.1, 0.8), Paint(0.85, 0.92, 0.97)),
                Camera(name, rangeM)),
            Wheel("left", WheelSeparationM / 2, mask),
            Wheel("right", -WheelSeparationM / 2, mask),
            StockSystem(
                release,
                "DiffDrive",
                Tag("left_joint", "left_axle"),
                Tag("right_joint", "right_axle"),
                Numbers("wheel_separation", WheelSeparationM),
                Numbers("wheel_radius", WheelRadiusM),
                Tag("topic", $"/{name}/cmd_vel")),
            StockSystem(
                release,
                "OdometryPublisher",
                Tag("odom_frame", GazeboNames.MapFrame),
                Tag("robot_base_frame", GazeboNames.BaseFrame),
                Tag("odom_publish_frequency", WorldFile.FramesPerS),
                Tag("odom_topic", $"/{name}/odom"),
                Tag("tf_topic", $"/{name}/tf")));
    }

    /// <summary>A frustum cannot look all round, so it looks down from high enough to take in the range.</summary>
    private static XElement Camera(string shuttle, double rangeM)
    {
        var heightM = (1.1 * rangeM) + 2;
        return Typed(
            "sensor",
            "camera",
            "logical_camera",
            At(0, 0, heightM, pitch: Math.PI / 2),
            Tag("update_rate", WorldFile.FramesPerS),
            Tag("topic", $"/{shuttle}/logical_camera"),
            Tag(
                "logical_camera",
                Numbers("near", 0.1),
                Numbers("far", heightM + 0.5),
                Numbers("horizontal_fov", Math.PI / 2),
                Numbers("aspect_ratio", 1)));
    }

    private static XElement[] Wheel(string side, double y, int mask) =>
    [
        Named(
            "link",
            $"{side}_wheel",
            At(0, y, WheelRadiusM),
            Inertial(At(0, 0, 0), 30, 0.6, 0.2, 0.6),
            Named("collision", "tyre", Sphere(WheelRadiusM), Surface(mask, friction: 1)),
            Named("visual", "wheel", At(0, 0, 0, roll: Math.PI / 2), Cylinder(WheelRadiusM, 0.2), Paint(0, 0, 0))),
        Typed(
            "joint",
            $"{side}_axle",
            "revolute",
            Tag("parent", GazeboNames.BaseFrame),
            Tag("child", $"{side}_wheel"),
            Tag("axis", Numbers("xyz", 0, 1, 0), Tag("limit", Numbers("effort", TorqueNm)))),
    ];
}
