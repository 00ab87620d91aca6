using RideHailing.Core.Evidence;
using RideHailing.Core.Planning.Throughput;

namespace RideHailing.Tests.Core.Planning.Throughput;

public class TripOriginsTests
{
    [Test]
    public void Where_nothing_has_been_watched_every_node_is_as_likely_as_any_other()
    {
        var campus = Campuses.Grid(3, 3);

        var chances = campus.NodeIds.Select(new TripOrigins(campus, new EvidenceTotals(campus)).ChanceAt);

        Assert.That(chances, Has.All.EqualTo(0.3).Within(1e-9));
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
        Assert.That(chances[2], Is.LessThan(chances[1] / 2));
        Assert.That(new[] { chances[0], chances[3], chances[4] }, Has.All.LessThan(0.01));
    }
}
