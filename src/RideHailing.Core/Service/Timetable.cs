using RideHailing.Core.Clocks;

namespace RideHailing.Core.Service;

/// <summary>Whether the service is open, for a node that asks all the time.</summary>
internal sealed class Timetable(ServiceSettings settings)
{
    private const double DayS = LocalClock.DayS;

    private readonly ServiceHours hours = settings.Hours;
    private Interval known;
    private Interval latest;
    private OpenTimes open = new([]);

    public LocalClock Clock { get; } = settings.Clock;

    public bool IsAlways { get; } = settings.Hours.IsAlways;

    public bool IsOpen(RosTime date) =>
        IsAlways || (date.Seconds >= latest.From && date.Seconds < latest.To)
        || (latest = Next(date)).From <= date.Seconds;

    /// <summary>The hours that a date is in, or else the next. They end within nine days at the latest.</summary>
    public Interval Next(RosTime date)
    {
        if (!(date.Seconds >= known.From && date.Seconds < known.To))
        {
            known = new Interval(date.Seconds, date.Seconds + DayS);
            open = hours.Within(new Interval(known.From - DayS, known.To + (8 * DayS)), Clock);
        }

        return open.Next(date.Seconds) ?? new Interval(known.To, known.To);
    }
}
