using System.Collections.Concurrent;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Simulation;

internal sealed class ChargingDayTests
{
    private const int UsualDays = 4;

    /// <summary>CHARGING_DAYS may name one seed, or the first and last as in 0-999.</summary>
    [Test]
    public void No_battery_runs_flat_in_a_day_of_closures_a_dead_charger_and_heavy_use()
    {
        var ends = (Environment.GetEnvironmentVariable("CHARGING_DAYS") ?? $"0-{UsualDays - 1}").Split('-');
        var (first, last) = (int.Parse(ends[0]), int.Parse(ends[^1]));
        var days = new ConcurrentBag<(int Seed, RunScore Score, bool FoundItDead)>();
        Parallel.For(first, last + 1, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var day = new HardDay(seed);
            days.Add((seed, day.Run(), day.FoundAChargerDead));
        });

        TestContext.Out.WriteLine(
            $"Days {first} to {last}: {days.Sum(day => day.Score.Served)} riders, "
            + $"{days.Sum(day => day.Score.DrivenKm):F0} km, "
            + $"lowest charge {days.Min(day => day.Score.LowestLevel):P1}, "
            + $"a dead charger met on {days.Count(day => day.FoundItDead)}.");
        Assert.That(days.Where(day => day.Score.Stranded > 0).Select(day => day.Seed), Is.Empty);

        // A fleet that hid at its charger would pass too.
        Assert.That(days.Average(day => day.Score.DrivenKm), Is.GreaterThan(2 * HardDay.Shuttles * HardDay.RangeKm));
        Assert.That(days.Count(day => day.FoundItDead), Is.Positive);
    }

    [Test]
    public void A_battery_that_lasts_a_fortieth_of_what_it_should_is_seen_to_run_flat() =>
        Assert.That(new HardDay(1, use: 40).Run().Stranded, Is.Positive);

    [Test]
    public void Five_shuttles_take_turns_at_two_plugs_overnight_and_start_the_next_day_full()
    {
        var scenario = UsualChargers.AddTo(SmallScenario.Paper(86400 + 60, world => world with
        {
            BatteryStart = 0.6,
            Fleet = world.Fleet with
            {
                Battery = new() { RangeKm = 10 },
                Service = new() { HoursText = "09:00-09:10" },
            },
        }));
        var run = scenario.Start(PlannerVariant.Parked);
        var depot = scenario.Campus[scenario.Campus.Depots.Single()].Position;

        while (run.Step() && run.NowS < scenario.Settings.StartS + 86400)
        {
            Assert.That(run.Yard!.MostPlugged, Is.LessThanOrEqualTo(2));
        }

        Assert.That(run.Shuttles.Select(each => each.Agent.Condition.Level), Has.All.GreaterThanOrEqualTo(0.95));
        Assert.That(run.Shuttles.Select(each => each.Vehicle.Pose.Position.DistanceTo(depot)), Has.All.LessThan(20));
    }
}
