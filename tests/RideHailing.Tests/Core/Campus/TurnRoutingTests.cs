using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Core.Campus;

internal sealed class TurnRoutingTests
{
    private static readonly VehicleSettings Confined = new() { UTurns = UTurnRule.TurningPlaces };

    [Test]
    public void Routes_with_priced_turns_cost_what_Bellman_and_Ford_find()
    {
        var campus = ScenarioFile.Paper().Campus;
        var router = RouterOf(campus, new() { UTurnS = 40 });
        var turns = campus.Links.SelectMany(from => campus.Outgoing(from.To).ToArray().Select(to => new Turn(from, to)))
            .Select(turn => (turn.From, turn.To, CostS: turn.To.DriveS
                + (turn.IsUTurn ? 40 : 3 * Math.Tan(Math.Abs(turn.AngleRad) / 2)))).ToList();
        foreach (var first in campus.Links.Where((_, i) => i % 7 == 0))
        {
            var costs = campus.Links.ToDictionary(link => link, link => link == first ? 0 : double.PositiveInfinity);
            foreach (var (from, to, costS) in Enumerable.Repeat(turns, 30).SelectMany(round => round))
            {
                costs[to] = Math.Min(costs[to], costs[from] + costS);
            }

            var tree = router.From(Approach.After(first));
            Assert.That(
                campus.NodeIds.Select(tree.CostTo),
                Is.EqualTo(campus.NodeIds.Select(node => campus.Incoming(node).ToArray().Min(link => costs[link])))
                    .Within(1e-9));
        }
    }

    [TestCase(10, false, new[] { 0 })]
    [TestCase(100, false, new[] { 3, 2, 0 })]
    [TestCase(100, true, new[] { 0 })]
    public void A_shuttle_turns_round_only_where_that_is_cheaper_than_the_block(int priceS, bool marked, int[] way)
    {
        var ring = Campuses.Grid(2, 2);
        var campus = new CampusGraph(
            ring.Nodes.Select(node => node with { TurningPlace = marked }), ring.Links.Select(link => link.Spec));

        Assert.That(WayAfter(campus, RouterOf(campus, new() { UTurnS = priceS }), 0, 1, to: 0), Is.EqualTo(way));
    }

    [Test]
    public void Confined_u_turns_are_made_at_a_dead_end_also_at_one_that_a_closure_makes()
    {
        var street = Campuses.Grid(4);
        var closed = Router.ForShuttles(street, [street.Link(2, 3)], turns: new TurnCosts(street, Confined));

        Assert.That(WayAfter(street, RouterOf(street, Confined), 0, 1, to: 0), Is.EqualTo([2, 3, 2, 1, 0]));
        Assert.That(WayAfter(street, closed, 0, 1, to: 0), Is.EqualTo([2, 1, 0]));
    }

    [Test]
    public void A_banned_turn_is_never_made_even_by_the_papers_vehicle()
    {
        var grid = Campuses.Grid(3, 2);
        var campus = new CampusGraph(grid.Nodes, grid.Links.Select(link =>
            (link.Spec.From, link.Spec.To) == (0, 1) ? link.Spec with { NoTurnTo = [4, 0] } : link.Spec));

        Assert.That(WayAfter(campus, Router.ForShuttles(campus), 0, 1, to: 4), Has.Length.EqualTo(3));
    }

    [Test]
    public void Confining_u_turns_loses_nothing_of_a_ring_a_street_or_the_papers_campus()
    {
        foreach (var campus in new[] { Campuses.Grid(2, 2), Campuses.Grid(3), ScenarioFile.Paper().Campus })
        {
            var coverage = new TurnCosts(campus, Confined).Coverage;
            Assert.That((coverage.Traps.Count, coverage.Warning(campus)), Is.EqualTo((0, (string?)null)));
        }
    }

    [Test]
    public void A_stop_that_cannot_be_left_is_named_and_never_driven_to()
    {
        var ring = Campuses.Grid(2, 2);
        var campus = new CampusGraph(
            [.. ring.Nodes, new(4, new(200, 0))],
            [.. ring.Links.Select(link => link.Spec), new(1, 4) { NoTurnTo = [1] }, new(4, 1)]);
        var costs = new TurnCosts(campus, new());

        Assert.That(costs.Coverage.Warning(campus), Does.StartWith("1 of 5 stops").And.Contain("node 4."));
        Assert.That(MapCheck.Problems(campus), Has.One.Match("^Stops that banned turns .*: 4\\."));
        Assert.That(Router.ForShuttles(campus, turns: costs).From(new NodeId(0)).Reaches(new(4)), Is.False);
    }

    private static Router RouterOf(CampusGraph campus, VehicleSettings vehicle) =>
        Router.ForShuttles(campus, turns: new TurnCosts(campus, vehicle));

    private static int[] WayAfter(CampusGraph campus, Router router, int before, int at, int to) =>
        [.. router.From(Approach.After(campus[campus.Link(before, at)])).LinksTo(new(to)).Select(by => by.To.Index)];
}
