namespace RideHailing.Ros.Tf;

/// <summary>The last seconds of one moving transform.</summary>
internal sealed class TransformHistory
{
    public const long SpanNs = 10_000_000_000;

    /// <summary>
    /// A sample this much older than the latest means that the clock jumped back, or that one is a stray.
    /// </summary>
    public const long JumpNs = 2_000_000_000;

    private const int MostSamples = 4096;

    private static readonly Comparer<(long TimeNs, RigidTransform Value)> ByTime =
        Comparer<(long TimeNs, RigidTransform Value)>.Create((a, b) => a.TimeNs.CompareTo(b.TimeNs));

    private List<(long TimeNs, RigidTransform Value)> samples = [];

    /// <summary>The samples from before a jump back, kept until the next shows whether it was one.</summary>
    private List<(long TimeNs, RigidTransform Value)> former = [];

    public (long TimeNs, RigidTransform Value)? Latest => samples.Count > 0 ? samples[^1] : null;

    public void Add(long timeNs, RigidTransform value)
    {
        if (former.Count > 0 && timeNs >= former[^1].TimeNs - JumpNs)
        {
            (samples, former) = (former, samples);
        }

        former.Clear();
        if (samples.Count > 0 && timeNs < samples[^1].TimeNs - JumpNs)
        {
            (samples, former) = (former, samples);
        }

        var index = Find(samples, timeNs);
        if (index >= 0)
        {
            samples[index] = (timeNs, value);
            return;
        }

        samples.Insert(~index, (timeNs, value));

        // Dropping a quarter at a time keeps the cost of a sample constant.
        var quarter = samples.Count / 4;
        if (samples.Count > MostSamples || (quarter > 0 && samples[quarter].TimeNs < timeNs - SpanNs))
        {
            samples.RemoveRange(0, quarter);
        }
    }

    /// <summary>
    /// Interpolates between the samples on either side of a time. Where there are none within
    /// <see cref="SpanNs"/> of each other, the nearest stands in if it is within <paramref name="holdNs"/>.
    /// </summary>
    public RigidTransform? At(long timeNs, long holdNs) => At(samples, timeNs, holdNs) ?? At(former, timeNs, holdNs);

    private static RigidTransform? At(List<(long TimeNs, RigidTransform Value)> samples, long timeNs, long holdNs)
    {
        var index = Find(samples, timeNs);
        if (index >= 0 || samples.Count == 0)
        {
            return index >= 0 ? samples[index].Value : null;
        }

        var (before, after) = (samples[Math.Max(0, ~index - 1)], samples[Math.Min(~index, samples.Count - 1)]);
        var gapNs = after.TimeNs - before.TimeNs;
        if (gapNs is > 0 and <= SpanNs)
        {
            return RigidTransform.Between(before.Value, after.Value, (double)(timeNs - before.TimeNs) / gapNs);
        }

        var nearest = timeNs - before.TimeNs < after.TimeNs - timeNs ? before : after;
        return Math.Abs(timeNs - nearest.TimeNs) <= holdNs ? nearest.Value : null;
    }

    private static int Find(List<(long TimeNs, RigidTransform Value)> samples, long timeNs) =>
        samples.Count == 0 || timeNs > samples[^1].TimeNs
            ? ~samples.Count
            : samples.BinarySearch((timeNs, default), ByTime);
}
