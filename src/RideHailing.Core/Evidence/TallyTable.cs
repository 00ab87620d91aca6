using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RideHailing.Core.Evidence;

/// <summary>
/// A recorder's running sums, in one row for each topic and minute. A topic's rows are chained from the newest, which
/// is nearly always the one wanted or next to it.
/// </summary>
internal sealed class TallyTable
{
    private readonly List<Row> rows = [];
    private readonly Dictionary<long, int> newest = [];
    private readonly List<int> changed = [];

    public static long TopicOf(CellKind kind, int subject, int destination = 0) =>
        ((long)kind << 32) | ((long)destination << 16) | (uint)subject;

    /// <summary>The sums of a topic in a slot of time, which count as changed from now.</summary>
    public ref Tally Open(long topic, long slot)
    {
        var minute = MinuteOf(slot);
        var held = CollectionsMarshal.AsSpan(rows);
        var first = newest.TryGetValue(topic, out var known) ? known : -1;
        var index = first;
        while (index >= 0 && held[index].Minute != minute)
        {
            index = held[index].Older;
        }

        if (index < 0)
        {
            newest[topic] = index = rows.Count;
            rows.Add(new Row { Topic = topic, Minute = minute, Older = first });
            held = CollectionsMarshal.AsSpan(rows);
        }

        ref var row = ref held[index];
        if (row.ChangedSlots == 0)
        {
            changed.Add(index);
        }

        var place = (int)(slot - (minute * Cell.SlotsPerMinute));
        row.ChangedSlots |= 1 << place;
        return ref row.Tallies[place];
    }

    /// <summary>The cells that changed since the last call, in order of slot and then of topic.</summary>
    public List<PageCells> TakeChanges(uint source)
    {
        var held = CollectionsMarshal.AsSpan(rows);
        var order = CollectionsMarshal.AsSpan(changed);
        Sort(order, held);
        var pages = new List<PageCells>();
        while (!order.IsEmpty)
        {
            var minute = held[order[0]].Minute;
            var (count, cells) = (0, 0);
            for (; count < order.Length && held[order[count]].Minute == minute; count++)
            {
                cells += int.PopCount(held[order[count]].ChangedSlots);
            }

            pages.Add(new(new PageId(Hourly: false, minute), Close(order[..count], held, new Cell[cells], source)));
            order = order[count..];
        }

        changed.Clear();
        return pages;
    }

    /// <summary>Drops the minutes before that of a slot. No change may be waiting.</summary>
    public void ForgetBefore(long slot)
    {
        var minute = MinuteOf(slot);
        rows.RemoveAll(row => row.Minute < minute);
        newest.Clear();
        for (var i = 0; i < rows.Count; i++)
        {
            ref var row = ref CollectionsMarshal.AsSpan(rows)[i];
            row.Older = newest.GetValueOrDefault(row.Topic, -1);
            newest[row.Topic] = i;
        }
    }

    public void Clear()
    {
        rows.Clear();
        newest.Clear();
        changed.Clear();
    }

    private static long MinuteOf(long slot) => (slot / Cell.SlotsPerMinute) - (slot % Cell.SlotsPerMinute < 0 ? 1 : 0);

    private static void Sort(Span<int> order, Span<Row> held)
    {
        var keys = order.Length <= 128 ? stackalloc Int128[order.Length] : new Int128[order.Length];
        for (var i = 0; i < order.Length; i++)
        {
            keys[i] = new Int128((ulong)held[order[i]].Minute, (ulong)held[order[i]].Topic);
        }

        keys.Sort(order);
    }

    private static Cell[] Close(ReadOnlySpan<int> order, Span<Row> held, Cell[] cells, uint source)
    {
        // Each slot's cells start after those of the slots before it.
        Span<int> next = stackalloc int[Cell.SlotsPerMinute + 1];
        foreach (var index in order)
        {
            for (var slots = held[index].ChangedSlots; slots != 0; slots &= slots - 1)
            {
                next[int.TrailingZeroCount(slots) + 1]++;
            }
        }

        for (var slot = 1; slot < next.Length; slot++)
        {
            next[slot] += next[slot - 1];
        }

        foreach (var index in order)
        {
            for (ref var row = ref held[index]; row.ChangedSlots != 0; row.ChangedSlots &= row.ChangedSlots - 1)
            {
                var slot = int.TrailingZeroCount(row.ChangedSlots);
                cells[next[slot]++] = new Cell(
                    source,
                    Subject: (ushort)row.Topic,
                    Destination: (ushort)(row.Topic >> 16),
                    Count: (ushort)Math.Min(row.Tallies[slot].Count, Cell.MaxPerSlot),
                    WindowDs: (ushort)Math.Round(10 * Math.Min(row.Tallies[slot].WindowS, Cell.SlotS)),
                    (CellKind)(row.Topic >> 32),
                    (byte)slot);
            }
        }

        return cells;
    }

    internal struct Tally
    {
        public double WindowS;
        public int Count;
    }

    [InlineArray(Cell.SlotsPerMinute)]
    private struct Slots
    {
        private Tally first;
    }

    private struct Row
    {
        public long Topic;
        public long Minute;
        public int Older;
        public int ChangedSlots;
        public Slots Tallies;
    }
}
