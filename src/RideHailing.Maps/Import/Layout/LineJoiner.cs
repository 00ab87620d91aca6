using RideHailing.Core.Campus;
using RideHailing.Maps.Osm;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Layout;

/// <summary>
/// Makes drawn lines meet where their author meant them to. OpenStreetMap's own ways say exactly where they meet, so
/// two of those are never joined.
/// </summary>
internal sealed class LineJoiner(WayLayout layout, ImportLedger ledger)
{
    private const double JoinM = 1.5;
    private const double NearMissM = 5;

    /// <summary>An end that meets one line already was put there with care, so it is not led far to another.</summary>
    private const double TouchM = 0.3;

    /// <summary>Within this much of its end, a line is always near itself.</summary>
    private const double OwnTailM = 10;
    private const int MostCrossings = 100_000;
    private const int MostComparisons = 20_000_000;

    private readonly Dictionary<long, long> joined = [];
    private readonly Dictionary<Piece, List<(double AlongM, long Node)>> inserted = [];
    private int comparisons;

    public void Join()
    {
        var marks = layout.Extract.DrawnNodes.Order().Where(node => layout.Extract.NodeTags[node] is var tags
            && (tags.Has("barrier") || PlaceRules.IsTurningPlace(tags))).ToList();
        if (marks.Count > 0 || layout.Ways.Exists(way => way.IsDrawn))
        {
            JoinEnds();
            JoinCrossings();
            PutOnLines(marks);
        }
    }

    private static (bool, bool, string) LevelOf(OsmWay way) =>
        (way.Tags.Has("bridge"), way.Tags.Has("tunnel"), way.Tags["layer"] ?? "0");

    private IEnumerable<Piece> Pieces() => layout.Ways.SelectMany((way, line) => Enumerable
        .Range(0, way.Nodes.Length - 1)
        .Select(i => new Piece(line, i, layout.Positions[way.Nodes[i]], layout.Positions[way.Nodes[i + 1]])));

    private SpatialIndex<Piece> IndexOfPieces() => new(Pieces(), piece => [piece.From, piece.To]);

    private List<Piece> Near(SpatialIndex<Piece> index, double reachM, params Point[] points)
    {
        var found = index.Near(reachM, points).ToList();
        comparisons += found.Count;
        layout.Extract.Require(comparisons <= MostComparisons, MostComparisons, "pairs of overlapping segments");
        return found;
    }

    private Dictionary<long, int> NeighbourCounts() => layout.Ways
        .SelectMany(way => way.Nodes.Zip(way.Nodes.Skip(1)))
        .SelectMany(step => new[] { step, (step.Second, step.First) })
        .Distinct().CountBy(step => step.Item1).ToDictionary();

    private void JoinEnds()
    {
        var index = IndexOfPieces();
        var neighbours = NeighbourCounts();
        foreach (var (line, way) in layout.Ways.Index().Where(each => each.Item.IsDrawn))
        {
            JoinEnd(index, line, way.Nodes, isLoose: neighbours[way.Nodes[0]] == 1);
            JoinEnd(index, line, [.. way.Nodes.Reverse()], isLoose: neighbours[way.Nodes[^1]] == 1);
        }

        Apply();
    }

    /// <summary>Joins the first of a line's <paramref name="nodes"/> to each line that it nearly meets.</summary>
    private void JoinEnd(SpatialIndex<Piece> index, int line, long[] nodes, bool isLoose)
    {
        var at = layout.Positions[nodes[0]];
        var tail = nodes.TakeWhile(node => layout.Positions[node].DistanceTo(at) < OwnTailM).ToHashSet();
        var targets = Near(index, NearMissM, at)
            .Where(piece => !tail.Overlaps(layout.Ways[piece.Line].Nodes[piece.Index..(piece.Index + 2)])
                || (piece.Line != line && piece.OffM(at) <= JoinM))
            .Where(piece => LevelOf(layout.Ways[piece.Line]) == LevelOf(layout.Ways[line]) || IsNearEnd(piece, at))
            .OrderBy(piece => piece.OffM(at)).DistinctBy(piece => piece.Line).ToList();
        var met = targets.FindAll(piece => piece.OffM(at) <= (isLoose ? JoinM : TouchM));
        foreach (var piece in met)
        {
            if (Unite(nodes[0], NodeOn(piece, at, isLoose ? JoinM : TouchM)))
            {
                ledger.Add($"Joined: ends of lines that missed by under {JoinM} m", 0);
            }
        }

        if (isLoose && met.Count == 0 && targets is [var missed, ..] && missed.OffM(at) <= NearMissM)
        {
            ledger.Doubt(
                $"Lines that end within {NearMissM} m of another are not joined to it",
                $"{layout.Ways[line].Label} at {layout.Frame.Spell(at)}",
                "If they meet, snap them together");
        }
    }

    private bool IsNearEnd(Piece piece, Point at) => layout.Ways[piece.Line].Nodes is var nodes
        && Math.Min(layout.Positions[nodes[0]].DistanceTo(at), layout.Positions[nodes[^1]].DistanceTo(at)) <= JoinM;

    private void JoinCrossings()
    {
        var index = IndexOfPieces();
        var crossings = new List<(Piece, Piece, Point At)>();
        foreach (var piece in Pieces().Where(each => layout.Ways[each.Line].IsDrawn))
        {
            var way = layout.Ways[piece.Line];
            foreach (var other in Near(index, 0, piece.From, piece.To))
            {
                var crossed = layout.Ways[other.Line];
                if ((other.Line > piece.Line || !crossed.IsDrawn) && piece.Crossing(other) is { } at
                    && LevelOf(way) == LevelOf(crossed) && TagRules.IsKnown(way.Tags["highway"]!)
                    && TagRules.IsKnown(crossed.Tags["highway"]!))
                {
                    crossings.Add((piece, other, at));
                    layout.Extract.Require(crossings.Count <= MostCrossings, MostCrossings, "crossings of lines");
                }
            }
        }

        // In a layer that has a vertex at nearly every junction, the few bare crossings are its bridges.
        var areBridges = 10 * crossings.Count < NeighbourCounts().Count(node => node.Value > 2);
        foreach (var (piece, other, at) in crossings)
        {
            if (areBridges)
            {
                ledger.Doubt(
                    "Lines that cross with no shared vertex are taken as bridges",
                    $"{layout.Ways[piece.Line].Label} at {layout.Frame.Spell(at)}",
                    "Give each junction a vertex, and each bridge a bridge property");
            }
            else if (Unite(NodeOn(piece, at, TouchM), NodeOn(other, at, TouchM)))
            {
                ledger.Add("Joined: lines that cross, and are not marked as a bridge or a tunnel", 0);
            }
        }

        Apply();
    }

    /// <summary>A barrier or a turning place counts only as a node of its road.</summary>
    private void PutOnLines(List<long> marks)
    {
        var index = IndexOfPieces();
        foreach (var mark in marks)
        {
            if (layout.Inside(layout.Extract.Positions[mark]) is not { } at)
            {
                continue;
            }

            if (Near(index, NearMissM, at).OrderBy(each => each.OffM(at)).ToList() is [var piece, ..]
                && piece.OffM(at) <= NearMissM)
            {
                layout.Extract.NodeTags.TryAdd(NodeOn(piece, at, TouchM), layout.Extract.NodeTags[mark]);
            }
            else
            {
                ledger.Add($"Dropped: barriers and turning places over {NearMissM} m from a line", 0);
            }
        }

        Apply();
    }

    /// <summary>The piece's own node if one is near enough, or else a new one where it comes nearest.</summary>
    private long NodeOn(Piece piece, Point at, double withinM)
    {
        var end = at.DistanceTo(piece.From) <= at.DistanceTo(piece.To) ? 0 : 1;
        var node = layout.Ways[piece.Line].Nodes[piece.Index + end];
        var nearest = piece.Nearest(at);
        if (layout.Positions[node].DistanceTo(nearest) > withinM)
        {
            node = layout.Extract.MakeUpId();
            layout.Positions[node] = nearest;
            inserted.TryAdd(piece, []);
            inserted[piece].Add((nearest.DistanceTo(piece.From), node));
        }

        return node;
    }

    private long Root(long node)
    {
        while (joined.TryGetValue(node, out var next))
        {
            node = next;
        }

        return node;
    }

    /// <summary>The greater id stays, which is one made on a line or one of OpenStreetMap's.</summary>
    private bool Unite(long a, long b)
    {
        var kept = Math.Max(Root(a), Root(b));
        var gone = Math.Min(Root(a), Root(b));
        if (layout.Extract.NodeTags.TryGetValue(gone, out var tags))
        {
            layout.Extract.NodeTags.TryAdd(kept, tags);
        }

        return gone != kept && joined.TryAdd(gone, kept);
    }

    private void Apply()
    {
        var added = inserted.ToDictionary(each => (each.Key.Line, each.Key.Index), each => each.Value);
        for (var line = 0; line < layout.Ways.Count; line++)
        {
            var way = layout.Ways[line];
            IEnumerable<long> After(int i) => added.GetValueOrDefault((line, i), []).Order().Select(each => each.Node);
            var nodes = way.Nodes.SelectMany((node, i) => After(i).Prepend(node)).Select(Root).ToList();
            layout.Ways[line] = way with { Nodes = [.. nodes.Where((node, i) => i == 0 || node != nodes[i - 1])] };
        }

        layout.Ways.RemoveAll(way => way.Nodes.Length < 2);
        inserted.Clear();
    }

    /// <summary>The segment of a line that starts at one of its nodes.</summary>
    private readonly record struct Piece(int Line, int Index, Point From, Point To)
    {
        public Point Nearest(Point at)
        {
            var step = To - From;
            return From == To ? From : From + (step * Math.Clamp((at - From).Dot(step) / step.Dot(step), 0, 1));
        }

        public double OffM(Point at) => Nearest(at).DistanceTo(at);

        /// <summary>Where two segments with no end in common meet, if they do.</summary>
        public Point? Crossing(Piece other)
        {
            var turn = (To - From).Cross(other.To - other.From);
            var along = (other.From - From).Cross(other.To - other.From) / turn;
            var alongOther = (other.From - From).Cross(To - From) / turn;
            var shareAnEnd = From == other.From || From == other.To || To == other.From || To == other.To;
            return !shareAnEnd && along is >= 0 and <= 1 && alongOther is >= 0 and <= 1
                ? From + ((To - From) * along)
                : null;
        }
    }
}
