using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Simulation;

/// <summary>Seeded maps of one-way streets, dead ends, nodes that touch and nodes where nobody may wait.</summary>
internal sealed class AwkwardCampusTests
{
    private const double DurationS = 900;

    // Far longer than a drive round any of these maps, with boarding and alighting.
    private static readonly Duration LongestRide = Duration.FromSeconds(400);

    [Test]
    public void Every_rider_arrives_and_no_planner_beats_the_ceiling([Range(0, 39)] int seed)
    {
        var scenario = new Scenario(
            $"map {seed}",
            Draw(new Random(seed)),
            new ScenarioSettings { DurationS = DurationS, Shuttles = 1 + (seed % 3) },
            [new RouteGroup { Count = 3, RatePerMin = 1, CustomerShare = 1 }]);
        foreach (var variant in PlannerVariant.All)
        {
            var run = scenario.Start(variant, seed);
            var hailedS = new Dictionary<SimulatedShuttle, double>();
            run.Hailed += (shuttle, _) => hailedS[shuttle] = run.NowS;
            var longestS = 0.0;

            var score = Scorer.Score(run, afterStep: () =>
            {
                foreach (var shuttle in run.Shuttles.Where(shuttle => shuttle.Agent.Destination is not null))
                {
                    longestS = Math.Max(longestS, run.NowS - hailedS[shuttle]);
                }
            });

            Assert.That(longestS, Is.LessThan(LongestRide.Seconds), variant.Name);
            Assert.That(
                score.Served, Is.InRange(1, ServiceUpperBound.Of(scenario, run.Population)!.Value), variant.Name);
        }
    }

    private static CampusGraph Draw(Random random)
    {
        // The first two nodes are stops, well apart. Each other is as likely as not to touch the one before it.
        List<Node> nodes = [new(0, new Point(0, 0)), new(1, new Point(100, 0))];
        for (var count = random.Next(3, 9); nodes.Count < count;)
        {
            double[] gapsM = [0, 0.5, 4, 40, 60, 80];
            var step = Point.FromAngle(Math.Tau * random.NextDouble()) * gapsM[random.Next(gapsM.Length)];
            nodes.Add(new Node(nodes.Count, nodes[^1].Position + step) { MayWait = random.Next(4) > 0 });
        }

        var ring = nodes.Select(node => new LinkSpec(node.MapId, (node.MapId + 1) % nodes.Count));
        var chords = nodes.Select(node => new LinkSpec(node.MapId, random.Next(nodes.Count)));
        var deadEnd = new Node(nodes.Count, new Point(0, -30));
        return new CampusGraph(
            [.. nodes, deadEnd],
            ring.Concat(chords).Append(new LinkSpec(0, deadEnd.MapId))
                .Where(link => link.From != link.To).DistinctBy(link => (link.From, link.To)));
    }
}
