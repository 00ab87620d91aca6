using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Import.Layout;
using RideHailing.Maps.Import.Sources;
using RideHailing.Maps.Osm;

namespace RideHailing.Maps.Import;

/// <summary>A campus made from geographic data.</summary>
/// <param name="Campus">The graph, in metres.</param>
/// <param name="Frame">Where those metres lie on the Earth.</param>
internal sealed record ImportedMap(CampusGraph Campus, MapFrame Frame)
{
    /// <summary>Makes the roads as they were drawn, with no junction or carriageway merged, to steer by.</summary>
    public Func<CampusGraph> ExactRoads { get; init; } = () => Campus;

    /// <summary>What was left out, changed or assumed.</summary>
    public IReadOnlyList<ImportLedger.Entry> Changes { get; init; } = [];

    /// <summary>What the operator should look into.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <inheritdoc cref="MapHeader.NextNodeId"/>
    public int? NextNodeId { get; init; }

    /// <summary>The earlier map, if it is of the same campus.</summary>
    public CampusFile? Earlier { get; init; }

    /// <inheritdoc cref="From(IReadOnlyList{string}, ImportOptions, IProgress{double})"/>
    public static ImportedMap From(string path, ImportOptions options) => From([path], options);

    /// <summary>Makes one map of OpenStreetMap data, GeoJSON and lists of places.</summary>
    /// <exception cref="InvalidDataException">A file is damaged or too large, or there is nothing to drive.</exception>
    public static ImportedMap From(
        IReadOnlyList<string> paths, ImportOptions options, IProgress<double>? progress = null)
    {
        var ledger = new ImportLedger();
        var sources = new SourceFiles(options, ledger, progress);
        foreach (var path in paths)
        {
            sources.Read(path);
            using var graph = sources.RouteGraph;
            if (graph is not null)
            {
                return paths.Count == 1 && options.Edits.IsEmpty
                    ? Projected(graph, options, ledger)
                    : throw graph.Refusal("a route graph is only projected, so it takes no other files and no edits");
            }
        }

        sources.Extract.Source = string.Join(", ", paths);
        return FromWays(sources, options, ledger);
    }

    /// <summary>Someone has already chosen this graph's nodes and ids.</summary>
    private static ImportedMap Projected(FeatureCollection graph, ImportOptions options, ImportLedger ledger)
    {
        var points = graph.Features.SelectMany(feature => feature.Points).Where(MapFrame.IsOnEarth).ToList();
        if (!graph.IsInDegrees || points.Count == 0)
        {
            throw graph.Refusal("it is not in longitude and latitude. A route graph in metres needs no import");
        }

        var (frame, earlier) = FrameChoice.For(points, graph.Source, options, ledger);
        Point ToMetres(Point degrees) => frame.ToMetres(degrees) ?? throw graph.Refusal(
            $"[{degrees.X}, {degrees.Y}] is over {MapFrame.ReachM / 1000} km from the origin. Correct or remove it");
        var file = new RouteGraphReader(graph, ToMetres).Read();
        return new ImportedMap(file.Campus, frame)
        {
            Warnings = [.. ledger.Warnings, .. file.Warnings],
            Earlier = earlier,
        };
    }

    private static ImportedMap FromWays(SourceFiles sources, ImportOptions options, ImportLedger ledger)
    {
        var extract = sources.Extract;
        var points = extract.Ways.Values.Where(way => way.Tags["highway"] is not null).SelectMany(way => way.Nodes)
            .Where(extract.Positions.ContainsKey).Select(node => extract.Positions[node])
            .Where(MapFrame.IsOnEarth).ToList();
        if (points.Count == 0)
        {
            throw new InvalidDataException(
                string.Join(' ', [$"{extract.Source}: {WhyNoWays(sources)}.", .. ledger.Warnings]));
        }

        var bounds = options.IgnoreBounds ? null : sources.Bounds;
        if (bounds is not null && GeoBox.Around(points) is { } ways && !bounds.Overlaps(ways))
        {
            ledger.Warn($"{extract.Source}: its bounds hold none of its ways, so they are ignored.");
            bounds = null;
        }

        WarnOfGaps(extract, ledger);
        var (frame, earlier) = FrameChoice.For(points, extract.Source, options, ledger);
        var layout = new WayLayout(extract, frame, bounds, options.RadiusM, ledger);
        return new CampusImport(layout, options with { Earlier = earlier }, ledger).Run();
    }

    private static string WhyNoWays(SourceFiles sources) =>
        !sources.HasMapData
            ? "this is a list of places or GTFS stops, and it has no roads. Give it beside a file that has, as in "
                + "`ridehail map import campus.osm stops.txt -o campus.geojson`"
        : sources.Extract.Ways.Values.Any(way => way.IsHighway)
            ? "its ways have no positions. Ask Overpass for `out geom;`, or for `(._;>;); out;`"
        : "it has no streets or paths. It needs ways or lines with a highway tag, which Overpass leaves out of `out "
            + "skel;` and `out ids;`";

    private static void WarnOfGaps(OsmExtract extract, ImportLedger ledger)
    {
        var tagged = extract.Ways.Values.Select(way => way.Tags).Concat(extract.NodeTags.Values);
        if (tagged.Any(tags => tags.Name?.Contains('\uFFFD') == true))
        {
            ledger.Warn($"{extract.Source}: some names are not UTF-8, and lost letters. Save the file as UTF-8.");
        }

        if (extract.MovedNodes > 0)
        {
            ledger.Warn(
                $"{extract.Source}: {extract.MovedNodes} node ids have two positions, and the later is taken. "
                + "Export the data again, as one file.");
        }

        var shapeless = extract.Ways.Values
            .Count(way => way.IsHighway && !way.Nodes.Any(extract.Positions.ContainsKey));
        if (shapeless > 0)
        {
            ledger.Warn($"{extract.Source}: {shapeless} ways have no positions, so it is incomplete. Export it again.");
        }
    }
}
