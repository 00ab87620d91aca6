using RideHailing.Core.Campus;
using RideHailing.Maps.Osm;

namespace RideHailing.Maps.Import;

/// <summary>Cuts an extract's usable ways into stretches at their junctions, gaps and barriers.</summary>
internal sealed class NetworkBuilder(OsmExtract extract, MapFrame frame, ImportOptions options, ImportLedger ledger)
{
    private readonly WayNetwork network = new();
    private readonly Dictionary<long, Junction> junctions = [];
    private readonly Dictionary<long, Point?> positions = [];

    public WayNetwork Build()
    {
        var pieces = extract.Ways.Values.SelectMany(way => Pieces(way.Nodes, way.Tags)).ToList();
        var visits = pieces.SelectMany(piece => piece.Nodes).CountBy(node => node).ToDictionary();
        foreach (var (nodes, use) in pieces)
        {
            for (int start = 0, end = 1; end < nodes.Length; end++)
            {
                if (end == nodes.Length - 1 || visits[nodes[end]] > 1)
                {
                    var bends = nodes[(start + 1)..end].Select(node => Position(node)!.Value);
                    network.Add(new Stretch(JunctionAt(nodes[start]), JunctionAt(nodes[end]), bends, use));
                    start = end;
                }
            }
        }

        return network;
    }

    /// <summary>The runs of a way whose nodes are all present and whose use stays the same.</summary>
    private IEnumerable<(long[] Nodes, WayUse Use)> Pieces(long[] nodes, OsmTags tags)
    {
        if (TagRules.UseOf(tags, options.DrivePaths) is not { } use)
        {
            ledger.Add($"Dropped: highway={Spelling.Excerpt(tags["highway"]!)}, closed or of no use", LengthM(nodes));
            yield break;
        }

        Record(nodes, use);
        var closed = use.Walk ? use.ClosedToShuttles() : null;
        WayUse? UseAfter(int i) =>
            Position(nodes[i]) is null || Position(nodes[i + 1]) is null ? null
            : extract.Barriers.Contains(nodes[i]) || extract.Barriers.Contains(nodes[i + 1]) ? closed
            : use;
        for (int start = 0, end = 1; end < nodes.Length; end++)
        {
            if (end == nodes.Length - 1 || UseAfter(end) != UseAfter(start))
            {
                if (UseAfter(start) is { } same)
                {
                    yield return (nodes[start..(end + 1)], same);
                }

                start = end;
            }
        }
    }

    private void Record(long[] nodes, WayUse use)
    {
        if (!nodes.All(extract.Places.ContainsKey))
        {
            ledger.Add("Dropped: parts of ways that name absent nodes", 0);
        }

        if (nodes.Any(node => extract.Places.ContainsKey(node) && Position(node) is null))
        {
            ledger.Add($"Dropped: parts of ways over {options.RadiusM} m from the origin", 0);
        }

        if (use.Drive && nodes.Any(extract.Barriers.Contains))
        {
            ledger.Add("Closed to shuttles: ways at bollards and other barriers", 0);
        }
    }

    private double LengthM(long[] nodes) =>
        new Polyline(nodes.Select(Position).OfType<Point>().DefaultIfEmpty()).Length;

    private Point? Position(long node)
    {
        if (!positions.TryGetValue(node, out var position))
        {
            position = extract.Places.TryGetValue(node, out var degrees) ? frame.ToMetres(degrees) : null;
            positions[node] = position = position?.Length <= options.RadiusM ? position : null;
        }

        return position;
    }

    private Junction JunctionAt(long node) =>
        junctions.TryGetValue(node, out var known) ? known : junctions[node] = new Junction(Position(node)!.Value);
}
