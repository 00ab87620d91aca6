using System.Text;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Osm;

namespace RideHailing.Maps.Import.Sources;

/// <summary>Reads the files of one import into one extract. Each is known by its content, not by its name.</summary>
/// <param name="options">How to read them.</param>
/// <param name="ledger">Where doubts about them go.</param>
/// <param name="progress">Hears how much of a large file is read.</param>
internal sealed class SourceFiles(ImportOptions options, ImportLedger ledger, IProgress<double>? progress)
{
    private const long MaxBytes = 1L << 30;

    private GeoBox? hull;
    private bool anyStatesBounds;

    public OsmExtract Extract { get; } = new();

    /// <summary>What the files say that they cover, if any does. One that does not say covers its own ways.</summary>
    public GeoBox? Bounds => anyStatesBounds ? hull : null;

    /// <summary>A route graph, whose nodes and links someone has chosen already. The caller disposes of it.</summary>
    public FeatureCollection? RouteGraph { get; private set; }

    /// <summary>Whether any file was more than a list of places.</summary>
    public bool HasMapData { get; private set; }

    /// <exception cref="InvalidDataException">The file is damaged, too large, or in a form not read.</exception>
    public void Read(string path)
    {
        TextFile.RequireFile(path);
        Extract.Source = path;
        var before = Extract.Ways.Keys.ToHashSet();
        var notes = ReadAnyForm(path);
        var added = Extract.Ways.Values.Where(way => way.IsHighway && !before.Contains(way.Id))
            .SelectMany(way => way.Nodes).Where(Extract.Positions.ContainsKey).Select(node => Extract.Positions[node]);
        hull = GeoBox.Hull(hull, notes.Bounds ?? GeoBox.Around([.. added]));
        anyStatesBounds |= notes.Bounds is not null;
        if (notes.Remark is { Length: > 0 } remark)
        {
            ledger.Warn(
                $"{path}: the file may be incomplete, since Overpass left a remark in it: "
                + $"\"{Spelling.Excerpt(remark)}\". Ask again, for a smaller area or with a longer timeout.");
        }
    }

    private OsmFileNotes ReadAnyForm(string path)
    {
        using var file = File.OpenRead(path);
        if (!file.CanSeek)
        {
            throw new InvalidDataException($"{path}: a pipe cannot be imported. Save it as a file first.");
        }

        Extract.Require(file.Length <= MaxBytes, MaxBytes >> 20, "MiB");
        var start = new byte[Math.Min(file.Length, 4096)];
        file.ReadExactly(start);
        file.Position = 0;
        var text = Encoding.GetEncoding(TextFile.EncodingOf(start).CodePage).GetString(start)
            .TrimStart('\uFEFF').TrimStart();
        var isPbf = PbfBlocks.StartsHere(file);
        if (!isPbf && ForeignForms.ProblemWith(start, text) is { } problem)
        {
            throw new InvalidDataException($"{path}: {problem}.");
        }

        if (file.Length == 0)
        {
            throw new InvalidDataException($"{path}: it is empty. Export it again.");
        }

        if (!isPbf && text is not ['<' or '{' or '/', ..])
        {
            ReadTable(path, text);
            return new OsmFileNotes();
        }

        HasMapData = true;
        if (!isPbf && text[0] != '<')
        {
            return ReadJson(path);
        }

        Extract.NeedsCredit = true;
        return isPbf ? OsmPbfReader.Read(file, Extract, progress) : OsmXmlReader.Read(file, Extract, progress);
    }

    private void ReadTable(string path, string start)
    {
        var isTable = PlaceTable.Find(start.ReplaceLineEndings("\n")) is not null;
        var text = isTable ? TextFile.Read(path, PlaceTable.MaxBytes) : "";
        var table = PlaceTable.Find(text) ?? throw new InvalidDataException(
            $"{path}: this is not OpenStreetMap XML or PBF, Overpass JSON, GeoJSON or GTFS stops.txt. A CSV of places "
            + "needs the headings name, lat and lon.");
        table.Read(text, Extract, ledger);
    }

    private OsmFileNotes ReadJson(string path)
    {
        var document = JsonText.Parse(TextFile.Read(path, CampusFile.MaxBytes), path);
        try
        {
            if (OverpassJsonReader.Reads(document.RootElement))
            {
                Extract.NeedsCredit = true;
                return OverpassJsonReader.Read(document.RootElement, Extract);
            }

            var collection = new FeatureCollection(document, path);
            if (collection.Features.All(feature => feature.Own("startid") is null))
            {
                return new GeoJsonSource(collection, Extract, ledger).Read(options.Crs);
            }

            RouteGraph = collection;
            document = null;
            return new OsmFileNotes();
        }
        finally
        {
            document?.Dispose();
        }
    }
}
