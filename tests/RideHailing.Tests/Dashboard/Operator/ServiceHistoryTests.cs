using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Dashboard.Operator;

namespace RideHailing.Tests.Dashboard.Operator;

internal sealed class ServiceHistoryTests
{
    [Test]
    public void The_totals_carry_on_when_a_shuttle_restarts_and_a_day_is_kept()
    {
        var (history, roster) = (new ServiceHistory(), new Roster(lease: Duration.FromSeconds(6)));
        for (var minute = 1; minute <= 3000; minute++)
        {
            var (run, age) = Math.DivRem(minute - 1, 1000);
            var status = new ShuttleStatus(new("a", (ulong)run, 0), age, Activity.Idle);
            roster.Receive(status with { Riders = age + 1, EmptyM = 10 * (age + 1) }, new RosTime(60 * minute));
            history.Count(roster, new RosTime(60 * minute));
        }

        var samples = history.Thinned();

        Assert.That(samples[^1], Is.EqualTo(new ServiceHistory.Reading(180_000, 3000, 30_000)));
        Assert.That(samples, Has.Length.InRange(120, 240));
        Assert.That(samples[^1].TimeS - samples[0].TimeS, Is.InRange(23 * 3600, 24 * 3600));

        history.Count(roster, new RosTime(5));
        Assert.That(history.Thinned().Select(sample => sample.TimeS), Is.EqualTo(new[] { 5 }));
    }
}
