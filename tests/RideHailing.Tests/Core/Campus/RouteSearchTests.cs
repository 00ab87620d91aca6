using RideHailing.Core.Campus;

namespace RideHailing.Tests.Core.Campus;

public class RouteSearchTests
{
    [Test]
    public void A_search_for_one_route_finds_the_route_of_the_whole_tree_even_where_many_tie([Range(1, 30)] int seed)
    {
        var random = new Random(seed);
        var campus = Town(random, side: 6, roughness: seed % 2);
        var router = Obstructed(campus, random);
        var search = new RouteSearch(campus, router);
        foreach (var origin in random.GetItems(Origins(campus), 12))
        {
            var tree = router.From(origin);
            var routes = campus.NodeIds.Select(end => tree.Reaches(end) ? tree.LinksTo(end) : null);

            Assert.That(
                campus.NodeIds.Select(end => search.Find(origin, end)), Is.EqualTo(campus.NodeIds.Select(tree.LegTo)));
            Assert.That(campus.NodeIds.Select(end => search.FindLinks(origin, end)), Is.EqualTo(routes));
        }
    }

    [Test]
    public void On_a_map_too_large_for_all_its_trees_legs_stay_right_as_old_ones_are_forgotten()
    {
        var campus = Town(new Random(1), side: 18, roughness: 0);
        var (router, plain) = (Obstructed(campus, new Random(2)), Obstructed(campus, new Random(2)));
        var origins = new Random(3).GetItems(Origins(campus), 110);

        var wrong = origins.Concat(origins.Reverse()).Sum(
            origin => campus.NodeIds.Count(end => router.Between(origin, end) != plain.From(origin).LegTo(end)));

        Assert.That(wrong, Is.Zero);
    }

    private static Approach[] Origins(CampusGraph campus) =>
        [.. campus.Links.Select(Approach.After), .. campus.NodeIds.Select(node => new Approach(node, null))];

    /// <summary>A grid with gaps, one-way streets and footways. With no roughness its streets are all alike.</summary>
    private static CampusGraph Town(Random random, int side, double roughness)
    {
        var ids = Enumerable.Range(0, side * side).ToList();
        Point Shift() => new Point(random.NextDouble(), random.NextDouble()) * (40 * roughness);
        var streets = ids.Where(id => id % side > 0).Select(id => (One: id - 1, Other: id))
            .Concat(ids.Skip(side).Select(id => (One: id - side, Other: id)));
        return new CampusGraph(
            ids.Select(id => new Node(id, (new Point(id % side, id / side) * 80) + Shift())),
            streets.SelectMany(ends => new LinkSpec[] { new(ends.One, ends.Other), new(ends.Other, ends.One) })
                .Where(_ => random.Next(10) > 0)
                .Select(link => link with
                {
                    SpeedMps = 4 + (6 * roughness * random.NextDouble()),
                    Access = random.Next(20) == 0 ? LinkAccess.Walkers : link.Access,
                }));
    }

    private static Router Obstructed(CampusGraph campus, Random random)
    {
        var links = campus.Links.Select(link => link.Id).ToArray();
        var vehicle = new VehicleSettings
        {
            CornerS = 3 * random.Next(2),
            UTurns = random.GetItems(Enum.GetValues<UTurnRule>(), 1)[0],
        };
        return Router.ForShuttles(
            campus, random.GetItems(links, 4), random.GetItems(links, 4), new TurnCosts(campus, vehicle));
    }
}
