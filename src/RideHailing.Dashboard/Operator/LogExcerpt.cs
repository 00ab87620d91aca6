using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Journal;
using RideHailing.Core.Service;

namespace RideHailing.Dashboard.Operator;

/// <summary>
/// The latest days of the ride log, copied on the node's thread so that the sums can be done on any other.
/// </summary>
internal sealed class LogExcerpt
{
    private readonly Lazy<RideJournal> journal;

    /// <param name="fleet">Whose log it is.</param>
    /// <param name="now">The node's time.</param>
    /// <param name="days">How many local days, ending with today.</param>
    public LogExcerpt(FleetState fleet, RosTime now, int days)
    {
        Campus = fleet.Campus;
        Clock = fleet.Hours.Clock;
        DateS = fleet.Clock.DateOf(now).Seconds;
        IsKept = fleet.Journal.IsKept;

        // A ride may have been asked for on the day before its other entries.
        JournalEntry[] entries =
            [.. fleet.Journal.Around(new Interval(Clock.StartOf(Today.AddDays(-days)), DateS + LocalClock.DayS))];
        journal = new(() =>
        {
            var copy = new RideJournal(int.MaxValue);
            Array.ForEach(entries, copy.Add);
            return copy;
        });
    }

    public CampusGraph Campus { get; }

    public LocalClock Clock { get; }

    /// <summary>The fleet's date when it was copied.</summary>
    public double DateS { get; }

    public DateOnly Today => Clock.DayOf(DateS);

    public bool IsKept { get; }

    public RideJournal Journal => journal.Value;
}
