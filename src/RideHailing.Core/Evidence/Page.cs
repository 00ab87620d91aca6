using System.Runtime.InteropServices;

namespace RideHailing.Core.Evidence;

/// <summary>The standing cells of one minute or hour, in the order of their keys.</summary>
internal sealed class Page(PageId id)
{
    /// <summary>
    /// About four times what a hundred shuttles fill. Past it the lowest keys stay, so full pages still come to agree.
    /// </summary>
    public const int MaxCells = 32768;

    private const int NearbyCells = 16;

    private readonly List<Cell> cells = [];
    private int latest;

    public PageId Id { get; } = id;

    public ReadOnlySpan<Cell> Cells => CollectionsMarshal.AsSpan(cells);

    /// <summary>Equal for pages that hold the same cells.</summary>
    public ulong Digest { get; private set; }

    public PageCells Copy() => new(Id, [.. cells]);

    /// <summary>The cells of one subject in one slot.</summary>
    public ReadOnlySpan<Cell> About(CellKind kind, int subject, int slot)
    {
        var first = new Cell(0, (ushort)subject, 0, 0, 0, kind, (byte)slot);
        var rest = Cells[PlaceOf(first.Key, Cells)..];
        var count = 0;
        while (count < rest.Length
            && (rest[count].Kind, rest[count].Subject, rest[count].Slot) == (kind, subject, slot))
        {
            count++;
        }

        return rest[..count];
    }

    public void Merge(Cell cell)
    {
        var span = CollectionsMarshal.AsSpan(cells);
        var key = cell.Key;
        var low = latest = PlaceOf(key, span);
        if (low < span.Length && span[low].Key == key)
        {
            if (!cell.Beats(span[low]))
            {
                return;
            }

            Digest -= span[low].Hash;
            span[low] = cell;
        }
        else if (low < MaxCells)
        {
            if (span.Length == MaxCells)
            {
                Digest -= span[^1].Hash;
                cells.RemoveAt(MaxCells - 1);
            }

            cells.Insert(low, cell);
        }
        else
        {
            return;
        }

        Digest += cell.Hash;
    }

    public void Merge(ReadOnlySpan<Cell> some)
    {
        cells.EnsureCapacity(Math.Min(some.Length, MaxCells));
        foreach (var cell in some)
        {
            Merge(cell);
        }
    }

    /// <summary>The first place with this key or a greater. It is most often just after the latest.</summary>
    private int PlaceOf(ulong key, ReadOnlySpan<Cell> span)
    {
        var (low, high) = (0, Math.Min(latest, span.Length));
        if (high == 0 || span[high - 1].Key < key)
        {
            var nearby = Math.Min(span.Length, high + NearbyCells);
            for (low = high; low < nearby; low++)
            {
                if (span[low].Key >= key)
                {
                    return low;
                }
            }

            high = span.Length;
        }

        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = span[middle].Key < key ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
