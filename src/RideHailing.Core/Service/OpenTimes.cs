namespace RideHailing.Core.Service;

/// <summary>The times at which a service runs, within some days.</summary>
internal sealed class OpenTimes
{
    private readonly List<Interval> spans = [];
    private readonly double[] ends;

    public OpenTimes(IEnumerable<Interval> open)
    {
        foreach (var span in open.Where(each => !each.IsEmpty).OrderBy(each => each.From))
        {
            if (spans.Count > 0 && span.From <= spans[^1].To)
            {
                spans[^1] = spans[^1] with { To = Math.Max(spans[^1].To, span.To) };
            }
            else
            {
                spans.Add(span);
            }
        }

        ends = [.. spans.Select(span => span.To)];
    }

    /// <summary>In order, with closed time between each and the next.</summary>
    public IReadOnlyList<Interval> Spans => spans;

    public double TotalS => spans.Sum(span => span.To - span.From);

    /// <summary>It is open at the moment of opening, and closed at the moment of closing.</summary>
    public bool Contains(double timeS) => Next(timeS)?.From <= timeS;

    /// <summary>The span that a time is in, or else the first after it.</summary>
    public Interval? Next(double timeS)
    {
        var found = Array.BinarySearch(ends, timeS);
        var index = found >= 0 ? found + 1 : ~found;
        return index < spans.Count ? spans[index] : null;
    }
}
