using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages;

[RosMessage("builtin_interfaces/msg/Time")]
internal readonly record struct Time(int Sec, uint Nanosec)
{
    private const long NanosecondsPerSecond = 1_000_000_000;

    public double Seconds => Sec + (Nanosec * 1e-9);

    public long Nanoseconds => (Sec * NanosecondsPerSecond) + Nanosec;

    public static Time FromSeconds(double seconds)
    {
        var whole = Math.Floor(seconds);
        return FromNanoseconds(((long)whole * NanosecondsPerSecond) + (long)Math.Round((seconds - whole) * 1e9));
    }

    public static Time FromNanoseconds(long nanoseconds)
    {
        var (seconds, rest) = Math.DivRem(nanoseconds, NanosecondsPerSecond);
        return rest < 0 ? new((int)seconds - 1, (uint)(rest + NanosecondsPerSecond)) : new((int)seconds, (uint)rest);
    }
}

[RosMessage("builtin_interfaces/msg/Duration")]
internal readonly record struct DurationMessage(int Sec, uint Nanosec);

[RosMessage("std_msgs/msg/Header")]
internal sealed record Header(Time Stamp, string FrameId);

[RosMessage("rosgraph_msgs/msg/Clock")]
internal sealed record ClockMessage(Time Clock);

[RosMessage("std_msgs/msg/Bool")]
internal sealed record BoolMessage(bool Data);
