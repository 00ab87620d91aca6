using System.Text.RegularExpressions;
using System.Xml.Linq;
using RideHailing.Core.Campus;
using RideHailing.Maps.Import;

namespace RideHailing.Tests.Maps.Import;

/// <summary>A small OpenStreetMap file drawn in metres about latitude and longitude zero.</summary>
internal sealed partial class OsmSketch
{
    private readonly Dictionary<(int X, int Y), XElement> nodes = [];
    private readonly List<XElement> ways = [];
    private readonly List<XElement> relations = [];
    private XElement? bounds;

    /// <summary>The longitude (x) and latitude (y) of a position, to OpenStreetMap's seven decimals.</summary>
    public static Point Degrees(double x, double y) => new(Math.Round(x / 111319.5, 7), Math.Round(y / 110574.3, 7));

    /// <summary>The same as an edits file has it.</summary>
    public static string At(double x, double y) => $"[{Degrees(x, y).Y:F7}, {Degrees(x, y).X:F7}]";

    /// <summary>Adds a way. Tags are written "key=value key=value"; ways meet where they share a corner.</summary>
    public OsmSketch Way(string tags, params (int X, int Y)[] corners)
    {
        var references = corners.Select(at => new XElement("nd", new XAttribute("ref", Id(NodeAt(at)))));
        ways.Add(new XElement("way", new XAttribute("id", ways.Count + 1), references, Tags(tags)));
        return this;
    }

    public OsmSketch Tag(string tags, (int X, int Y) at)
    {
        NodeAt(at).Add(Tags(tags));
        return this;
    }

    /// <summary>Adds a relation. Ways are numbered from 1 in the order in which they were added.</summary>
    public OsmSketch Relation(string tags, params (string Role, object WayOrCorner)[] members)
    {
        var listed = members.Select(member => new XElement(
            "member",
            new XAttribute("type", member.WayOrCorner is int ? "way" : "node"),
            new XAttribute("ref", member.WayOrCorner is (int x, int y) ? Id(NodeAt((x, y))) : member.WayOrCorner),
            new XAttribute("role", member.Role)));
        relations.Add(new XElement("relation", new XAttribute("id", relations.Count + 1), listed, Tags(tags)));
        return this;
    }

    public OsmSketch Box(string tags, int west, int south, int east, int north) =>
        Way(tags, (west, south), (east, south), (east, north), (west, north), (west, south));

    public OsmSketch Bounds(int west, int south, int east, int north)
    {
        var low = Degrees(west, south);
        var high = Degrees(east, north);
        XAttribute[] sides = [new("minlat", low.Y), new("minlon", low.X), new("maxlat", high.Y), new("maxlon", high.X)];
        bounds = new XElement("bounds", sides.AsEnumerable());
        return this;
    }

    /// <summary>Takes a node out of the file, as clipping an extract does.</summary>
    public OsmSketch Clip((int X, int Y) at)
    {
        nodes[at].Name = "clipped";
        return this;
    }

    public override string ToString() =>
        new XElement("osm", new XAttribute("version", "0.6"), bounds, nodes.Values, ways, relations).ToString();

    public ImportedMap Import(ImportOptions? options = null)
    {
        using var folder = new ScratchFolder();
        return ImportedMap.From(folder.Write("a.osm", ToString()), (options ?? new()) with { Origin = (0, 0) });
    }

    /// <summary>The link that passes within a metre of a place, heading east.</summary>
    public static Link? Eastward(CampusGraph campus, double x, double y) => campus.Links.SingleOrDefault(link =>
        link.Path.Project(new Point(x, y)) is (var along, < 1) && Math.Cos(link.Path.At(along).Yaw) > 0.7);

    /// <summary>The node that is nearest a place.</summary>
    public static Node NodeNear(CampusGraph campus, double x, double y) =>
        campus.Nodes.MinBy(node => node.Position.DistanceTo(new Point(x, y)))!;

    public static Link Back(CampusGraph campus, Link link) => campus.FindLink(link.To, link.From)!;

    private static string Id(XElement node) => node.Attribute("id")!.Value;

    private static IEnumerable<XElement> Tags(string tags) => NextTag().Split(tags)
        .Where(tag => tag.Length > 0).Select(tag => tag.Split('=', 2))
        .Select(pair => new XElement("tag", new XAttribute("k", pair[0]), new XAttribute("v", pair[1])));

    [GeneratedRegex(@" (?=[\w:]+=)")]
    private static partial Regex NextTag();

    private XElement NodeAt((int X, int Y) at)
    {
        XAttribute[] attributes =
            [new("id", nodes.Count + 1), new("lat", Degrees(at.X, at.Y).Y), new("lon", Degrees(at.X, at.Y).X)];
        nodes.TryAdd(at, new XElement("node", attributes.AsEnumerable()));
        return nodes[at];
    }
}
