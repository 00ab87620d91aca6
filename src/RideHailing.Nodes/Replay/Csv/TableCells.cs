namespace RideHailing.Nodes.Replay.Csv;

/// <summary>The cells of one row, trimmed and out of their quotation marks. It is filled again for each row.</summary>
internal sealed class TableCells
{
    /// <summary>As a separator, any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    private readonly List<(int Start, int Length)> cells = [];
    private char[] text = [];

    public enum Quoting
    {
        Sound,

        /// <summary>The row ends inside a quoted cell.</summary>
        Open,

        /// <summary>Something follows a closing mark.</summary>
        Misplaced,
    }

    public int Count => cells.Count;

    /// <summary>Empty beyond the last.</summary>
    public ReadOnlySpan<char> this[int index] =>
        index < cells.Count ? text.AsSpan(cells[index].Start, cells[index].Length).Trim() : [];

    /// <param name="row">Without its line end.</param>
    /// <param name="separator">What parts the cells.</param>
    /// <param name="singly">Whether each of <see cref="Spaces"/> parts two cells, so that one can be empty.</param>
    public Quoting Split(ReadOnlySpan<char> row, char separator, bool singly = false)
    {
        text = text.Length < row.Length ? new char[2 * row.Length] : text;
        cells.Clear();
        var inRuns = separator == Spaces && !singly;
        var other = inRuns ? '\t' : separator;
        row = inRuns ? row.Trim() : row;
        for (var used = 0; ; row = row[1..])
        {
            row = separator == Spaces && singly ? row : inRuns ? row.TrimStart() : row.TrimStart(' ');
            var length = 0;
            var isQuoted = row is ['"', ..];
            if (isQuoted && !Unquote(ref row, text.AsSpan(used), out length))
            {
                return Quoting.Open;
            }

            var plain = row.IndexOfAny(separator, other) is >= 0 and var stop ? row[..stop] : row;
            if (isQuoted && !plain.IsWhiteSpace())
            {
                return Quoting.Misplaced;
            }

            plain.CopyTo(text.AsSpan(used + length));
            cells.Add((used, length + plain.Length));
            used += length + plain.Length;
            row = row[plain.Length..];
            if (row.IsEmpty)
            {
                return Quoting.Sound;
            }
        }
    }

    public bool AreEmptyFrom(int index)
    {
        while (index < Count && this[index].IsEmpty)
        {
            index++;
        }

        return index >= Count;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    /// <summary>Copies a quoted cell, in which a doubled mark stands for one, and steps past it.</summary>
    private static bool Unquote(ref ReadOnlySpan<char> row, Span<char> cell, out int length)
    {
        length = 0;
        for (var i = 1; i < row.Length; i++)
        {
            if (row[i] == '"' && row[++i..] is not ['"', ..])
            {
                row = row[i..];
                return true;
            }

            cell[length++] = row[i];
        }

        return false;
    }
}
