using RideHailing.Core.Campus;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Core.Campus;

public class RouterTests
{
    [Test]
    public void Routes_on_the_papers_campus_take_the_times_that_Floyd_and_Warshall_find()
    {
        var campus = ScenarioFile.Paper().Campus;
        var nodes = campus.NodeIds.ToList();
        var times = nodes.ConvertAll(from => nodes.ConvertAll(
            to => from == to ? 0 : campus.FindLink(from, to)?.DriveS ?? double.PositiveInfinity));
        var triples = from a in nodes from b in nodes from c in nodes select (a.Index, b.Index, c.Index);
        foreach (var (via, from, to) in triples)
        {
            times[from][to] = Math.Min(times[from][to], times[from][via] + times[via][to]);
        }

        var router = Router.ForShuttles(campus);

        Assert.That(
            nodes.SelectMany(from => nodes.Select(to => router.From(from).LinksTo(to).Sum(link => link.DriveS))),
            Is.EqualTo(times.SelectMany(row => row)).Within(1e-9));
    }

    [Test]
    public void A_closed_link_is_never_driven_and_an_avoided_one_only_where_there_is_no_other_way()
    {
        var (ring, street) = (Campuses.Grid(2, 2), Campuses.Grid(2));
        var detour = Router.ForShuttles(ring, avoided: [ring.Link(0, 1)]).From(new NodeId(0)).LinksTo(new(1));

        Assert.That(detour, Has.Count.EqualTo(3));
        Assert.That(Router.ForShuttles(street, avoided: [street.Link(0, 1)]).From(new NodeId(0)).Reaches(new(1)));
        Assert.That(
            Router.ForShuttles(street, closed: [street.Link(0, 1)]).From(new NodeId(0)).Reaches(new(1)), Is.False);
    }
}
