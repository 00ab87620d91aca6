namespace RideHailing.Core.Clocks;

/// <summary>A length of time, which may be negative or infinite. Unlike a TimeSpan, it is never rounded.</summary>
internal readonly record struct Duration(double Seconds) : IComparable<Duration>
{
    public static Duration Zero => default;

    public Duration Abs => new(Math.Abs(Seconds));

    public static Duration operator +(Duration a, Duration b) => new(a.Seconds + b.Seconds);

    public static Duration operator -(Duration a, Duration b) => new(a.Seconds - b.Seconds);

    public static Duration operator -(Duration length) => new(-length.Seconds);

    public static Duration operator *(double factor, Duration length) => new(factor * length.Seconds);

    public static bool operator <(Duration a, Duration b) => a.Seconds < b.Seconds;

    public static bool operator >(Duration a, Duration b) => a.Seconds > b.Seconds;

    public static bool operator <=(Duration a, Duration b) => a.Seconds <= b.Seconds;

    public static bool operator >=(Duration a, Duration b) => a.Seconds >= b.Seconds;

    public static Duration FromSeconds(double seconds) => new(seconds);

    public int CompareTo(Duration other) => Seconds.CompareTo(other.Seconds);

    public override string ToString() => $"{Seconds} s";
}
