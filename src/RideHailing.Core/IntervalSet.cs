using System.Runtime.CompilerServices;

namespace RideHailing.Core;

/// <summary>A union of intervals of time. It is quickest when new intervals lie near the latest.</summary>
internal sealed class IntervalSet
{
    private static readonly Interval Nothing = new(double.NegativeInfinity, double.NegativeInfinity);

    // The latest part is kept apart from those before it, and most sets never have any other.
    private Interval latest = Nothing;
    private List<Interval>? earlier;
    private double earlierTo = double.NegativeInfinity;

    /// <summary>Adds an interval if it meets the latest part and no other, as most do.</summary>
    /// <param name="interval">It is not empty.</param>
    /// <param name="was">What that part was before.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLengthen(Interval interval, out Interval was)
    {
        was = new Interval(latest.From, latest.To);
        if (interval.From > was.To || interval.To < was.From || interval.From <= earlierTo)
        {
            return false;
        }

        latest = new Interval(double.MinNative(was.From, interval.From), double.MaxNative(was.To, interval.To));
        return true;
    }

    /// <summary>Adds an interval, and replaces <paramref name="gained"/> with the pieces that were new.</summary>
    public void Add(Interval interval, List<Interval> gained)
    {
        gained.Clear();
        if (interval.IsEmpty)
        {
            return;
        }

        if (latest.IsEmpty)
        {
            gained.Add(latest = interval);
            return;
        }

        var parts = earlier ??= [];
        parts.Add(latest);
        Join(parts, interval, gained);
        latest = parts[^1];
        parts.RemoveAt(parts.Count - 1);
        earlierTo = parts.Count > 0 ? parts[^1].To : double.NegativeInfinity;
    }

    public bool Contains(double time)
    {
        for (var i = (earlier?.Count ?? 0) - 1; i >= 0 && earlier![i].To >= time; i--)
        {
            if (earlier[i].From <= time)
            {
                return true;
            }
        }

        return time >= latest.From && time <= latest.To;
    }

    /// <summary>Drops the intervals that end before a time.</summary>
    public void ForgetBefore(double time)
    {
        if (earlierTo < time)
        {
            earlier?.Clear();
            earlierTo = double.NegativeInfinity;
        }

        while (earlier is [var first, ..] && first.To < time)
        {
            earlier.RemoveAt(0);
        }

        latest = latest.To < time ? Nothing : latest;
    }

    private static void Join(List<Interval> parts, Interval interval, List<Interval> gained)
    {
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
}
