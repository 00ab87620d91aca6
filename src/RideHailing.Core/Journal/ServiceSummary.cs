using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;

namespace RideHailing.Core.Journal;

/// <summary>The service given in some span of time. A ride belongs to the moment at which it was asked for.</summary>
internal sealed record ServiceSummary
{
    private const int MostStops = 5;

    /// <summary>The people who were picked up.</summary>
    public int Riders { get; private init; }

    /// <summary>The parties that were picked up.</summary>
    public int Rides { get; private init; }

    /// <summary>Those of them that had called.</summary>
    public int Called { get; private init; }

    /// <summary>Calls and hails that were refused, or that fell through.</summary>
    public int Refused { get; private init; }

    /// <summary>Calls that were cancelled before their pick-up.</summary>
    public int Cancelled { get; private init; }

    public int NoShows { get; private init; }

    /// <summary>Of callers only. Null if none rode.</summary>
    public double? MeanWaitS { get; private init; }

    /// <summary>Nine callers in ten waited no longer.</summary>
    public double? LongWaitS { get; private init; }

    /// <summary>By the people who got on there, the most first.</summary>
    public IReadOnlyList<(LoggedStop Stop, int Riders)> BusiestStops { get; private init; } = [];

    public double DrivenKm { get; private init; }

    public double EmptyKm { get; private init; }

    /// <summary>Null if no shuttle knew its energy.</summary>
    public double? Kwh { get; private init; }

    /// <summary>The part of <see cref="DrivenKm"/> whose energy is not in <see cref="Kwh"/>.</summary>
    public double UnmeteredKm { get; private init; }

    public static ServiceSummary Of(RideJournal journal, Interval span)
    {
        bool Within(RosTime time) => time.Seconds >= span.From && time.Seconds < span.To;
        var entries = journal.Around(new(span.From - LocalClock.DayS, span.To + LocalClock.DayS)).ToList();
        var rides = LoggedRide.Of(entries).Where(ride => Within(ride.AskedAt)).ToList();
        var served = rides.FindAll(ride => ride.Last.PickedUp);
        var waitsS = served.Select(ride => ride.Wait?.Seconds).OfType<double>().Order().ToList();
        var meters = entries.FindAll(entry => entry.Kind == JournalKind.Meter && Within(entry.At));
        var metered = meters.ToLookup(entry => float.IsFinite(entry.Kwh));
        int Unserved(RideState state) => rides.Count(ride => !ride.Last.PickedUp && ride.Last.State == state);
        return new()
        {
            Riders = served.Sum(ride => ride.Last.People),
            Rides = served.Count,
            Called = served.Count(ride => ride.Last.Called),
            Refused = Unserved(RideState.Refused),
            Cancelled = Unserved(RideState.Cancelled),
            NoShows = Unserved(RideState.NoShow),
            MeanWaitS = waitsS.Count > 0 ? waitsS.Average() : null,
            LongWaitS = waitsS.Count > 0 ? waitsS[(int)Math.Ceiling(0.9 * waitsS.Count) - 1] : null,
            BusiestStops =
            [
                .. served.GroupBy(
                    ride => ride.Last.From, (stop, all) => (stop, Riders: all.Sum(ride => ride.Last.People)))
                    .OrderByDescending(each => each.Riders).ThenBy(each => each.stop.Node).Take(MostStops),
            ],
            DrivenKm = meters.Sum(entry => (double)entry.DrivenM) / 1000,
            EmptyKm = meters.Sum(entry => (double)entry.EmptyM) / 1000,
            Kwh = metered[true].Any() ? metered[true].Sum(entry => (double)entry.Kwh) : null,
            UnmeteredKm = metered[false].Sum(entry => (double)entry.DrivenM) / 1000,
        };
    }

    /// <summary>That of some whole local days, both included.</summary>
    public static ServiceSummary Of(RideJournal journal, LocalClock clock, DateOnly first, DateOnly last) =>
        Of(journal, new Interval(clock.StartOf(first), clock.StartOf(last.AddDays(1))));
}
