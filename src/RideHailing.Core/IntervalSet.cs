using System.Runtime.InteropServices;

namespace RideHailing.Core;

/// <summary>A union of intervals of time. It is quickest when new intervals lie near the latest.</summary>
internal sealed class IntervalSet
{
    private readonly List<Interval> parts = [];

    /// <summary>Adds an interval, and replaces <paramref name="gained"/> with the pieces that were new.</summary>
    public void Add(Interval interval, List<Interval> gained)
    {
        gained.Clear();
        if (interval.IsEmpty)
        {
            return;
        }

        // Most often it only lengthens the latest.
        if (CollectionsMarshal.AsSpan(parts) is [.., var last] all
            && interval.From >= last.From && interval.From <= last.To)
        {
            if (interval.To > last.To)
            {
                gained.Add(new Interval(last.To, interval.To));
                all[^1] = new Interval(last.From, interval.To);
            }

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
