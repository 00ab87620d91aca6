using System.Runtime.CompilerServices;

namespace RideHailing.Core.Sensing;

/// <summary>A few recent samples, spaced so that one from about a span ago is at hand at any frame rate.</summary>
internal sealed class RecentSamples<T>
    where T : struct
{
    private const int Capacity = 8;
    private const int Mask = Capacity - 1;
    private const int SamplesPerSpan = 5;

    private Samples samples;
    private int added;

    /// <summary>When the latest value was offered, whether or not it was kept.</summary>
    public double LatestS { get; private set; } = double.NegativeInfinity;

    public void Clear()
    {
        added = 0;
        LatestS = double.NegativeInfinity;
    }

    /// <summary>Returns whether the value was kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(double timeS, T value, double spanS)
    {
        LatestS = timeS;
        if (added > 0 && timeS - samples[(added - 1) & Mask].TimeS < spanS / SamplesPerSpan)
        {
            return false;
        }

        samples[added & Mask] = (timeS, value);
        added = added < 2 * Capacity ? added + 1 : Capacity + 1;
        return true;
    }

    /// <summary>Changes every sample alike.</summary>
    public void Revise<TChange>(TChange change, Func<T, TChange, T> revise)
    {
        foreach (ref var sample in samples)
        {
            sample.Value = revise(sample.Value, change);
        }
    }

    /// <summary>The latest sample that is at least a span old, or else the oldest. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double TimeS, T Value) Earlier(double spanS)
    {
        var index = added - 1;
        while (index > Math.Max(0, added - Capacity) && LatestS - samples[index & Mask].TimeS < spanS)
        {
            index--;
        }

        return samples[index & Mask];
    }

    [InlineArray(Capacity)]
    private struct Samples
    {
        private (double TimeS, T Value) first;
    }
}
