namespace RideHailing.Dashboard.Hosting;

/// <summary>A fixed row of token buckets, whose memory no flood can grow. Any thread may use it.</summary>
/// <param name="perS">How fast each bucket fills.</param>
/// <param name="atOnce">How much it holds.</param>
/// <param name="buckets">How many there are.</param>
/// <param name="time">The clock; by default the system's.</param>
internal sealed class Allowance(double perS, double atOnce, int buckets = 1, TimeProvider? time = null)
{
    private readonly TimeProvider time = time ?? TimeProvider.System;
    private readonly (double Used, long At)[] spent = new (double, long)[buckets];
    private readonly Lock gate = new();

    /// <summary>A refusal takes nothing, so asking too often does not put off the next answer.</summary>
    public bool TryTake(int bucket = 0, double cost = 1)
    {
        lock (gate)
        {
            var now = time.GetTimestamp();
            var (used, at) = spent[bucket];
            used = cost + Math.Max(0, used - (perS * time.GetElapsedTime(at, now).TotalSeconds));
            if (used <= atOnce)
            {
                spent[bucket] = (used, now);
            }

            return used <= atOnce;
        }
    }
}
