using System.Text.Json;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Maps;
using RideHailing.Nodes.Replay.Csv;
using RideHailing.Nodes.Storage;
using RideHailing.Nodes.Trips;

namespace RideHailing.Nodes.Flows;

/// <summary>Reads flows from a store, or from the CSV or JSON of <c>replay</c> and <c>beliefs export</c>.</summary>
internal sealed class FlowFile(string path, CampusGraph campus)
{
    private static readonly string[] Columns = ["from", "to", "count", "window_s"];

    private readonly double[] walkers = new double[campus.Links.Count];
    private readonly double[] windowsS = new double[campus.Links.Count];
    private readonly HashSet<Link> seen = [];

    /// <summary>Whether a file is SQLite, or is so named, empty or absent, which a store's reader judges.</summary>
    public static bool IsStore(string path)
    {
        if (!File.Exists(path) || Path.GetExtension(path).Equals(".db", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        using var stream = File.OpenRead(path);
        Span<byte> start = stackalloc byte[15];
        return start[..stream.Read(start)] is var read && (read.IsEmpty || read.SequenceEqual("SQLite format 3"u8));
    }

    /// <summary>Whether a text file holds flows on links, and not trips.</summary>
    public static bool IsExport(string path) => HeadingOf(path) is not null || IsJson(path);

    /// <exception cref="InvalidDataException">The file holds no flows on this map.</exception>
    public MeasuredFlows Read(Action<string> warn)
    {
        TextFile.RequireFile(path);
        var flows = IsStore(path) ? ReadStore(warn) : ReadExport(warn);
        return flows.WindowS.Sum() > 0
            ? flows
            : throw new InvalidDataException($"{path}: no link of this map was watched in it.");
    }

    private static TableHeading? HeadingOf(string path) =>
        TableHeading.Candidates(path).Find(heading => Columns.All(name => heading.IndexOf(name) >= 0));

    private static bool IsJson(string path)
    {
        using var lines = new TableLines(path);
        return lines.MoveNext() && lines.Current.TrimStart() is ['{', ..];
    }

    private MeasuredFlows ReadStore(Action<string> warn)
    {
        var totals = EvidenceTotals.Of(campus, StateStore.ReadEvidence(path, campus, warn));
        string[] notes = totals.Riders.Sum() is > 0 and var riders
            ? [$"{path}: its {riders:F0} riders never walked, so they are not in the flows."]
            : [];
        return new MeasuredFlows(path, totals.Walkers, totals.WindowS, notes);
    }

    private MeasuredFlows ReadExport(Action<string> warn)
    {
        var bad = new BadRows(path);
        foreach (var (place, cells, fault) in IsJson(path) ? JsonLinks() : CsvLinks())
        {
            if ((fault ?? Add(cells)) is { } problem)
            {
                bad.Add(place, problem);
            }
        }

        if (seen.Count == 0 && bad.First is { } first)
        {
            throw new InvalidDataException($"{first} No other row is a link of this map either.");
        }

        bad.Warnings.ToList().ForEach(warn);
        return new MeasuredFlows(path, walkers, windowsS, [.. bad.Warnings.TakeLast(1)]) { BadRows = bad.Count };
    }

    private IEnumerable<(string Place, string[] Cells, string? Fault)> CsvLinks()
    {
        var heading = HeadingOf(path) ?? throw new InvalidDataException(
            $"{path}: it is neither a store nor flows with the headings {string.Join(", ", Columns)}.");
        var indices = Array.ConvertAll(Columns, heading.IndexOf);
        heading.RequireUnrepeated(indices, path);
        using var rows = new TableRows(path, heading);
        while (rows.MoveNext())
        {
            yield return ($"line {rows.Line}", Array.ConvertAll(indices, i => rows.Cells[i].ToString()), rows.Fault);
        }
    }

    private List<(string Place, string[] Cells, string? Fault)> JsonLinks()
    {
        try
        {
            using var json = JsonDocument.Parse(TextFile.Read(path, CampusFile.MaxBytes));
            return
            [
                .. json.RootElement.GetProperty("links").EnumerateArray().Select((link, i) =>
                    ($"link {i + 1}", Array.ConvertAll(Columns, key => $"{link.GetProperty(key)}"), default(string))),
            ];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InvalidDataException(
                $"{path}: it is not the JSON of `replay` or `beliefs export`, whose links have "
                + $"{string.Join(", ", Columns)}.");
        }
    }

    /// <summary>Returns what is wrong with a link's cells, if anything.</summary>
    private string? Add(string[] cells)
    {
        var numbers = new double[Columns.Length];
        for (var i = 0; i < numbers.Length; i++)
        {
            var cell = TableNumber.Ungrouped(cells[i]);
            if (TableNumber.MayHaveThousands(cell, ','))
            {
                return $"the mark in {cells[i]} may be for thousands or for decimals";
            }

            var isWhole = Columns[i] != "window_s";
            var least = Columns[i] is "from" or "to" ? int.MinValue : 0;
            if (!TableNumber.TryParse(cell, out numbers[i]) || numbers[i] < least || numbers[i] > int.MaxValue
                || (isWhole && !double.IsInteger(numbers[i])))
            {
                return $"'{Spelling.Excerpt(cells[i])}' cannot be its {Columns[i]}";
            }
        }

        if (campus.FindNode((int)numbers[0]) is not { } from || campus.FindNode((int)numbers[1]) is not { } to
            || campus.FindLink(from, to) is not { } link)
        {
            return $"the map has no link from {numbers[0]} to {numbers[1]}";
        }

        if (!seen.Add(link))
        {
            return $"the link from {numbers[0]} to {numbers[1]} is given twice";
        }

        walkers[link.Id.Index] = numbers[2];
        windowsS[link.Id.Index] = numbers[3];
        return null;
    }
}
