using System.Text.Json;
using System.Xml.Linq;

namespace RideHailing.Hosts.Gazebo;

/// <summary>The SDF elements that the world's models are made of.</summary>
internal static class Sdf
{
    public static XElement Tag(string tag, params object?[] content) => new(tag, content);

    public static XElement Named(string tag, string name, params object?[] content) =>
        new(tag, new XAttribute("name", name), content);

    public static XElement Typed(string tag, string name, string type, params object?[] content) =>
        Named(tag, name, new XAttribute("type", type), content);

    public static XElement Numbers(string tag, params double[] values) =>
        Tag(tag, string.Join(' ', values.Select(value => $"{Math.Round(value, 5) + 0:0.#####}")));

    public static XElement At(double x, double y, double z, double roll = 0, double pitch = 0, double yaw = 0) =>
        Numbers("pose", x, y, z, roll, pitch, yaw);

    public static XElement Box(double x, double y, double z) => Tag("geometry", Tag("box", Numbers("size", x, y, z)));

    public static XElement Sphere(double radius) => Tag("geometry", Tag("sphere", Numbers("radius", radius)));

    public static XElement Cylinder(double radius, double length) =>
        Tag("geometry", Tag("cylinder", Numbers("radius", radius), Numbers("length", length)));

    public static XElement Paint(double red, double green, double blue) =>
        Tag("material", Numbers("ambient", red, green, blue, 1), Numbers("diffuse", red, green, blue, 1));

    /// <summary>Two shapes collide only if their masks share a bit.</summary>
    public static XElement Surface(int mask, double friction) => Tag(
        "surface",
        Tag("contact", Tag("collide_bitmask", mask)),
        Tag("friction", Tag("ode", Numbers("mu", friction), Numbers("mu2", friction))));

    /// <summary>Of a solid box.</summary>
    public static XElement Inertial(XElement pose, double massKg, double x, double y, double z)
    {
        XElement Moment(string tag, double a, double b) => Numbers(tag, massKg * ((a * a) + (b * b)) / 12);
        var inertia = Tag("inertia", Moment("ixx", y, z), Moment("iyy", x, z), Moment("izz", x, y));
        return Tag("inertial", pose, Numbers("mass", massKg), inertia);
    }

    /// <summary>A system that comes with Fortress and Harmonic. Classic has none, so there it is null.</summary>
    public static XElement? StockSystem(GazeboRelease release, string name, params object?[] content)
    {
        var (library, space) =
            release == GazeboRelease.Fortress ? ("ignition-gazebo", "ignition::gazebo") : ("gz-sim", "gz::sim");
        var words = JsonNamingPolicy.KebabCaseLower.ConvertName(name);
        return release == GazeboRelease.Classic
            ? null
            : Named("plugin", $"{space}::systems::{name}", Library($"{library}-{words}-system"), content);
    }

    public static XAttribute Library(string filename) => new("filename", filename);
}
