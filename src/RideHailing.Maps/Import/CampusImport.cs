using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Import.Layout;
using RideHailing.Maps.Import.Network;
using RideHailing.Maps.Import.Places;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import;

/// <summary>The steps from ways in metres to a campus, in their order.</summary>
internal sealed class CampusImport(WayLayout layout, ImportOptions options, ImportLedger ledger)
{
    private const string OsmCredit = "© OpenStreetMap contributors, ODbL";
    private const double RoadReachM = 15;
    private const double NodeReachM = 30;

    /// <summary>To lose more than this share of a campus is a problem, and not tidying at its edges.</summary>
    private const double MuchOfIt = 0.25;

    /// <exception cref="InvalidDataException">There is nothing to drive, or an edit finds nothing.</exception>
    public ImportedMap Run()
    {
        new LineJoiner(layout, ledger).Join();
        var uses = SegmentUses.Of(layout, options, ledger);
        var signs = new TurnSignReader(layout, options.Vehicle, ledger).Read();
        var network = Built(uses, signs.ViaNodes, ledger);
        KeepWhatIsServed(network);
        var sites = new PlaceGatherer(layout, ledger).Gather(options.Edits);
        StopPinner.Pin(network, sites, ledger);
        var names = new NodeNames(network);
        var turns = new TurnRules(network, signs.Signs, options.MergeM, ledger);
        new NetworkSimplifier(network, options.MergeM, turns, ledger).Simplify();
        CampusAssembler.Divide(network);
        var roadsM = RoadLengthM(network);
        Reachability.CloseTurnTraps(network, turns, ledger);
        Reachability.DropIslands(network, ledger);
        RequireRoads(network);
        WarnOfLoss(
            1 - (RoadLengthM(network) / roadsM),
            "of the roads have no lawful turn in or out",
            "Check the turn restrictions");
        BarWaiting(network, names);

        var numbers = NodeNumbers.For(network, layout.Frame, options.Earlier, ledger);
        var scenery = new SceneryBuilder(layout, network, ledger).Build();
        var places = PlaceStops.Serve(sites, new PlaceApproaches(network, Obstacles(scenery)), numbers.Ids, ledger);
        var assembler = new CampusAssembler(numbers.Ids, names, turns);
        var campus = new CampusGraph(assembler.Nodes, network.Stretches.SelectMany(assembler.LinksOf))
        {
            Places = places,
            Scenery = scenery,
            Credit = layout.Extract.NeedsCredit ? OsmCredit : null,
        };
        Report(network, turns);
        return new ImportedMap(campus, layout.Frame)
        {
            Changes = ledger.Entries,
            Warnings = ledger.Warnings,
            NextNodeId = numbers.NextId,
            Earlier = options.Earlier,
            ExactRoads = () => ExactRoads(uses),
        };
    }

    private static double RoadLengthM(WayNetwork network) =>
        network.Stretches.Where(each => each.Use.Drive).Sum(each => each.LengthM);

    private WayNetwork Built(Dictionary<(long, long), WayUse> uses, HashSet<long> cuts, ImportLedger changes)
    {
        var network = NetworkBuilder.Build(layout, uses, cuts);
        var roads = network.Stretches.FindAll(each => each.Use.Drive || each.Use.IsStreet);
        var closed = options.Edits.Closed.SelectMany(edit => edit.Among(
            roads, layout.Frame, RoadReachM, (road, at) => road.Path.Project(at).OffM, road => road.Use.Name));
        foreach (var road in closed.Where(each => each.Use.Drive))
        {
            changes.Add("Closed to shuttles: by the edits file", road.LengthM);
            network.Close(road);
        }

        return network;
    }

    private void KeepWhatIsServed(WayNetwork network)
    {
        var roadsM = RoadLengthM(network);
        Reachability.CloseTraps(network, ledger);
        WarnOfLoss(
            1 - (RoadLengthM(network) / roadsM),
            "of the roads have no way in or no way back",
            "Look on the picture for barriers, one-way streets and gaps, or take a larger area");
        new PavementFolder(network).Fold(ledger);

        // Shuttles may have driven a path that is now folded away.
        Reachability.CloseTraps(network, ledger);
        var waysM = network.Stretches.Sum(each => each.LengthM);
        WarnOfLoss(
            Reachability.DropIslands(network, ledger) / waysM,
            "of the ways are not joined to the shuttles' roads, and are dropped",
            "Join them where they meet");
        RequireRoads(network);
    }

    private void RequireRoads(WayNetwork network)
    {
        if (network.Count == 0)
        {
            var closures = ledger.Entries.Where(entry => entry.What.StartsWith("Closed", StringComparison.Ordinal));
            throw new InvalidDataException(
                $"{layout.Extract.Source}: it has no road that a shuttle can drive and come back by. Take a larger "
                + "area, or add --drive-paths if shuttles may use footpaths."
                + string.Concat(closures.Take(5).Select(entry => $" {entry.What}.")));
        }
    }

    private void BarWaiting(WayNetwork network, NodeNames names)
    {
        var driven = network.Junctions.FindAll(junction => junction.IsDriven);
        var named = driven.SelectMany(
            junction => options.Edits.NoWaiting.Count == 0 ? [] : names.StreetsAt(junction).DefaultIfEmpty(),
            (junction, street) => (junction, street)).ToList();
        var edited = options.Edits.NoWaiting.SelectMany(edit => edit.Among(
            named, layout.Frame, NodeReachM, (each, at) => each.junction.Position.DistanceTo(at), each => each.street));
        var index = new SpatialIndex<Junction>(driven, junction => [junction.Position]);
        var drawn = layout.Extract.DrawnNodes
            .Where(node => layout.Extract.NodeTags[node][MapKeys.MayWait] is "no" or "false" or "0")
            .Select(node => layout.Inside(layout.Extract.Positions[node])).OfType<Point>()
            .Select(at => index.Near(NodeReachM, at).MinBy(junction => junction.Position.DistanceTo(at)));
        foreach (var junction in edited.Select(each => each.junction).Concat(drawn).OfType<Junction>())
        {
            junction.Waiting = false;
        }
    }

    private IEnumerable<IReadOnlyList<Point>> Obstacles(List<SceneryArea> scenery) => SourceShape.AllOf(layout.Extract)
        .Where(shape => shape.Tags["barrier"] is "fence" or "wall" or "city_wall" or "hedge")
        .SelectMany(shape => shape.Lines(layout.Extract, layout.Frame)).Select(SourceShape.PointsOf)
        .Concat(scenery.Where(area => area.Kind == SceneryKind.Water)
            .SelectMany(area => area.Rings, (_, ring) => ring.Append(ring[0]).ToList()));

    private void Report(WayNetwork network, TurnRules turns)
    {
        foreach (var label in turns.Widened)
        {
            ledger.Doubt(
                "Turn restrictions that span several links ban their last turn to all who come to it",
                label,
                "A map bans one turn at a time");
        }

        var walks = new StopWalks(network.Junctions.Where(junction => junction is { IsDriven: true, MayWait: true }));
        var ways = network.Stretches.FindAll(each => each.Use.Walk);
        bool IsFar(Junction end) => walks.From(end) is not { LengthM: <= Place.LongestWalkM };
        WarnOfLoss(
            ways.Where(way => IsFar(way.From) && IsFar(way.To)).Sum(way => way.LengthM) / ways.Sum(way => way.LengthM),
            $"of the ways are over {Place.LongestWalkM} m on foot from a stop",
            "Add stops or open roads in the edits file, or add --drive-paths if shuttles may use footpaths");
        if (layout.Extract is { NeedsCredit: true, NodeTags.Count: 0 })
        {
            ledger.Add("Assumed: no barrier or bus stop, since the data has no tagged nodes", 0);
        }
    }

    private void WarnOfLoss(double share, string problem, string mend)
    {
        if (share > MuchOfIt)
        {
            ledger.Warn($"Much of the campus is out of reach: {100 * share:F0}% {problem}. {mend}.");
        }
    }

    private CampusGraph ExactRoads(Dictionary<(long, long), WayUse> uses)
    {
        var unreported = new ImportLedger();
        var network = Built(uses, [], unreported);
        Reachability.CloseTraps(network, unreported);
        network.Stretches.FindAll(each => !each.Use.Drive).ForEach(network.Remove);
        var names = new NodeNames(network);
        new NetworkSimplifier(network, mergeM: 0, turns: null, unreported).Simplify();
        CampusAssembler.Divide(network);
        var assembler = new CampusAssembler(NodeNumbers.For(network, layout.Frame, null, unreported).Ids, names, null);
        return new CampusGraph(assembler.Nodes, network.Stretches.SelectMany(assembler.LinksOf));
    }
}
