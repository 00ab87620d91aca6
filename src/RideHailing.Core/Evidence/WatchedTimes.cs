using System.Runtime.CompilerServices;

namespace RideHailing.Core.Evidence;

/// <summary>The times at which one link or kerb was watched. Each gives window once, when first covered.</summary>
/// <param name="recorder">Where the window goes.</param>
/// <param name="topic">What is watched.</param>
/// <param name="share">The weight of each second.</param>
/// <param name="memoryS">Nothing that is this much older than the latest is covered again.</param>
internal sealed class WatchedTimes(EvidenceRecorder recorder, long topic, double share, double memoryS)
{
    private readonly IntervalSet covered = new();
    private int run;

    public bool Contains(double timeS) => covered.Contains(timeS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cover(Interval times)
    {
        if (times.IsEmpty)
        {
            return;
        }

        if (!covered.TryLengthen(times, out var was))
        {
            CoverAnywhere(times);
            return;
        }

        if (times.From < was.From)
        {
            recorder.AddWindow(topic, new Interval(times.From, was.From), share, ref run);
        }

        if (times.To > was.To)
        {
            recorder.AddWindow(topic, new Interval(was.To, times.To), share, ref run);
        }
    }

    private void CoverAnywhere(Interval times)
    {
        covered.ForgetBefore(times.To - memoryS);
        covered.Add(times, recorder.Scratch);
        foreach (var piece in recorder.Scratch)
        {
            recorder.AddWindow(topic, piece, share, ref run);
        }
    }
}
