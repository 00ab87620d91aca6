using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RideHailing.Core;

/// <summary>A union of intervals of time. It is quickest when new intervals lie near the latest.</summary>
internal sealed class IntervalSet
{
    private readonly List<Interval> parts = [];

    /// <summary>Adds an interval if it only lengthens the latest at one end, as most do, or lies within it.</summary>
    /// <param name="interval">It is not empty.</param>
    /// <param name="gained">The piece that was new, which may be empty.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLengthen(Interval interval, out Interval gained)
    {
        var all = CollectionsMarshal.AsSpan(parts);
        gained = default;
        if (all.IsEmpty)
        {
            return false;
        }

        ref var last = ref all[^1];
        if (interval.From >= last.From && interval.From <= last.To)
        {
            gained = new Interval(last.To, double.MaxNative(last.To, interval.To));
            last = new Interval(last.From, gained.To);
            return true;
        }

        if (interval.To >= last.From && interval.To <= last.To && (all.Length == 1 || all[^2].To < interval.From))
        {
            gained = new Interval(interval.From, last.From);
            last = new Interval(gained.From, last.To);
            return true;
        }

        return false;
    }

    /// <summary>Adds an interval, and replaces <paramref name="gained"/> with the pieces that were new.</summary>
    public void Add(Interval interval, List<Interval> gained)
    {
        gained.Clear();
        if (interval.IsEmpty)
        {
            return;
        }

        var first = parts.Count;
        while (first > 0 && parts[first - 1].To >= interval.From)
        {
            first--;
        }

        var merged = interval;
        var reached = interval.From;
        var end = first;
        for (; end < parts.Count && parts[end].From <= interval.To; end++)
        {
            if (parts[end].From > reached)
            {
                gained.Add(new Interval(reached, parts[end].From));
            }

            reached = parts[end].To;
            merged = new Interval(Math.Min(merged.From, parts[end].From), Math.Max(merged.To, reached));
        }

        if (reached < interval.To)
        {
            gained.Add(new Interval(reached, interval.To));
        }

        if (end == first)
        {
            parts.Insert(first, merged);
            return;
        }

        parts[first] = merged;
        if (end > first + 1)
        {
            parts.RemoveRange(first + 1, end - first - 1);
        }
    }

    public bool Contains(double time)
    {
        for (var i = parts.Count - 1; i >= 0 && parts[i].To >= time; i--)
        {
            if (parts[i].From <= time)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Drops the intervals that end before a time.</summary>
    public void ForgetBefore(double time)
    {
        while (parts.Count > 0 && parts[0].To < time)
        {
            parts.RemoveAt(0);
        }
    }
}
