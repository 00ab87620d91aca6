using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RideHailing.Core.Evidence;

/// <summary>
/// A recorder's running sums, in one row for each topic and minute. A topic's rows are chained from the latest minute,
/// and those used lately are found without a search.
/// </summary>
internal sealed class TallyTable
{
    // Rows come in blocks, so that none is ever copied to make room.
    private const int BlockRows = 64;

    // Enough for the few minutes of each link in view. It is a power of two.
    private const int Remembered = 256;

    private readonly List<TallyRow[]> blocks = [new TallyRow[BlockRows]];
    private readonly Dictionary<long, int> newest = [];
    private readonly int[] recent = new int[Remembered];
    private readonly List<int> changed = [];
    private int count;

    private ref TallyRow this[int index] => ref blocks[(int)((uint)index / BlockRows)][(uint)index % BlockRows];

    public static long TopicOf(CellKind kind, int subject, int destination = 0) =>
        ((long)kind << 32) | ((long)destination << 16) | (uint)subject;

    public static long SlotOf(double timeS) => (long)Math.Floor(timeS / Cell.SlotS);

    /// <summary>Shares a window out among its slots.</summary>
    public void AddWindow(long topic, Interval times, double share)
    {
        var slot = SlotOf(times.From);
        for (var fromS = slot * (double)Cell.SlotS; fromS < times.To; fromS = ++slot * (double)Cell.SlotS)
        {
            var toS = (slot + 1) * (double)Cell.SlotS;
            var partS = double.MinNative(times.To, toS) - double.MaxNative(times.From, fromS);
            Open(topic, slot).WindowS += share * partS;
        }
    }

    public int CountIn(long topic, long slot)
    {
        var minute = MinuteOf(slot);
        return this[Find(topic, minute)].Tallies[(int)(slot - (minute * Cell.SlotsPerMinute))].Count;
    }

    /// <summary>The sums of a topic in a slot of time, which count as changed from now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref SlotTally Open(long topic, long slot)
    {
        var minute = MinuteOf(slot);
        ref var index = ref recent[((topic * 5) + (topic >> 27) + minute) & (Remembered - 1)];
        ref var row = ref this[index];
        if (index >= count || row.Topic != topic || row.Minute != minute)
        {
            index = Find(topic, minute);
            row = ref this[index];
        }

        if (row.ChangedSlots == 0)
        {
            changed.Add(index);
        }

        var place = (int)(slot - (minute * Cell.SlotsPerMinute));
        row.ChangedSlots |= 1 << place;
        return ref row.Tallies[place];
    }

    /// <summary>Adds the cells that changed since the last call, in order of slot and then of topic.</summary>
    public void TakeChanges(uint source, List<PageCells> pages)
    {
        var order = CollectionsMarshal.AsSpan(changed);
        Sort(order);
        while (!order.IsEmpty)
        {
            var minute = this[order[0]].Minute;
            var rows = 1;
            while (rows < order.Length && this[order[rows]].Minute == minute)
            {
                rows++;
            }

            pages.Add(new PageCells(new PageId(Hourly: false, minute), Close(order[..rows], source)));
            order = order[rows..];
        }

        changed.Clear();
    }

    /// <summary>Drops the minutes before that of a slot. No change may be waiting.</summary>
    public void ForgetBefore(long slot)
    {
        var (minute, held) = (MinuteOf(slot), count);
        Clear();
        for (var i = 0; i < held; i++)
        {
            if (this[i].Minute >= minute)
            {
                var row = this[i];
                this[Find(row.Topic, row.Minute)].Tallies = row.Tallies;
            }
        }
    }

    public void Clear()
    {
        count = 0;
        newest.Clear();
        changed.Clear();
    }

    private static long MinuteOf(long slot) => (slot / Cell.SlotsPerMinute) - (slot % Cell.SlotsPerMinute < 0 ? 1 : 0);

    /// <summary>Adds the row if there is none.</summary>
    private int Find(long topic, long minute)
    {
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(newest, topic, out var isKnown);
        index = isKnown ? index : -1;
        while (index >= 0 && this[index].Minute > minute)
        {
            index = ref this[index].Older;
        }

        if (index >= 0 && this[index].Minute == minute)
        {
            return index;
        }

        if (count == blocks.Count * BlockRows)
        {
            blocks.Add(new TallyRow[BlockRows]);
        }

        this[count] = new TallyRow { Topic = topic, Minute = minute, Older = index };
        return index = count++;
    }

    private void Sort(Span<int> order)
    {
        var keys = order.Length <= 128 ? stackalloc Int128[order.Length] : new Int128[order.Length];
        for (var i = 0; i < order.Length; i++)
        {
            keys[i] = new Int128((ulong)this[order[i]].Minute, (ulong)this[order[i]].Topic);
        }

        keys.Sort(order);
    }

    private Cell[] Close(ReadOnlySpan<int> order, uint source)
    {
        // Each slot's cells start after those of the slots before it.
        Span<int> next = stackalloc int[Cell.SlotsPerMinute + 1];
        foreach (var index in order)
        {
            for (var slots = this[index].ChangedSlots; slots != 0; slots &= slots - 1)
            {
                next[int.TrailingZeroCount(slots) + 1]++;
            }
        }

        for (var slot = 1; slot < next.Length; slot++)
        {
            next[slot] += next[slot - 1];
        }

        var cells = new Cell[next[^1]];
        foreach (var index in order)
        {
            for (ref var row = ref this[index]; row.ChangedSlots != 0; row.ChangedSlots &= row.ChangedSlots - 1)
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

    internal struct SlotTally
    {
        public double WindowS;
        public int Count;
    }

    [InlineArray(Cell.SlotsPerMinute)]
    private struct MinuteTallies
    {
        private SlotTally first;
    }

    private struct TallyRow
    {
        public long Topic;
        public long Minute;
        public int Older;
        public int ChangedSlots;
        public MinuteTallies Tallies;
    }
}
