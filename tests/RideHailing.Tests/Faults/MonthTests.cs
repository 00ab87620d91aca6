using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Faults;

/// <summary>History fills for <c>belief.history_days</c>. After that nothing may grow.</summary>
internal sealed class MonthTests
{
    private const double DayS = 86400;

    [Test]
    public void Memory_store_and_messages_stay_flat_for_a_month_after_history_has_filled()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 2, coordinators: 1)
        {
            // The ride log is then full by the first sample, and history by the third.
            Settings = new()
            {
                Planner = new() { Name = PlannerNames.ExpectedValue },
                Journal = new() { KeepDays = 9 },
            },
        }.Started();
        fleet.Network.LossShare = 0.2;
        var account = new Account(fleet);
        var sizes = new List<int>();
        fleet.Network.Sent += (_, _, bytes) => sizes.Add(bytes);
        var samples = new List<long[]>();
        for (var hour = 1; hour <= 60 * 24; hour++)
        {
            // The fleet works a few seconds of each hour, and restarts one node a day.
            fleet.Run(6, () => fleet.Shuttles.ForEach(host => account.Show(host, fleet.Random.Next(4))));
            fleet.Shuttles[0].Agent!.Hail(new NodeId(fleet.Random.Next(6)), new RosTime(fleet.NowS));
            fleet.Shuttles[0].Agent!.EndRide(new RosTime(fleet.NowS));
            if (hour % 24 == 12)
            {
                fleet.Shuttles[1].Kill();
                fleet.Shuttles[1].Start();
            }

            if (hour % (10 * 24) == 0)
            {
                object[] held = [fleet.Shuttles[0].Agent!, fleet.Coordinators[0].Fleet, fleet.Coordinators[0].Disk];
                samples.Add([.. held.Select(HeapSize.Of), sizes.Sum(), sizes.Order().ElementAt(^(sizes.Count / 100))]);
                sizes.Clear();
            }

            fleet.NowS += 3600 - 6;
        }

        samples.ForEach(sample => TestContext.Out.WriteLine(string.Join(' ', sample)));
        Assert.That(samples[2][0], Is.GreaterThan(1.25 * samples[0][0]), "The measure must see history fill.");
        foreach (var later in samples[3..])
        {
            Assert.That(later.Zip(samples[2], (now, then) => (double)now / then), Has.All.LessThan(1.1));
        }
    }

    [Test]
    [Explicit("It takes several minutes.")]
    public void The_papers_campus_stays_flat_through_every_second_of_forty_days()
    {
        var paper = ScenarioFile.Paper();
        var scenario = paper with { Settings = paper.Settings with { DurationS = 40 * DayS } };
        var seed = new Seed(1, 0);
        var run = new FleetRun(scenario, new Population(scenario, seed), PlannerVariant.ExpectedValue, seed);
        var (largest, sent) = (0, 0L);
        var writer = new CdrWriter();
        run.Sent += message =>
        {
            var bytes = message is EvidenceBatch batch ? CdrCodec.Encode(FleetEncoder.Encode(batch), writer).Length : 0;
            (largest, sent) = (Math.Max(largest, bytes), sent + bytes);
        };
        var samples = new List<double[]>();
        for (var steps = 1; run.Step(); steps++)
        {
            if (steps % (5 * DayS) == 0)
            {
                var perShuttle = sent / (5 * DayS * run.Shuttles.Count);
                samples.Add([HeapSize.Of(run.Shuttles[0].Agent), HeapSize.Of(run.Coordinator!), largest, perShuttle]);
                TestContext.Progress.WriteLine(
                    $"Day {steps / DayS}: shuttle, coordinator, largest batch, evidence a second, in bytes: "
                    + string.Join(' ', samples[^1].Select(value => $"{value:F0}")));
                (largest, sent) = (0, 0);
            }
        }

        Assert.That(samples[^1].Zip(samples[5], (now, then) => now / then), Has.All.LessThan(1.1));
    }
}
