using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RideHailing.Core.Evidence;

/// <summary>
/// Windows that have yet to be sorted into slots. One that meets an earlier one lengthens it, so a street that stays in
/// view is one run however many frames saw it. Each run knows how long it was at the latest <see cref="Seal"/>.
/// </summary>
internal sealed class WindowRuns
{
    private List<Run> runs = [];
    private List<Run> spare = [];
    private long seals;

    public int Count => runs.Count;

    /// <param name="topic">What was watched.</param>
    /// <param name="times">When.</param>
    /// <param name="share">The weight of each second.</param>
    /// <param name="latest">The place of the caller's latest run, which it keeps for the next call.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long topic, Interval times, double share, ref int latest)
    {
        var all = CollectionsMarshal.AsSpan(runs);
        if ((uint)latest < (uint)all.Length && all[latest].TryLengthen(topic, times, share, seals))
        {
            return;
        }

        latest = all.Length;
        Start(topic, times, share);
    }

    public void Seal() => seals++;

    /// <summary>Moves into a table what was added before the latest <see cref="Seal"/>.</summary>
    public void MoveSealedTo(TallyTable tallies)
    {
        (runs, spare) = (spare, runs);
        foreach (ref readonly var run in CollectionsMarshal.AsSpan(spare))
        {
            var done = run.Seals == seals ? run.Sealed : run.Whole;
            if (done.IsEmpty)
            {
                runs.Add(run);
                continue;
            }

            tallies.AddWindow(run.Topic, done, run.Share);
            Start(run.Topic, new Interval(run.Whole.From, done.From), run.Share);
            Start(run.Topic, new Interval(done.To, run.Whole.To), run.Share);
        }

        spare.Clear();
    }

    public void Clear() => runs.Clear();

    private void Start(long topic, Interval times, double share)
    {
        if (!times.IsEmpty)
        {
            runs.Add(new Run { Topic = topic, Share = share, Whole = times, Seals = seals });
        }
    }

    private struct Run
    {
        public long Topic;
        public double Share;
        public Interval Whole;

        /// <summary>How many seals there had been when it last grew.</summary>
        public long Seals;

        /// <summary>What it was at the last of those.</summary>
        public Interval Sealed;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryLengthen(long topic, Interval times, double share, long seals)
        {
            if (topic != Topic || share != Share || (times.From != Whole.To && times.To != Whole.From))
            {
                return false;
            }

            if (Seals != seals)
            {
                Sealed = Whole;
                Seals = seals;
            }

            Whole = new Interval(double.MinNative(Whole.From, times.From), double.MaxNative(Whole.To, times.To));
            return true;
        }
    }
}
