using System.Xml.Linq;
using RideHailing.Benchmarks.Runs;
using RideHailing.Core.Campus;

namespace RideHailing.Benchmarks.Sumo;

/// <summary>The pieces of SUMO's XML that every comparison needs. An edge is named by its link's index.</summary>
internal static class SumoFiles
{
    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    public static XElement Node(string id, Point position) =>
        Element("node", ("id", id), ("x", position.X), ("y", position.Y));

    public static XElement Edge(Link link, params (string Name, object Value)[] attributes) => Element(
        "edge",
        [
            ("id", link.Id.Index), ("from", $"n{link.From.Index}"), ("to", $"n{link.To.Index}"),
            ("speed", link.Spec.SpeedMps), .. attributes,
        ]);

    public static IEnumerable<XElement> Junctions(CampusGraph campus) =>
        campus.NodeIds.Select(node => Node($"n{node.Index}", campus[node].Position));

    public static XElement Turn(object from, object to) => Element("connection", ("from", from), ("to", to));

    /// <summary>Runs netconvert, and returns the network's path.</summary>
    public static string Network(
        Bench bench,
        string name,
        IEnumerable<XElement> nodes,
        IEnumerable<XElement> edges,
        IEnumerable<XElement> turns,
        string option)
    {
        var network = bench.PathOf($"{name}.net.xml");
        TimedRun.Of(
        [
            "netconvert", "--xml-validation", "never", option, "--output-file", network,
            "--node-files", bench.Write("campus.nod.xml", new XElement("nodes", nodes)),
            "--edge-files", bench.Write("campus.edg.xml", new XElement("edges", edges)),
            "--connection-files", bench.Write("campus.con.xml", new XElement("connections", turns)),
        ]);
        return network;
    }
}
