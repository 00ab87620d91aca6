using System.Security;

namespace RideHailing.Core.Service;

/// <summary>
/// The clock on a campus's walls. A time is in seconds since 1970 began in UTC, as ROS time is, and a local time is in
/// seconds since 1970 began on that clock, so every local day is 86,400 of them long.
/// </summary>
internal sealed class LocalClock
{
    public const double DayS = 86400;

    // A wrong clock may say anything, and a DateTime holds only so much.
    private const double FurthestS = 1e10;

    private static readonly DateTimeOffset Epoch = new(1970, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly int EpochDay = DateOnly.FromDateTime(Epoch.Date).DayNumber;

    private readonly TimeZoneInfo zone;

    private LocalClock(TimeZoneInfo zone) => this.zone = zone;

    public static LocalClock Utc { get; } = new(TimeZoneInfo.Utc);

    public string Name => zone.Id;

    /// <summary>The clock of an IANA name in any letter case, or null if the system has no such zone.</summary>
    public static LocalClock? Find(string name)
    {
        name = name.Trim().Replace(' ', '_');
        if (name.Equals(Utc.Name, StringComparison.OrdinalIgnoreCase))
        {
            return Utc;
        }

        try
        {
            return new LocalClock(TimeZoneInfo.FindSystemTimeZoneById(name));
        }
        catch (Exception error) when (error is TimeZoneNotFoundException or InvalidTimeZoneException
            or SecurityException or ArgumentException)
        {
            return TimeZoneInfo.GetSystemTimeZones()
                .Where(each => each.Id.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Select(each => new LocalClock(each)).FirstOrDefault();
        }
    }

    /// <summary>The local time at which a day starts.</summary>
    public static double MidnightOf(DateOnly day) => (day.DayNumber - EpochDay) * DayS;

    public double ToLocal(double timeS) => timeS + OffsetS(timeS);

    /// <summary>
    /// Of a local time that comes twice as the clocks go back, the first. One that is skipped as they go forward is
    /// read as if they had not yet done so.
    /// </summary>
    public double FromLocal(double localS)
    {
        var (earlier, later) = Readings(localS);
        return earlier != later && !Shows(earlier, localS) && Shows(later, localS) ? later : earlier;
    }

    /// <summary>Whether a local time comes twice or never.</summary>
    public bool IsUnclear(double localS) =>
        Readings(localS) is var (earlier, later) && earlier != later && Shows(earlier, localS) == Shows(later, localS);

    public double StartOf(DateOnly day) => FromLocal(MidnightOf(day));

    public DateOnly DayOf(double timeS) => DateOnly.FromDateTime(At(ToLocal(timeS)).Date);

    /// <summary>From 0 to below 24.</summary>
    public double HourOfDay(double timeS) => ((ToLocal(timeS) / 3600 % 24) + 24) % 24;

    /// <summary>A span, cut wherever a local hour ends.</summary>
    public IEnumerable<(int OfDay, Interval Span)> HoursIn(Interval span)
    {
        for (var fromS = span.From; fromS < span.To;)
        {
            var localS = ToLocal(fromS);
            var toS = Math.Min(span.To, Math.Round(fromS - localS) + (3600 * (Math.Floor(localS / 3600) + 1)));
            yield return ((int)HourOfDay(fromS), new Interval(fromS, toS));
            fromS = toS;
        }
    }

    private static DateTimeOffset At(double timeS) =>
        Epoch.AddSeconds(Math.Floor(Math.Clamp(timeS, -FurthestS, FurthestS)));

    private double OffsetS(double timeS) => this == Utc ? 0 : zone.GetUtcOffset(At(timeS)).TotalSeconds;

    private (double Earlier, double Later) Readings(double localS) =>
        (localS - OffsetS(localS - DayS), localS - OffsetS(localS + DayS));

    private bool Shows(double timeS, double localS) => Math.Abs(ToLocal(timeS) - localS) < 1;
}
