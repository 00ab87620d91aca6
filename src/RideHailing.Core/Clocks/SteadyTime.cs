namespace RideHailing.Core.Clocks;

/// <summary>
/// A moment of real time in one process. It never jumps or pauses, and means nothing to another node.
/// </summary>
/// <param name="Seconds">Since the node started.</param>
internal readonly record struct SteadyTime(double Seconds)
{
    /// <summary>Infinitely long ago.</summary>
    public static SteadyTime Never => new(double.NegativeInfinity);

    public static Duration operator -(SteadyTime a, SteadyTime b) => new(a.Seconds - b.Seconds);

    public static SteadyTime operator +(SteadyTime time, Duration length) => new(time.Seconds + length.Seconds);

    public static bool operator <(SteadyTime a, SteadyTime b) => a.Seconds < b.Seconds;

    public static bool operator >(SteadyTime a, SteadyTime b) => a.Seconds > b.Seconds;

    public static bool operator <=(SteadyTime a, SteadyTime b) => a.Seconds <= b.Seconds;

    public static bool operator >=(SteadyTime a, SteadyTime b) => a.Seconds >= b.Seconds;
}
