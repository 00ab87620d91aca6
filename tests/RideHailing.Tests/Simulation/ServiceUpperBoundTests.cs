using RideHailing.Core.Campus;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Simulation;

internal sealed class ServiceUpperBoundTests
{
    [Test]
    public void It_allows_for_a_hail_from_another_road_at_the_edge_of_range()
    {
        // Kerb 0 is 18 m from node 1, and two kilometres by road.
        var campus = new CampusGraph(
            [new(0, new Point(0, 18)), new(1, new Point(0, 0)), new(2, new Point(100, 0))],
            [
                new(0, 2) { Bends = [new(0, 1000)] },
                new(2, 0) { Bends = [new(0, 1000)] },
                new(1, 2),
                new(2, 1),
            ]);
        var scenario = Busy(campus, to: 2);
        var run = Enumerable.Range(0, 20).Select(seed => scenario.Start(PlannerVariant.Sensing, seed))
            .First(each => each.Population.Depots[0].Index == 1);

        Assert.That(Scorer.Score(run).Served, Is.Positive.And.AtMost(ServiceUpperBound.Of(scenario, run.Population)!));
    }

    [Test]
    public void A_kerb_whose_links_have_no_length_has_one_too()
    {
        var scenario = Busy(new CampusGraph([new(0, default), new(1, default)], [new(0, 1), new(1, 0)]), to: 1);

        Assert.That(ServiceUpperBound.Of(scenario, scenario.Start(PlannerVariant.Sensing).Population), Is.Positive);
    }

    private static Scenario Busy(CampusGraph campus, int to) => new(
        "busy",
        campus,
        new ScenarioSettings { DurationS = 20, Shuttles = 1 },
        [new RouteGroup { From = 0, To = to, RatePerMin = 300, CustomerShare = 1 }]);
}
