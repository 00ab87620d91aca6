using RideHailing.Core;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Trips;

/// <summary>Trips that were made, each at its own time.</summary>
internal sealed class TripLog : TripTable
{
    /// <summary>How far from a trip's time its copies set out, so that they do not come as one party.</summary>
    public const double CopySpreadS = 900;

    private readonly List<Trip> trips;
    private readonly LocalClock clock;

    /// <summary>Takes over a list of at least one trip, and sorts it.</summary>
    public TripLog(string path, double scale, List<Trip> trips, LocalClock clock)
        : base(path, scale)
    {
        this.trips = trips;
        this.clock = clock;

        // Ties are broken by the ends, so the order of the rows never shows.
        trips.Sort((a, b) => a.TimeS != b.TimeS
            ? a.TimeS.CompareTo(b.TimeS)
            : (a.From?.Index, a.To?.Index).CompareTo((b.From?.Index, b.To?.Index)));
    }

    public DateOnly FirstDay => clock.DayOf(trips[0].TimeS);

    public DateOnly LastDay => clock.DayOf(trips[^1].TimeS);

    public override string Description => $"the trip log {Name}";

    public override double ExpectedWithin(Interval span) => Scale * (IndexAt(span.To) - IndexAt(span.From));

    /// <summary>At a scale of 1 these are the log's trips. Below it they are a sample, and above it copies.</summary>
    public override IEnumerable<Trip> Draw(Interval span, Random random)
    {
        for (var (i, end) = (IndexAt(span.From), IndexAt(span.To)); i < end; i++)
        {
            var trip = trips[i];
            var near = span.Overlap(new Interval(trip.TimeS - CopySpreadS, trip.TimeS + CopySpreadS));
            var copies = (int)(Scale + random.NextDouble());
            for (var copy = 0; copy < copies; copy++)
            {
                var timeS = copy == 0 ? trip.TimeS : double.Lerp(near.From, near.To, random.NextDouble());
                yield return trip with { TimeS = timeS };
            }
        }
    }

    /// <summary>A day with no trip at all is more likely missing from the log than empty.</summary>
    protected override IEnumerable<Interval> Covered(Interval span)
    {
        static double HourOf(Trip trip) => 3600 * Math.Floor(trip.TimeS / 3600);
        var logged = span.Overlap(new Interval(HourOf(trips[0]), HourOf(trips[^1]) + 3600));
        for (var day = clock.DayOf(logged.From); clock.StartOf(day) < logged.To; day = day.AddDays(1))
        {
            var whole = new Interval(clock.StartOf(day), clock.StartOf(day.AddDays(1)));
            if (IndexAt(whole.To) > IndexAt(whole.From) && !logged.Overlap(whole).IsEmpty)
            {
                yield return logged.Overlap(whole);
            }
        }
    }

    /// <summary>The first trip at a time or after it.</summary>
    private int IndexAt(double timeS) =>
        ~trips.BinarySearch(default, Comparer<Trip>.Create((trip, _) => trip.TimeS < timeS ? -1 : 1));
}
