using RideHailing.Core.Campus;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;
using RideHailing.Tests.Core;

namespace RideHailing.Tests.Simulation;

public class PopulationTests
{
    [Test]
    public void A_crowd_that_places_people_only_when_they_may_be_near_misses_nobody([Values(1, 60)] int jumpEveryS)
    {
        var scenario = SmallScenario.Paper(600, world => world with { WalkingSpeedSdMps = 0.4 });
        var population = new Population(scenario, new Seed(1, 0));
        var (crowd, random, seen) = (new Crowd(population), new Random(1), 0);
        var (bystanders, centre) = (new Bystanders(), default(Point));
        for (var timeS = scenario.Settings.StartS; timeS < scenario.Settings.EndS; timeS++)
        {
            centre = timeS % jumpEveryS == 0
                ? scenario.Campus.Nodes[random.Next(scenario.Campus.Nodes.Count)].Position
                : centre + (Point.FromAngle(Math.Tau * random.NextDouble()) * 4);
            var truth = population.People.Index().Where(one => one.Item.StartS <= timeS && timeS <= one.Item.EndS)
                .Select(one => (one.Index, Position: one.Item.PositionAt(timeS)))
                .Where(one => one.Position.DistanceTo(centre) <= 30).ToList();

            crowd.AdvanceTo(timeS);

            Assert.That(
                bystanders.Within(30, centre, crowd).ToArray().Select(one => (one.Number, one.PlaceAt(crowd.NowS))),
                Is.EqualTo(truth));
            seen += truth.Count;
        }

        Assert.That(seen, Is.GreaterThan(100));
    }

    [Test]
    public void The_papers_scenario_has_ten_origins_three_of_them_all_customers_at_one_a_minute()
    {
        var scenario = SmallScenario.Paper(36000);
        var population = new Population(scenario, new Seed(1, 0));

        Assert.That(population.Streams.DistinctBy(stream => stream.Route.Links[0].From).Count(), Is.EqualTo(10));
        Assert.That(population.CustomersBetween(0, 1e10), Has.Exactly(3).InRange(520.0, 680.0));
        Assert.That(
            population.Customers.Select(one => one.Route).Distinct(),
            Is.EquivalentTo(population.Streams.Where(one => one.Group.CustomerShare == 1).Select(one => one.Route)));
    }

    [Test]
    public void The_size_of_the_fleet_does_not_change_who_comes_but_the_seed_does()
    {
        static IEnumerable<double> Hails(int shuttles, int run) =>
            new Population(SmallScenario.Paper(600, world => world with { Shuttles = shuttles }), new Seed(1, run))
                .Customers.Select(one => one.HailS);

        Assert.That(Hails(12, 0), Is.EqualTo(Hails(2, 0)).And.Not.EqualTo(Hails(2, 1)));
    }

    [Test]
    public void Rates_follow_the_hour_of_the_day_and_bursts_and_stop_at_the_end()
    {
        var group = new RouteGroup
        {
            RatePerMin = 20,
            CustomerShare = 1,
            HourlyFactors = [.. Enumerable.Range(0, 24).Select(hour => hour == 10 ? 2.0 : 1)],
            BurstFactor = 5,
            BurstFirstS = 600,
            BurstLengthS = 600,
            EndS = 6000,
        };
        var scenario = SmallScenario.Paper(7200) with { Routes = [group] };
        var population = new Population(scenario, new Seed(1, 0));

        var counts = Enumerable.Range(0, 12).Select(bin => scenario.Settings.StartS + (600 * bin))
            .Select(fromS => population.CustomersBetween(fromS, fromS + 600).Sum());

        double[] expected = [200, 1000, 200, 200, 200, 200, 400, 2000, 400, 400, 0, 0];
        Assert.That(counts, Is.EqualTo(expected).Within(25).Percent);
    }

    [Test]
    public void A_customer_from_indoors_walks_to_the_first_stop_waits_and_walks_on()
    {
        var street = Campuses.Grid(4);
        var campus = new CampusGraph(
            street.Nodes.Select(node => node with { MayWait = node.MapId > 0 }),
            street.Links.Select(link => link.Spec));
        var route = new WalkingRoute(campus, Router.ForWalkers(campus).From(new NodeId(0)).LinksTo(new(3)));
        var customer = new Person(route, StartS: 0, SpeedMps: 2, Aside: default, PatienceS: 30);

        Assert.That(route.Ride, Is.EqualTo((new NodeId(1), new NodeId(3))));
        Assert.That(((double[])[25, 80, 90]).Select(t => customer.PositionAt(t).X), Is.EqualTo([50.0, 100, 120]));
        Assert.That(((double[])[49, 50, 80, 81]).Select(customer.IsWaiting), Is.EqualTo([false, true, true, false]));
    }
}
