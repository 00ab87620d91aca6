using RideHailing.Core;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Demand.Hails;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Tests.Core.Demand.Hails;

public class EvidenceBandsTests
{
    private const long FirstMinute = 30_000_000;

    [Test]
    public void Bands_that_are_kept_up_lose_nothing_and_equal_those_read_afresh([Range(1, 3)] int seed)
    {
        var (campus, random) = (Campuses.Grid(3), new Random(seed));
        var (ledger, recorder) = (new Ledger(campus, historyDays: 28), new EvidenceRecorder(source: 64));
        var settings = new BeliefSettings { HalfLifeS = 1e9 };
        var (links, nodes) = (new bool[campus.Links.Count], new bool[campus.Nodes.Count]);
        var kept = new EvidenceBands(campus, ledger, LocalClock.Utc);
        var riders = 0;
        for (var minute = FirstMinute; minute < FirstMinute + 250; minute += random.Next(3))
        {
            // Evidence can come some minutes late.
            var (now, seenS) = (new RosTime((60.0 * minute) + 59), 60.0 * (minute - random.Next(20)));
            recorder.WatchKerb(new(0), new Interval(seenS, seenS + 30));
            recorder.AddRide(campus.Link(0, 1), new(1), new RosTime(seenS + 30));
            riders++;
            ledger.Restore(recorder.TakeChanges(now));
            ledger.Advance(now);
            var fresh = new EvidenceBands(campus, ledger, LocalClock.Utc);
            kept.Update(minute, settings, patienceS: 30, links, nodes);
            fresh.Update(minute, settings, patienceS: 30, links, nodes);

            var today = Enumerable.Range(0, EvidenceBands.History).ToList();
            Assert.That(
                today.Select(band => kept[band].Customers(0, callShare: 0)),
                Is.EqualTo(today.Select(band => fresh[band].Customers(0, callShare: 0))));
            Assert.That(kept.Trips.Values.Sum(), Is.EqualTo(riders).Within(0.01));
            Assert.That(today.Select(kept.AgeS), Is.Ordered.And.Unique);
        }
    }
}
