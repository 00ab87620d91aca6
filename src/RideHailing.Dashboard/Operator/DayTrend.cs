using RideHailing.Core.Journal;

namespace RideHailing.Dashboard.Operator;

/// <summary>Today's riders and empty distance up to one moment.</summary>
internal sealed record DayTrend(double TimeS, long Riders, double EmptyM)
{
    private const int Steps = 120;

    /// <summary>Evenly spaced, from just before today's first ride or drive until now.</summary>
    public static DayTrend[] Of(LogExcerpt log)
    {
        var (fromS, toS) = (log.Clock.StartOf(log.Today), log.Clock.StartOf(log.Today.AddDays(1)));
        bool IsToday(double timeS) => timeS >= fromS && timeS < toS;
        var rides = LoggedRide.Of(log.Journal.Entries)
            .Where(ride => ride.Last.PickedUp && IsToday(ride.AskedAt.Seconds))
            .Select(ride => new DayTrend((ride.PickedUpAt ?? ride.AskedAt).Seconds, ride.Last.People, 0));
        var drives = log.Journal.Entries.Where(entry => entry.Kind == JournalKind.Meter && IsToday(entry.At.Seconds))
            .Select(entry => new DayTrend(entry.At.Seconds, 0, entry.EmptyM));
        var gains = rides.Concat(drives).ToList();
        if (gains.Count == 0)
        {
            return [new(log.DateS, 0, 0)];
        }

        // Another node's clock may be a little ahead.
        var startS = Math.Min(log.DateS, gains.Min(gain => gain.TimeS)) - 60;
        var stepS = (log.DateS - startS) / Steps;
        var byStep = gains.ToLookup(gain => (int)Math.Min(Steps, Math.Ceiling((gain.TimeS - startS) / stepS)));
        var (riders, emptyM) = (0L, 0.0);
        return
        [
            .. Enumerable.Range(0, Steps + 1).Select(step => new DayTrend(
                Math.Round(startS + (step * stepS)),
                riders += byStep[step].Sum(gain => gain.Riders),
                Math.Round(emptyM += byStep[step].Sum(gain => gain.EmptyM)))),
        ];
    }
}
