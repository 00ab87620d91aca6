using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Osm;

namespace RideHailing.Maps.Import;

/// <summary>A campus made from data in longitude and latitude.</summary>
/// <param name="Campus">The graph, in metres.</param>
/// <param name="Frame">Where those metres lie on the Earth.</param>
internal sealed record ImportedMap(CampusGraph Campus, MapFrame Frame)
{
    private const int MostStretches = 100_000;
    private const double LongestInAllM = 5e6;

    /// <summary>Makes the roads as they were drawn, with no junction or carriageway merged, to steer by.</summary>
    public Func<CampusGraph> ExactRoads { get; init; } = () => Campus;

    /// <summary>What was left out or changed.</summary>
    public IReadOnlyList<ImportLedger.Entry> Changes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The credit that the data's licence asks for.</summary>
    public string? Attribution { get; init; }

    /// <summary>Imports OpenStreetMap XML or PBF, or GeoJSON in degrees.</summary>
    /// <exception cref="InvalidDataException">The file is damaged or too large, or has nothing to drive.</exception>
    public static ImportedMap From(string path, ImportOptions options, IProgress<double>? progress = null)
    {
        TextFile.RequireFile(path);
        return StartsAsJson(path)
            ? FromGeoJson(path, options)
            : FromWays(OsmExtract.Read(path, progress), path, options) with
            {
                Attribution = "© OpenStreetMap contributors, ODbL",
            };
    }

    private static bool StartsAsJson(string path)
    {
        using var file = File.OpenRead(path);
        if (!file.CanSeek)
        {
            throw new InvalidDataException($"{path}: a pipe cannot be imported. Save it as a file first.");
        }

        var start = new byte[256];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.FirstOrDefault(each => each is > 0x20 and < 0x7F) == '{'
            && !PbfBlocks.StartsHere(new MemoryStream(start));
    }

    private static ImportedMap FromGeoJson(string path, ImportOptions options)
    {
        using var collection = FeatureCollection.Parse(TextFile.Read(path, CampusFile.MaxBytes), path);
        if (!collection.IsInDegrees)
        {
            throw collection.Refusal("it is not in longitude and latitude. A map in metres needs no import");
        }

        if (collection.Features.All(feature => feature.Own("startid") is null))
        {
            return FromWays(DrawnWays.Of(collection), path, options);
        }

        // Someone has already chosen this graph's nodes and ids, so it is only projected.
        var frame = FrameFor([.. collection.Features.SelectMany(feature => feature.Points)], path, options);
        Point ToMetres(Point degrees) => frame.ToMetres(degrees) ?? throw collection.Refusal(
            $"[{degrees.X}, {degrees.Y}] is over {MapFrame.ReachM / 1000} km from the origin. Correct or remove it");
        var file = new RouteGraphReader(collection, ToMetres).Read();
        return new ImportedMap(file.Campus, frame) { Warnings = file.Warnings };
    }

    private static ImportedMap FromWays(OsmExtract extract, string path, ImportOptions options)
    {
        var places = extract.Ways.Values.SelectMany(way => way.Nodes).Where(extract.Places.ContainsKey);
        var frame = FrameFor([.. places.Select(node => extract.Places[node])], path, options);
        var ledger = new ImportLedger();
        var network = new NetworkBuilder(extract, frame, options, ledger).Build();
        if (network.Count > MostStretches || network.Stretches.Sum(each => each.LengthM) > LongestInAllM)
        {
            throw new InvalidDataException(
                $"{path}: more than the limit of {MostStretches} pieces of way, or of {LongestInAllM / 1000} km. "
                + "Keep the campus alone with --origin and --radius.");
        }

        Reachability.CloseTraps(network, ledger);
        new PavementFolder(network).Fold(ledger);

        // Shuttles may have driven a path that is now folded away.
        Reachability.CloseTraps(network, ledger);
        Reachability.DropIslands(network, ledger);
        new NetworkSimplifier(network, options.MergeM, ledger).Simplify();
        return network.Count > 0
            ? new ImportedMap(CampusAssembler.Assemble(network), frame)
            {
                Changes = ledger.Entries,
                Warnings = extract.Ways.Values.Any(way => way.Tags.Name?.Contains('\uFFFD') == true)
                    ? [$"{path}: some names are not UTF-8, and lost letters. Save the file as UTF-8."]
                    : [],
                ExactRoads = () => RoadsOf(extract, frame, options),
            }
            : throw new InvalidDataException(
                $"{path}: it has no road that a shuttle can drive and come back by. Take a larger area, or add "
                + "--drive-paths if shuttles may use footpaths.");
    }

    private static CampusGraph RoadsOf(OsmExtract extract, MapFrame frame, ImportOptions options)
    {
        var unreported = new ImportLedger();
        var network = new NetworkBuilder(extract, frame, options, unreported).Build();
        Reachability.CloseTraps(network, unreported);
        network.Stretches.FindAll(each => !each.Use.Drive).ForEach(network.Remove);
        new NetworkSimplifier(network, mergeM: 0, unreported).Simplify();
        return CampusAssembler.Assemble(network);
    }

    private static MapFrame FrameFor(List<Point> degrees, string path, ImportOptions options)
    {
        degrees.RemoveAll(point => !MapFrame.IsOnEarth(point));
        if (degrees.Count == 0)
        {
            throw new InvalidDataException(
                $"{path}: it has no streets or paths. It needs ways with a highway tag, and their nodes, each with "
                + "a latitude and a longitude.");
        }

        var amid = MapFrame.Amid(degrees);
        var (latitude, longitude) = options.Origin ?? (amid.LatitudeDeg, amid.LongitudeDeg);
        var frame = new MapFrame(latitude, longitude, options.YawDeg);
        return degrees.Exists(point => frame.ToMetres(point)?.Length <= options.RadiusM)
            ? frame
            : throw new InvalidDataException(
                $"{path}: nothing lies within {options.RadiusM} m of the origin. The ways are around "
                + $"--origin {amid.LatitudeDeg},{amid.LongitudeDeg} (latitude first).");
    }
}
