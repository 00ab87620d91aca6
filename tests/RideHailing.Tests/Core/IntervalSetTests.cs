using RideHailing.Core;

namespace RideHailing.Tests.Core;

public class IntervalSetTests
{
    [Test]
    public void Each_moment_is_gained_once_however_the_intervals_overlap()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 200; trial++)
        {
            var (set, covered, gained) = (new IntervalSet(), new HashSet<int>(), new List<Interval>());
            for (var step = 0; step < 15; step++)
            {
                var (from, length) = (random.Next(60), random.Next(10));
                set.Add(new Interval(from, from + length), gained);

                var moments = gained.SelectMany(part => Enumerable.Range((int)part.From, (int)(part.To - part.From)));
                Assert.That(moments, Is.EqualTo(Enumerable.Range(from, length).Where(covered.Add).ToList()));
            }

            Assert.That(Enumerable.Range(0, 70).Where(time => set.Contains(time + 0.5)), Is.EquivalentTo(covered));
        }
    }
}
