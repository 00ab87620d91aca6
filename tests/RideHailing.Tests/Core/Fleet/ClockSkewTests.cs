using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Shuttle;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Fleet;

internal sealed class ClockSkewTests
{
    [Test]
    public void With_no_readings_to_compare_a_wrong_clock_stops_no_shuttle_and_is_shown_until_it_is_set(
        [Values(-3600, -300, -16, 16, 300, 3600)] int errorS, [Values] bool ofTheLeader)
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 3, coordinators: 1)
        {
            Settings = new() { Planner = new() { Name = PlannerNames.Sensing } },
        };
        fleet.Hosts.ForEach(host => host.IsOld = true);
        var wrong = ofTheLeader ? fleet.Coordinators[0] : fleet.Shuttles[0];
        wrong.ErrorS = errorS;
        var agent = fleet.Started().Shuttles[0].Agent!;

        fleet.Run(600);

        // Without a pause, each would drive 2,400 m.
        Assert.That(fleet.Shuttles.Select(host => host.Agent!.Status.EmptyM), Has.All.GreaterThan(2000));
        Assert.That(fleet.Shuttles.Select(host => host.Agent!.Status.SelfDispatching), Has.All.False);
        Assert.That(agent.ClockSkew.Seconds, Is.EqualTo(ofTheLeader ? -errorS : errorS).Within(1));
        Assert.That(ClockHealth.Of(agent).Level, Is.EqualTo(DiagnosticLevel.Warn));

        wrong.ErrorS = 0;
        wrong.Kill();
        wrong.Start();
        fleet.Run(90);

        Assert.That(ClockHealth.Of(fleet.Shuttles[0].Agent!).Level, Is.EqualTo(DiagnosticLevel.Ok));
    }

    [Test]
    public void A_backlog_of_repeats_is_not_taken_for_a_wrong_clock()
    {
        var clock = new LeaderClock();

        Assert.That(
            Enumerable.Range(0, 20).Select(sentS => IsInTime(clock, sentS, 60 + (0.01 * sentS))), Has.All.False);
        Assert.That(clock.Skew, Is.EqualTo(Duration.Zero));
    }

    [Test]
    public void Under_a_wrong_clock_an_order_still_has_its_life_and_no_more([Values(-3600, 3600)] int skewS)
    {
        var clock = new LeaderClock();
        for (var sentS = 0; sentS < 4; sentS++)
        {
            IsInTime(clock, sentS, sentS + skewS);
        }

        Assert.That(IsInTime(clock, 100, 114 + skewS));
        Assert.That(IsInTime(clock, 200, 216 + skewS), Is.False);
    }

    private static bool IsInTime(LeaderClock clock, double sentS, double nowS) => clock.IsInTime(
        new(new("c", 1, 0), new(1, 1), 1, "east", new(GoalKind.Wait, [new NodeId(0)], ""), new(sentS + 15)),
        new RosTime(nowS));
}
