using RideHailing.Maps;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>A line near the top of a table that may be its heading row.</summary>
/// <param name="Line">Which, from one.</param>
/// <param name="Separator">What parts its cells.</param>
/// <param name="Cells">The headings.</param>
internal sealed record TableHeading(long Line, char Separator, string[] Cells)
{
    public const int MostTitleLines = 50;
    public const int MostColumns = 4096;

    private const int LongestHeading = 200;

    /// <summary>Each of the first lines, parted in each way that gives several cells.</summary>
    /// <exception cref="InvalidDataException">The file is absent, or is not text.</exception>
    public static List<TableHeading> Candidates(string path)
    {
        RequireText(path);
        var found = new List<TableHeading>();
        var cells = new TableCells();
        using var lines = new TableLines(path);
        while (lines.Number < MostTitleLines && lines.MoveNext())
        {
            foreach (var separator in ",;\t|")
            {
                if (cells.Split(lines.Current, separator) == TableCells.Quoting.Sound
                    && cells.Count is > 1 and <= MostColumns)
                {
                    var headings = Array.ConvertAll(cells.ToArray(), cell => cell.Length > LongestHeading ? "" : cell);
                    found.Add(new TableHeading(lines.Number, separator, headings));
                }
            }
        }

        return found;
    }

    /// <summary>Where a heading is, whatever its letter case and punctuation; -1 if it is not there.</summary>
    public int IndexOf(string heading) =>
        Array.FindIndex(Cells, cell => ColumnNames.Bare(cell) == ColumnNames.Bare(heading));

    /// <exception cref="InvalidDataException">Another column has the heading of one of these.</exception>
    public void RequireUnrepeated(IEnumerable<int> used, string path)
    {
        var bare = Array.ConvertAll(Cells, ColumnNames.Bare);
        foreach (var index in used.Where(index => bare.Count(other => other == bare[index]) > 1))
        {
            throw new InvalidDataException(
                $"{path}, line {Line}: two columns are headed '{Spelling.Excerpt(Cells[index])}'. Rename one.");
        }
    }

    public override string ToString() => string.Join(", ", Cells.Take(30).Select(Spelling.Excerpt));

    private static void RequireText(string path)
    {
        TextFile.RequireFile(path);
        using var stream = File.OpenRead(path);
        if (!stream.CanSeek)
        {
            throw new InvalidDataException($"{path}: a table is read more than once, so it cannot be a pipe.");
        }

        Span<byte> start = stackalloc byte[4];
        var form = start[..stream.Read(start)] switch
        {
            [0x50, 0x4B, 3, 4] => "a zip archive or a workbook",
            [0x1F, 0x8B, ..] => "packed with gzip",
            [0x50, 0x41, 0x52, 0x31] => "Parquet",
            _ => null,
        };
        if (form is not null)
        {
            throw new InvalidDataException($"{path}: this is {form}. Unpack it, or save it as CSV.");
        }
    }
}
