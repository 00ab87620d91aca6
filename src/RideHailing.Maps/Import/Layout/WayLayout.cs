using RideHailing.Core.Campus;
using RideHailing.Maps.Osm;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Layout;

/// <summary>An extract's roads and paths in the map frame, cut to its bounds and to the radius.</summary>
internal sealed class WayLayout
{
    /// <summary>The tag of a way that is a polygon's ring.</summary>
    public const string PolygonKey = "ring of a polygon";

    /// <summary>A street along the edge of the bounds wanders in and out of them, and is kept whole.</summary>
    private const double BoundsMarginM = 25;
    private const double LongestInAllM = 5e6;
    private const int MostSegments = 1_000_000;

    private readonly GeoBox? outerBounds;
    private readonly double radiusM;
    private readonly Point centre;
    private double lengthM;
    private int segments;

    /// <exception cref="InvalidDataException">There is more than a campus.</exception>
    public WayLayout(OsmExtract extract, MapFrame frame, GeoBox? bounds, double radiusM, ImportLedger ledger)
    {
        Extract = extract;
        Frame = frame;
        Bounds = bounds;
        outerBounds = bounds?.Grown(BoundsMarginM);
        this.radiusM = radiusM;
        centre = frame.ToMetres(frame.Origin)!.Value;
        var rings = extract.Relations.Values.Where(area => area.IsArea).SelectMany(
            area => area.Members.Where(member => member.IsWay && area.Tags["highway"] is not null),
            (area, member) => new OsmWay(extract.MakeUpId(), extract.NodesOf(member.Id) ?? [], AsRing(area.Tags)));
        foreach (var way in extract.Ways.Values.Concat(rings).Where(way => way.IsHighway))
        {
            Lay(way, ledger);
        }
    }

    public OsmExtract Extract { get; }

    public MapFrame Frame { get; }

    public GeoBox? Bounds { get; }

    /// <summary>The parts of ways that are kept. One that leaves and comes back is here twice, under one id.</summary>
    public List<OsmWay> Ways { get; } = [];

    /// <summary>Where their nodes are, in metres.</summary>
    public Dictionary<long, Point> Positions { get; } = [];

    public static OsmTags AsRing(OsmTags tags) => new(tags.All.Append((PolygonKey, "yes")));

    /// <summary>Metres from longitude (x) and latitude (y); null beyond the bounds or the radius.</summary>
    public Point? Inside(Point degrees) => outerBounds?.Contains(degrees) == false ? null : InRadius(degrees);

    public Polyline PathOf(OsmWay way) => new(way.Nodes.Select(node => Positions[node]));

    /// <summary>A way and its middle, for a message. The position can be pasted into an edits file.</summary>
    public string Locate(OsmWay way)
    {
        var path = PathOf(way);
        return $"{way.Label} at {Frame.Spell(path.At(path.Length / 2).Position)}";
    }

    private Point? InRadius(Point degrees) =>
        Frame.ToMetres(degrees) is { } at && at.DistanceTo(centre) <= radiusM ? at : null;

    private void Lay(OsmWay way, ImportLedger ledger)
    {
        var lost = new Dictionary<string, double>();
        List<long> run = [];
        void EndRun()
        {
            Ways.AddRange(run.Count > 1 ? [way with { Nodes = [.. run] }] : []);
            run.Clear();
        }

        foreach (var (from, to) in way.Nodes.Zip(way.Nodes.Skip(1)).Where(step => step.First != step.Second))
        {
            if (KeptOf(from, to, lost) is not var (start, end))
            {
                continue;
            }

            if (run is not [.., var last] || last != start)
            {
                EndRun();
                run.Add(start);
            }

            run.Add(end);
            lengthM += Positions[start].DistanceTo(Positions[end]);
            if (lengthM > LongestInAllM || ++segments > MostSegments)
            {
                throw new InvalidDataException(
                    $"{Extract.Source}: more than the limit of {LongestInAllM / 1000} km of ways, or of {MostSegments} "
                    + "segments. Keep the campus alone with --origin and --radius.");
            }
        }

        EndRun();
        foreach (var (what, metres) in lost)
        {
            ledger.Add($"Dropped: parts of ways {what}", metres);
        }
    }

    /// <summary>The ends of what is kept of one segment. The metres that are lost are added up by reason.</summary>
    private (long Start, long End)? KeptOf(long from, long to, Dictionary<string, double> lost)
    {
        if (!Extract.Positions.TryGetValue(from, out var a) || !Extract.Positions.TryGetValue(to, out var b))
        {
            lost.TryAdd("that name absent nodes", 0);
            return null;
        }

        if (InRadius(a) is not { } start || InRadius(b) is not { } end)
        {
            lost.TryAdd($"over {radiusM} m from the origin", 0);
            return null;
        }

        if (outerBounds is not null && !(outerBounds.Contains(a) && outerBounds.Contains(b)))
        {
            const string Outside = "outside the extract's bounds";
            var crossing = Bounds!.Crossing(a, b);
            var enters = crossing is null || outerBounds.Contains(a) ? 0 : crossing.Value.Enters;
            var leaves = crossing is null ? 0 : outerBounds.Contains(b) ? 1 : crossing.Value.Leaves;
            lost[Outside] = lost.GetValueOrDefault(Outside) + ((1 - leaves + enters) * start.DistanceTo(end));
            from = enters > 0 ? Extract.NodeAt(a + ((b - a) * enters)) : from;
            to = leaves < 1 ? Extract.NodeAt(a + ((b - a) * leaves)) : to;
            if (crossing is null || from == to)
            {
                return null;
            }

            start = Frame.ToMetres(Extract.Positions[from]) ?? start;
            end = Frame.ToMetres(Extract.Positions[to]) ?? end;
        }

        Positions[from] = start;
        Positions[to] = end;
        return (from, to);
    }
}
