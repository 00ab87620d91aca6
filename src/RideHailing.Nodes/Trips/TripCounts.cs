using MathNet.Numerics.Distributions;
using RideHailing.Core;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Trips;

/// <summary>Origin-destination counts, which hold on every day. Each row is a Poisson stream.</summary>
internal sealed class TripCounts(string path, double scale, List<TripCounts.Rate> rows, LocalClock clock)
    : TripTable(path, scale)
{
    /// <summary>Whether the counts differ by the hour, so that it takes a day to see them.</summary>
    public bool IsHourly => rows.Exists(row => row.Hour is not null);

    public override string Description => $"the origin-destination counts in {Name}, at random times";

    public override double ExpectedWithin(Interval span) =>
        Streams(span).Sum(stream => Scale * stream.Row.PerS * (stream.Span.To - stream.Span.From));

    public override IEnumerable<Trip> Draw(Interval span, Random random)
    {
        foreach (var (row, (fromS, toS)) in Streams(span))
        {
            for (var timeS = fromS; (timeS += Exponential.Sample(random, Scale * row.PerS)) < toS;)
            {
                yield return row.Ends with { TimeS = timeS };
            }
        }
    }

    private IEnumerable<(Rate Row, Interval Span)> Streams(Interval span)
    {
        var byHour = rows.Where(row => row.PerS > 0).ToLookup(row => row.Hour);
        var hours = clock.HoursIn(span).SelectMany(hour => byHour[hour.OfDay].Select(row => (row, hour.Span)));
        return byHour[null].Select(row => (row, span)).Concat(hours);
    }

    /// <summary>The rate of trips between two ends, in one local hour of the day or in all.</summary>
    public readonly record struct Rate(Trip Ends, double PerS, int? Hour);
}
