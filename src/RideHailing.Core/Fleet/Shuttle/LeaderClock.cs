using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>
/// Tells a late order from a wrong clock. An order's apparent age is its delay plus the skew. A leader repeats an
/// unheard order each second with a new expiry, so repeats that keep one apparent age show a skew, while a backlog's
/// ages differ.
/// </summary>
internal sealed class LeaderClock
{
    private const int RepeatsToBelieve = 4;
    private static readonly Duration Jitter = Duration.FromSeconds(0.5);
    private static readonly Duration LongestGap = Duration.FromSeconds(2.5);

    private uint leader;
    private Duration offset;
    private (Duration Age, RosTime ExpiresAt, int Count) repeats;

    /// <summary>
    /// How far this clock was ahead of the leader's at the latest order. A lead of less than an order's life cannot be
    /// told from delay, and reads as zero.
    /// </summary>
    public Duration Skew { get; private set; }

    /// <summary>Learns from an order, and says whether it came within its life.</summary>
    public bool IsInTime(GoalOrder order, RosTime now)
    {
        var age = now - order.ExpiresAt + GoalOrder.Life;
        if (order.Sender.Source != leader)
        {
            leader = order.Sender.Source;
            offset = Duration.Zero;
            repeats = default;
        }

        if (age < offset)
        {
            // Nothing arrives before it is sent. A great drop is a clock being set, and what is left must be shown.
            offset = age + GoalOrder.Life < offset || age <= GoalOrder.Life ? NoLead(age) : age;
        }
        else if (age > offset + GoalOrder.Life && CountRepeat(order, age) >= RepeatsToBelieve)
        {
            offset = age > GoalOrder.Life ? age : NoLead(age);
        }

        var inTime = age <= offset + GoalOrder.Life;
        repeats = inTime ? default : repeats;
        Skew = age.Abs < offset.Abs ? age : offset;
        return inTime;
    }

    private static Duration NoLead(Duration age) => age < Duration.Zero ? age : Duration.Zero;

    private int CountRepeat(GoalOrder order, Duration age)
    {
        var gap = order.ExpiresAt - repeats.ExpiresAt;
        var agrees = repeats.Count > 0
            && (age - repeats.Age).Abs <= Jitter && gap >= Duration.Zero && gap <= LongestGap;
        repeats = agrees
            ? (repeats.Age, order.ExpiresAt, repeats.Count + (gap >= Jitter ? 1 : 0))
            : (age, order.ExpiresAt, 1);
        return repeats.Count;
    }
}
