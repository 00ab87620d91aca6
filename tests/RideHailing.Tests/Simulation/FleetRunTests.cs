using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Simulation;

public class FleetRunTests
{
    [Test]
    public void Results_do_not_depend_on_the_number_of_cores()
    {
        static string On(int cores) => System.Text.Json.JsonSerializer.Serialize(
            new Trials(3, 5) { Parallelism = new() { MaxDegreeOfParallelism = cores } }
                .Compare(SmallScenario.Paper(400), PlannerVariant.All).Planners);

        Assert.That(On(3), Is.EqualTo(On(1)));
    }

    [TestCase(0, 1)]
    [TestCase(0.5, 3)]
    public void Nodes_that_share_their_knowledge_do_what_nodes_that_send_it_do(double callShare, int seats)
    {
        var scenario = SmallScenario.Paper(900, world => world with
        {
            CallShare = callShare,
            Fleet = world.Fleet with { Shuttle = world.Fleet.Shuttle with { Seats = seats } },
        });
        (double DrivenM, ulong Digest, double PickupsS, int Batches) Outcome(bool mayShare)
        {
            var seed = new Seed(11, 0);
            var run = new FleetRun(scenario, new Population(scenario, seed), PlannerVariant.Throughput, seed, mayShare);
            var batches = 0;
            run.Sent += message => batches += message is EvidenceBatch ? 1 : 0;
            var pickupsS = Scorer.Score(run).PickupsS.Sum();
            return (run.DrivenM, run.Coordinator!.Fleet.Ledger.Digest, pickupsS, batches);
        }

        var sending = Outcome(mayShare: false);

        Assert.That(new[] { sending.Batches, sending.PickupsS }, Has.All.Positive);
        Assert.That(Outcome(mayShare: true), Is.EqualTo(sending with { Batches = 0 }));
    }

    [Test]
    public void No_planner_beats_the_ceiling_and_one_shuttle_cannot_serve_everyone([Values(1, 4)] int shuttles)
    {
        var scenario = SmallScenario.Paper(900, world => world with { Shuttles = shuttles });

        var runs = new Trials(4, 6) { WithCeiling = true }.Compare(scenario, PlannerVariant.All).Runs;

        Assert.That(runs, Has.All.Matches<PairedRun>(run => run!.Scores.Max(score => score.Served) <= run.Ceiling));
        Assert.That(runs, Has.All.Matches<PairedRun>(run => run!.Ceiling <= run.Customers * (shuttles > 1 ? 1 : 0.7)));
    }

    [Test]
    public void Waiting_beats_patrolling_and_throughput_beats_the_papers_planner()
    {
        PlannerVariant[] variants =
            [PlannerVariant.Sensing, PlannerVariant.ChanceConstrained, PlannerVariant.Throughput];

        var served = new Trials(12, 7).Compare(SmallScenario.Paper(3600), variants).Planners
            .Select(planner => planner.ServedFraction!.Mean).ToList();

        Assert.That(served[1], Is.GreaterThan(1.5 * served[0]));
        Assert.That(served[2], Is.GreaterThan(1.2 * served[1]));
    }

    [Test]
    public void Shuttles_keep_to_the_speed_limit_and_pick_up_only_those_who_are_waiting()
    {
        var run = SmallScenario.Paper(1200).Start(PlannerVariant.Oracle);
        var places = run.Shuttles.Select(shuttle => shuttle.Vehicle.Pose.Position).ToList();
        var longestM = 0.0;

        Scorer.Score(run, afterStep: () =>
        {
            var now = run.Shuttles.Select(shuttle => shuttle.Vehicle.Pose.Position).ToList();
            longestM = Math.Max(longestM, now.Zip(places, (a, b) => a.DistanceTo(b)).Max());
            places = now;
        });

        Assert.That(longestM, Is.EqualTo(11).Within(1e-6));
        Assert.That(run.Pickups.Select(pickup => pickup.Customer), Is.Unique.And.Not.Empty);
        Assert.That(run.Pickups.Select(pickup => pickup.TimeS - pickup.Customer.HailS), Has.All.InRange(0.0, 30.0));
    }

    [TestCase(1, 0, 0, TestName = "Counts match the true flows with a perfect tracker at 1 Hz")]
    [TestCase(0.2, 0.25, 0.1, TestName = "Counts match the true flows with many speeds and a faulty tracker at 5 Hz")]
    public void The_fleets_counts_match_the_true_flows_over_its_windows(double stepS, double speedSd, double faults)
    {
        var scenario = SmallScenario.Paper(1200, world => world with
        {
            StepS = stepS,
            WalkingSpeedSdMps = speedSd,
            NoiseM = faults,
            MissShare = faults,
            GhostsPerMin = 15 * faults,
            IdSwitchesPerMin = 30 * faults,
        });
        scenario = scenario with { Routes = [new() { Count = 10, RatePerMin = 4 }] };
        var (counted, expected) = (0.0, 0.0);
        foreach (var run in Enumerable.Range(0, 3).Select(index => scenario.Start(PlannerVariant.Sensing, index)))
        {
            Scorer.Score(run);
            var seen = EvidenceTotals.Of(scenario.Campus, run.Coordinator!.Fleet.Ledger);
            counted += seen.Walkers.Sum();
            expected += run.Population.FlowsAt(run.NowS).Zip(seen.WindowS, (rate, windowS) => rate * windowS).Sum();
        }

        TestContext.Out.WriteLine($"{counted} counted, {expected:F0} expected");
        Assert.That(counted, Is.GreaterThan(2000).And.EqualTo(expected).Within(10).Percent);
    }

    [Test]
    public void On_a_sound_network_every_node_holds_the_same_evidence_and_repairs_are_rare()
    {
        var run = SmallScenario.Paper(900).Start(PlannerVariant.ExpectedValue);
        var requests = 0;
        run.Sent += message => requests += (message as EvidenceBatch)?.Requests.Count ?? 0;

        Scorer.Score(run);

        Assert.That(requests, Is.LessThan(10));
        Assert.That(
            run.Shuttles.Select(shuttle => shuttle.Agent.Fleet.Ledger.Digest),
            Has.All.EqualTo(run.Coordinator!.Fleet.Ledger.Digest).And.All.Not.Zero);
    }
}
