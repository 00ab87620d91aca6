using System.Globalization;
using Microsoft.VisualBasic.FileIO;
using RideHailing.Core.Campus;
using RideHailing.Maps.Osm;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Sources;

/// <summary>Reads GTFS stops.txt, or a CSV of places with a name, a latitude and a longitude.</summary>
internal sealed class PlaceTable
{
    public const int MaxBytes = 16 << 20;

    /// <summary>A spreadsheet may have a title above its headings.</summary>
    private const int MostLinesAbove = 10;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];
    private static readonly string[] NameHeadings = ["stopname", "name", "place", "placename", "title", "building"];
    private static readonly string[] LatitudeHeadings = ["stoplat", "lat", "latitude"];
    private static readonly string[] LongitudeHeadings = ["stoplon", "lon", "lng", "long", "longitude"];
    private static readonly string[] OtherNameHeadings = ["othernames", "altname", "shortname", "aliases", "stopcode"];

    private readonly string delimiter;
    private readonly int line;
    private readonly List<string> headings;

    private PlaceTable(string delimiter, int line, string text)
    {
        this.delimiter = delimiter;
        this.line = line;
        headings = [.. text.ToLowerInvariant().Split(delimiter).Select(LettersOf)];
    }

    /// <summary>The table whose headings are near the start of some text, if there is one.</summary>
    public static PlaceTable? Find(string text) => text.Split('\n', MostLinesAbove + 1).Take(MostLinesAbove)
        .SelectMany((row, index) => Delimiters.Select(delimiter => new PlaceTable(delimiter, index, row)))
        .FirstOrDefault(table => new[] { NameHeadings, LatitudeHeadings, LongitudeHeadings }
            .All(wanted => table.headings.Intersect(wanted).Any()));

    /// <exception cref="InvalidDataException">A row has no sound position.</exception>
    public void Read(string text, OsmExtract extract, ImportLedger ledger)
    {
        var rows = text.Split('\n', line + 2).ElementAtOrDefault(line + 1) ?? "";
        using var parser = new TextFieldParser(new StringReader(rows));
        parser.SetDelimiters(delimiter);
        while (!parser.EndOfData)
        {
            var where = $"{extract.Source}, line {line + 1 + parser.LineNumber}";
            try
            {
                if (parser.ReadFields() is { } cells && cells.Any(cell => cell.Length > 0))
                {
                    Add(cells, where, extract, ledger);
                }
            }
            catch (MalformedLineException)
            {
                throw new InvalidDataException($"{where}: a quotation mark is not closed. Double those within a name.");
            }
        }
    }

    private static string LettersOf(string heading) => string.Concat(heading.Where(char.IsLetter));

    private void Add(string[] cells, string where, OsmExtract extract, ImportLedger ledger)
    {
        string Cell(params string[] wanted) =>
            cells.ElementAtOrDefault(headings.IndexOf(wanted.FirstOrDefault(headings.Contains, wanted[0]))) ?? "";
        double Degrees(string[] wanted, double most, string what) =>
            double.TryParse(Cell(wanted).Replace(',', '.').Replace('−', '-'), NumberStyles.Float, null, out var number)
            && Math.Abs(number) <= most
                ? number
                : throw new InvalidDataException(
                    $"{where}: the {what} is \"{Spelling.Excerpt(Cell(wanted))}\". "
                    + $"Write degrees from -{most} to {most}.");

        if (cells.Skip(headings.Count).Any(cell => cell.Length > 0))
        {
            throw new InvalidDataException(
                $"{where}: it has more cells than headings. Quote those with a \"{delimiter}\".");
        }

        // In GTFS, a location_type of 1 is a station, 2 an entrance, and 3 and 4 are points within a station.
        var kind = headings.Contains("stoplat") ? $"gtfs {Cell("locationtype").Split('.')[0]}" : Cell("kind", "type");
        (string, string)? tag = SearchWords.Of(kind) switch
        {
            "gtfs" or "gtfs 0" or "stop" or "bus stop" => ("highway", "bus_stop"),
            "gtfs 2" or "entrance" => ("entrance", "yes"),
            "gtfs 3" or "gtfs 4" => null,
            "building" => ("building", "yes"),
            _ => ("amenity", "yes"),
        };
        if (tag is null || Cell(NameHeadings).Length == 0)
        {
            ledger.Add("Dropped: listed places with no name, or within a station", 0);
            return;
        }

        var others = string.Join(';', OtherNameHeadings.Select(each => Cell(each)).Where(cell => cell.Length > 0));
        var degrees = new Point(
            Degrees(LongitudeHeadings, 180, "longitude"), Degrees(LatitudeHeadings, 90, "latitude"));
        var id = extract.MakeUpId();
        extract.AddNode(id, degrees, new OsmTags([tag.Value, ("name", Cell(NameHeadings)), ("alt_name", others)]));
        extract.DrawnNodes.Add(id);
    }
}
