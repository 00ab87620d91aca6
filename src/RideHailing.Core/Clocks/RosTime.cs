namespace RideHailing.Core.Clocks;

/// <summary>
/// A moment of a node's own time, or a date or stamp. A node's own time runs steadily from the wall clock's at its
/// start, or is simulated. Simulated time can pause and jump either way, so an age is taken with
/// <see cref="Duration.Abs"/>.
/// </summary>
/// <param name="Seconds">Since the clock's epoch.</param>
internal readonly record struct RosTime(double Seconds)
{
    /// <summary>Infinitely long ago.</summary>
    public static RosTime Never => new(double.NegativeInfinity);

    public static Duration operator -(RosTime a, RosTime b) => new(a.Seconds - b.Seconds);

    public static RosTime operator +(RosTime time, Duration length) => new(time.Seconds + length.Seconds);

    public static RosTime operator -(RosTime time, Duration length) => new(time.Seconds - length.Seconds);

    public static bool operator <(RosTime a, RosTime b) => a.Seconds < b.Seconds;

    public static bool operator >(RosTime a, RosTime b) => a.Seconds > b.Seconds;

    public static bool operator <=(RosTime a, RosTime b) => a.Seconds <= b.Seconds;

    public static bool operator >=(RosTime a, RosTime b) => a.Seconds >= b.Seconds;

    public static RosTime Earlier(RosTime a, RosTime b) => a < b ? a : b;
}
