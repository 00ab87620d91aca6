using System.Xml.Linq;
using RideHailing.Core.Campus;
using RideHailing.Maps.Import;

namespace RideHailing.Tests.Maps.Import;

/// <summary>A small OpenStreetMap file drawn in metres about latitude and longitude zero.</summary>
internal sealed class OsmSketch
{
    private readonly Dictionary<(int X, int Y), XElement> nodes = [];
    private readonly List<XElement> ways = [];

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

    /// <summary>Takes a node out of the file, as clipping an extract does.</summary>
    public OsmSketch Clip((int X, int Y) at)
    {
        nodes[at].Name = "clipped";
        return this;
    }

    public override string ToString() => new XElement("osm", nodes.Values, ways).ToString();

    public ImportedMap Import(ImportOptions? options = null)
    {
        using var folder = new ScratchFolder();
        return ImportedMap.From(folder.Write("a.osm", ToString()), (options ?? new()) with { Origin = (0, 0) });
    }

    /// <summary>The link that passes within a metre of a place, heading east.</summary>
    public static Link? Eastward(CampusGraph campus, double x, double y) => campus.Links.SingleOrDefault(link =>
        link.Path.Project(new Point(x, y)) is (var along, < 1) && Math.Cos(link.Path.At(along).Yaw) > 0.7);

    public static Link Back(CampusGraph campus, Link link) => campus.FindLink(link.To, link.From)!;

    private static string Id(XElement node) => node.Attribute("id")!.Value;

    private static IEnumerable<XElement> Tags(string tags) => tags.Split(' ').Select(tag => tag.Split('='))
        .Select(pair => new XElement("tag", new XAttribute("k", pair[0]), new XAttribute("v", pair[1])));

    private XElement NodeAt((int X, int Y) at)
    {
        XAttribute[] attributes =
            [new("id", nodes.Count + 1), new("lat", at.Y / 110574.3), new("lon", at.X / 111319.5)];
        nodes.TryAdd(at, new XElement("node", attributes.AsEnumerable()));
        return nodes[at];
    }
}
