using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;

namespace RideHailing.Tests.Core.Evidence;

public class EvidenceRecorderTests
{
    private static readonly CampusGraph Campus = Campuses.Grid(3, 3);

    [Test]
    public void A_ledger_that_merges_when_read_shows_what_one_that_merges_each_batch_does([Range(1, 10)] int seed)
    {
        var (prompt, late) = (new Ledger(Campus, 1), new Ledger(Campus, 1));
        var (taken, left, random) = (new Watcher(seed), new Watcher(seed), new Random(-seed));
        for (var now = new RosTime(1000); now.Seconds < 1900; now += Duration.FromSeconds(1))
        {
            prompt.Advance(now);
            late.Advance(now);
            taken.Watch(now);
            left.Watch(now);
            if (random.Next(2) == 0)
            {
                taken.Recorder.TakeChanges(now).ForEach(page => prompt.Merge(page.Page, page.Cells));
                left.Recorder.Seal(now);
                late.MergeLater(left.Recorder);
            }

            if (random.Next(2 * seed * seed) == 0)
            {
                Assert.That(late.Digest, Is.EqualTo(prompt.Digest), $"At {now}");
            }
        }

        Assert.That(prompt.Pages.Sum(page => page.Cells.Length), Is.GreaterThan(100));
    }

    [Test]
    public void A_window_is_the_time_covered_at_least_once_however_long_it_is_left_untaken([Range(1, 10)] int seed)
    {
        var (recorder, random, ledger) = (new EvidenceRecorder(1), new Random(seed), new Ledger(Campus, 1));
        var times = recorder.WatchLink(new LinkId(0), share: 1, longestWalkS: 100);
        var seconds = new HashSet<int>();
        for (var second = 100; second < 7000; second++)
        {
            // An even seed leaves no gaps, and an odd one leaves many.
            var (from, length) = seed % 2 == 0 ? (second, 1) : (second - random.Next(50), random.Next(3));
            times.Cover(new Interval(from, from + length));
            seconds.UnionWith(Enumerable.Range(from, length));
        }

        ledger.Advance(new RosTime(7000));
        recorder.TakeChanges(new RosTime(7000)).ForEach(page => ledger.Merge(page.Page, page.Cells));

        Assert.That(EvidenceTotals.Of(Campus, ledger).WindowS[0], Is.EqualTo(seconds.Count).Within(1e-6));
    }

    [Test]
    public void A_cell_is_full_at_the_same_walker_whenever_its_batches_are_taken([Values(1, 7, 5000)] int batch)
    {
        var recorder = new EvidenceRecorder(1);

        var counted = Enumerable.Range(1, Cell.MaxPerSlot + 50).Count(walker =>
        {
            _ = walker % batch == 0 ? recorder.TakeChanges(new RosTime(10)) : null;
            return recorder.AddWalker(Campus.Links[0], entryS: 5);
        });

        Assert.That(counted, Is.EqualTo(Cell.MaxPerSlot));
    }

    /// <summary>Sees the same as any other with its seed.</summary>
    private sealed class Watcher
    {
        private readonly Random random;
        private readonly WatchedTimes[] links;

        public Watcher(int seed)
        {
            random = new Random(seed);
            links = [.. Campus.Links.Select(link => Recorder.WatchLink(link.Id, share: 1, longestWalkS: 100))];
        }

        public EvidenceRecorder Recorder { get; } = new(1);

        public void Watch(RosTime now)
        {
            foreach (var link in links.Where(_ => random.Next(3) == 0))
            {
                link.Cover(new Interval(now.Seconds - random.Next(12), now.Seconds - random.Next(6)));
            }

            Recorder.WatchKerb(new NodeId(random.Next(3)), new Interval(now.Seconds - 3, now.Seconds));
            var walked = Campus.Links[random.Next(4)];
            if (random.Next(20) == 0)
            {
                Recorder.AddWalker(walked, now.Seconds - random.Next(30));
            }
            else if (random.Next(40) == 0)
            {
                Recorder.AddRide(walked.Id, new NodeId(8), now);
            }
        }
    }
}
