using CsCheck;
using RideHailing.Dashboard.Hosting;

namespace RideHailing.Tests.Dashboard.Hosting;

internal sealed class AllowanceTests
{
    [Test]
    public void No_stretch_of_time_gets_more_than_the_burst_and_the_rate_and_a_pause_always_earns_a_turn() =>
        Gen.Int[0, 700].Array[1, 120].Sample(
            gapsMs =>
            {
                var clock = new Milliseconds();
                var allowance = new Allowance(perS: 2, atOnce: 5, buckets: 2, clock);
                var takenAt = new List<long>();
                foreach (var gapMs in gapsMs)
                {
                    clock.Now += gapMs % 3 == 0 ? gapMs : 0;
                    var isDue = takenAt.Count < 5 || clock.Now - takenAt[^1] > 500;
                    var taken = allowance.TryTake();
                    Assert.That(taken || !isDue);
                    takenAt.AddRange(taken ? [clock.Now] : []);
                }

                Assert.That(takenAt.Index().All(first => takenAt.Index().Skip(first.Index)
                    .All(last => last.Index - first.Index + 1 <= 5 + ((last.Item - first.Item) / 499.999))));
                Assert.That(allowance.TryTake(bucket: 1, cost: 5));
            },
            seed: "0000000000aa",
            threads: 1);

    private sealed class Milliseconds : TimeProvider
    {
        public long Now { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Now;
    }
}
