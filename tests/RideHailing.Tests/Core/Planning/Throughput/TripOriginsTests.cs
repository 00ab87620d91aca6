using RideHailing.Core.Evidence;
using RideHailing.Core.Planning.Throughput;

namespace RideHailing.Tests.Core.Planning.Throughput;

public class TripOriginsTests
{
    [Test]
    public void Where_nothing_has_been_watched_every_node_is_as_likely_as_any_other()
    {
        var campus = Campuses.Grid(3, 3);

        var origins = new TripOrigins(campus, new EvidenceTotals(campus));

        Assert.That(campus.NodeIds.Select(origins.ChanceAt), Has.All.EqualTo(origins.Pattern.OriginShare).Within(1e-9));
    }

    [Test]
    public void On_a_large_map_the_upstream_end_of_a_flow_stands_out_from_nodes_that_nobody_has_watched()
    {
        var campus = Campuses.Grid(25, 25);
        var seen = new EvidenceTotals(campus);
        foreach (var link in (int[])[campus.Link(310, 311).Index, campus.Link(311, 312).Index])
        {
            (seen.Walkers[link], seen.WindowS[link]) = (3, 180);
        }

        var origins = new TripOrigins(campus, seen);

        Assert.That(origins.ChanceAt(new(310)), Is.GreaterThan(2 * origins.ChanceAt(new(100))));
        Assert.That(origins.ChanceAt(new(310)), Is.GreaterThan(2 * origins.ChanceAt(new(311))));
    }

    [Test]
    public void A_flow_marks_where_it_begins_and_not_where_it_passes_or_ends([Values(30, 300, 30000)] int walkers)
    {
        var campus = Campuses.Grid(5);
        var seen = new EvidenceTotals(campus);
        Array.Fill(seen.WindowS, 1800);
        seen.Walkers[campus.Link(1, 2).Index] = seen.Walkers[campus.Link(2, 3).Index] = walkers;

        var chances = campus.NodeIds.Select(new TripOrigins(campus, seen).ChanceAt).ToList();

        Assert.That(chances[1], Is.GreaterThan(0.9));
        Assert.That(chances[2], Is.LessThan(chances[1] - 0.4));
        Assert.That(new[] { chances[0], chances[3], chances[4] }, Has.All.LessThan(0.01));
    }
}
