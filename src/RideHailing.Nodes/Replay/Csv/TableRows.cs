namespace RideHailing.Nodes.Replay.Csv;

/// <summary>The rows below a heading that hold anything. A row that is malformed spoils no other.</summary>
internal sealed class TableRows(string path, TableHeading heading) : IDisposable
{
    private const int MostLinesInARow = 20;

    private readonly TableLines lines = new(path);

    // Lines that were read in search of a closing quotation mark.
    private readonly List<string> ahead = [];

    public TableCells Cells { get; } = new();

    /// <summary>Where the latest row starts.</summary>
    public long Line { get; private set; }

    /// <summary>Why the latest row's cells cannot be trusted, if they cannot.</summary>
    public string? Fault { get; private set; }

    /// <exception cref="InvalidDataException">A line is too long, or is not text.</exception>
    public bool MoveNext()
    {
        while (ahead.Count > 0 || lines.MoveNext())
        {
            Line = lines.Number - Math.Max(0, ahead.Count - 1);
            var text = ahead.Count > 0 ? ahead[0] : lines.Current;
            ahead.RemoveRange(0, Math.Min(1, ahead.Count));
            if (Line <= heading.Line)
            {
                continue;
            }

            var quoting = Cells.Split(text, heading.Separator);
            var isSound = quoting == TableCells.Quoting.Sound
                || (quoting == TableCells.Quoting.Open && CloseQuotes(text.ToString()));
            Fault = !isSound ? "a quotation mark is out of place"
                : !Cells.AreEmptyFrom(heading.Cells.Length) ? "it has more cells than there are headings"
                : null;
            if (!isSound || !Cells.AreEmptyFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => lines.Dispose();

    /// <summary>Takes the next lines as part of a quoted cell, if that makes a whole row.</summary>
    private bool CloseQuotes(string row)
    {
        for (var taken = 0; taken < MostLinesInARow; taken++)
        {
            if (taken == ahead.Count)
            {
                if (!lines.MoveNext())
                {
                    return false;
                }

                ahead.Add(lines.Current.ToString());
            }

            row += $"\n{ahead[taken]}";
            if (Cells.Split(row, heading.Separator) is not TableCells.Quoting.Open and var quoting)
            {
                var isWhole = quoting == TableCells.Quoting.Sound && Cells.Count == heading.Cells.Length;
                ahead.RemoveRange(0, isWhole ? taken + 1 : 0);
                return isWhole;
            }
        }

        return false;
    }
}
