using RideHailing.Core.Campus;
using RideHailing.Maps.Osm;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Layout;

/// <summary>Applies tags, barriers and the operator's openings to each segment of each way.</summary>
internal sealed class SegmentUses
{
    private const double EditReachM = 15;
    private const string HowToOpen = "If shuttles may always pass, list the position under `open` in the edits file";

    private readonly WayLayout layout;
    private readonly ImportLedger ledger;
    private readonly AccessRules access;
    private readonly TagRules rules;
    private readonly Dictionary<long, Closure?> barriers = [];
    private readonly Dictionary<long, OsmTags> obstacles = [];
    private readonly Dictionary<(long From, long To), WayUse> uses = [];

    private SegmentUses(WayLayout layout, ImportOptions options, ImportLedger ledger)
    {
        this.layout = layout;
        this.ledger = ledger;
        access = new AccessRules(options.Vehicle);
        rules = new TagRules(access, options.DrivePaths);

        // A road that only ends at a wall passes nothing.
        var passed = layout.Ways.SelectMany(way => way.Nodes.Concat(way.Nodes[1..^1])).CountBy(node => node)
            .Where(node => node.Value > 1).Select(node => node.Key).ToHashSet();
        foreach (var line in layout.Extract.Ways.Values.Where(way => BarrierRules.IsObstacle(way.Tags)))
        {
            foreach (var node in line.Nodes.Where(passed.Contains))
            {
                obstacles[node] = line.Tags;
            }
        }
    }

    /// <summary>Each usable segment once, from its western end.</summary>
    public static Dictionary<(long From, long To), WayUse> Of(
        WayLayout layout, ImportOptions options, ImportLedger ledger)
    {
        double OffM(OsmWay way, Point at) => layout.PathOf(way).Project(at).OffM;
        var opened = options.Edits.Opened
            .SelectMany(road => road.Among(layout.Ways, layout.Frame, EditReachM, OffM, way => way.Tags.Name))
            .ToHashSet();
        var segments = new SegmentUses(layout, options, ledger);
        foreach (var way in layout.Ways.OrderBy(way => way.Tags.Has(WayLayout.PolygonKey)))
        {
            segments.Add(way, opened.Contains(way));
        }

        return segments.uses;
    }

    /// <summary>Two ways on one segment. Only opposite one-way streets add up, as a directed graph has them.</summary>
    private static WayUse Shared(WayUse a, WayUse b)
    {
        WayUse[] both = [a, b];
        var main = both.OrderByDescending(use => (use.IsStreet, use.Drive, -use.SpeedMps, use.WidthM, use.IsPavement))
            .ThenBy(use => use.Name, StringComparer.Ordinal).First();
        var binding = Array.FindAll(both, use => use.IsStreet || use.Drive);
        var areOpposite = a.Drive && b.Drive && a.Forward != b.Forward && a.Backward != b.Backward;
        return main with
        {
            Forward = areOpposite || (binding.Length > 0 && binding.All(use => use.Forward)),
            Backward = areOpposite || (binding.Length > 0 && binding.All(use => use.Backward)),
            Walk = a.Walk || b.Walk,
        };
    }

    private void Add(OsmWay way, bool isOpened)
    {
        var ruling = way.JoinedTags.Where(tags => tags["highway"] is not null)
            .Aggregate(rules.Judge(way.Tags, isOpened), (sum, tags) => sum.And(rules.Judge(tags, isOpened)));
        Record(way, ruling, isOpened);
        if (ruling.Use is not { } use)
        {
            return;
        }

        // Exporters turn a polygon's rings to suit themselves. The same way is often in the file as a line too.
        var hasLostDirection = way.Tags.Has(WayLayout.PolygonKey) && use.Forward != use.Backward;
        var steps = way.Nodes.Zip(way.Nodes.Skip(1))
            .Where(step => !hasLostDirection || !uses.ContainsKey(Ordered(step.First, step.Second))).ToList();
        if (hasLostDirection && steps.Count > 0)
        {
            ledger.Doubt("Closed to shuttles: one-way polygons", layout.Locate(way), "Draw each as a line");
        }

        foreach (var (from, to) in steps)
        {
            // Both ends are looked at, so that each barrier is counted.
            var isBarred = hasLostDirection || (use.Drive && !isOpened && (Bars(from, way, use) | Bars(to, way, use)));
            if (isBarred && !use.Walk)
            {
                continue;
            }

            var key = Ordered(from, to);
            var own = isBarred ? use.ClosedToShuttles() : key.From == from ? use : use.Reversed();
            uses[key] = uses.TryGetValue(key, out var other) ? Shared(other, own) : own;
        }
    }

    private (long From, long To) Ordered(long a, long b)
    {
        (double, double, long) RankOf(long node) => (layout.Positions[node].X, layout.Positions[node].Y, node);
        return RankOf(a).CompareTo(RankOf(b)) < 0 ? (a, b) : (b, a);
    }

    private void Record(OsmWay way, WayRuling ruling, bool isOpened)
    {
        var lengthM = layout.PathOf(way).Length;
        if (ruling is { Use: null, Closures.Count: 0 })
        {
            ledger.Add($"Dropped: {way.Tags.Quote("highway")}, closed or of no use", lengthM);
        }
        else if (isOpened && ruling.Use is { Drive: true })
        {
            ledger.Add("Opened to shuttles: by the edits file", lengthM);
        }
        else if (ruling.Use is { Drive: true } && access.Stated(way.Tags, RestrictionKeys.Forward)
            .Exists(stated => stated.Value is "private" or "permit" or "customers"))
        {
            ledger.Add("Assumed: private roads are open to the campus's shuttles", lengthM);
        }

        foreach (var closure in ruling.Closures)
        {
            Record(closure, lengthM, () => layout.Locate(way));
        }

        foreach (var tag in ruling.Unapplied)
        {
            RecordUnapplied(tag, layout.Locate(way));
        }
    }

    private void Record(Closure closure, double lengthM, Func<string> where)
    {
        ledger.Add($"Closed to shuttles: {closure.Tag}", lengthM);
        if (closure.IsDoubtful)
        {
            ledger.Doubt($"Closed to shuttles for good, since {closure.Tag} leaves a doubt", where(), HowToOpen);
        }
    }

    private void RecordUnapplied(string tag, string where) => ledger.Doubt(
        $"{tag} is not applied", where, "If it bars shuttles, list the position under `closed` in the edits file");

    private bool Bars(long node, OsmWay way, WayUse use)
    {
        var tags = layout.Extract.NodeTags.GetValueOrDefault(node, OsmTags.None);
        if (tags["barrier"] is null && use.Layer == 0 && obstacles.TryGetValue(node, out var line))
        {
            tags = new OsmTags(line.All.Concat(tags.All));
        }

        if (tags.Keys.Count == 0)
        {
            return false;
        }

        if (!barriers.TryGetValue(node, out var closure))
        {
            string Where() => $"{way.Label} at {layout.Frame.Spell(layout.Positions[node])}";
            barriers[node] = closure = new BarrierRules(access).Against(tags);
            if (closure is not null)
            {
                Record(closure, 0, Where);
                return true;
            }

            if (BarrierRules.IsGate(tags))
            {
                ledger.Add("Assumed: gates and rising bollards open for shuttles", 0);
            }

            foreach (var key in RestrictionKeys.Unread(tags))
            {
                RecordUnapplied(tags.Quote(key), Where());
            }
        }

        return closure is not null;
    }
}
