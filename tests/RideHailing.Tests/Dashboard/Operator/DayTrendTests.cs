using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;
using RideHailing.Dashboard.Operator;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Dashboard.Operator;

internal sealed class DayTrendTests
{
    [Test]
    public void It_rises_from_nothing_to_the_reports_figures_for_today_at_any_hour_in_any_zone([Range(1, 12)] int seed)
    {
        var random = new Random(seed);
        var zone = new[] { "UTC", "America/Los_Angeles", "Asia/Kathmandu" }[seed % 3];
        var fleet = new Coordinator("c", 1, Street.Campus, new() { Service = new() { TimeZone = zone } }).Fleet;
        var nowS = 1_800_000_000.0 + random.Next(86400);
        var stop = LoggedStop.Of(Street.Campus.Nodes[0]);
        var (weekS, riders) = (fleet.Hours.Clock.StartOf(fleet.Hours.Clock.DayOf(nowS).AddDays(-6)), 0);
        for (var i = 0; i < 600; i++)
        {
            var (at, people) = (new RosTime(nowS - random.Next(9 * 86400)), (byte)random.Next(1, 4));
            riders += at.Seconds >= weekS ? people : 0;
            fleet.Journal.Add(new(JournalKind.Meter, "a") { Key = (ulong)(2 * i), At = at, EmptyM = 100 });
            fleet.Journal.Add(new(JournalKind.Ride, "a")
            {
                Key = (ulong)((2 * i) + 1),
                At = at,
                Ride = new RideId(1, i),
                State = RideState.OnBoard,
                PickedUp = true,
                People = people,
                From = stop,
            });
        }

        var trend = DayTrend.Of(new LogExcerpt(fleet, new RosTime(nowS), days: 1));
        var periods = ReportView.Of(new LogExcerpt(fleet, new RosTime(nowS), ReportView.Days)).Periods;

        Assert.That(trend.Select(each => each.Riders), Is.Ordered);
        Assert.That((trend[0].Riders, trend[^1].Riders), Is.EqualTo((0, periods[0].Summary.Riders)));
        Assert.That(trend[^1].EmptyM, Is.EqualTo(1000 * periods[0].Summary.EmptyKm).Within(0.5));
        Assert.That(periods[2].Summary.Riders, Is.EqualTo(riders));
    }
}
