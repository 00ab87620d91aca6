using RideHailing.Core.Campus;

namespace RideHailing.Tests.Core.Campus;

public class CampusGraphTests
{
    private static readonly Node[] Nodes = [new(7, new(0, 0)), new(3, new(100, 0)), new(9, new(100, 50))];

    [Test]
    public void The_order_of_a_map_file_does_not_change_the_fingerprint_but_a_moved_node_does()
    {
        LinkSpec[] links = [new(7, 3), new(3, 7), new(3, 9)];
        var fingerprint = new CampusGraph(Nodes, links).Fingerprint;

        Assert.That(new CampusGraph(Nodes.Reverse(), links.Reverse()).Fingerprint, Is.EqualTo(fingerprint));
        Node[] moved = [.. Nodes[..2], new(9, new(100, 51))];
        Assert.That(new CampusGraph(moved, links).Fingerprint, Is.Not.EqualTo(fingerprint));
    }

    [Test]
    public void A_node_that_shuttles_cannot_leave_is_no_stop()
    {
        var steps = new LinkSpec(9, 3) { Access = LinkAccess.Walkers };
        var campus = new CampusGraph(Nodes, [new(7, 3), new(3, 7), new(3, 9), steps]);

        Assert.That(campus.Stops.Select(stop => campus[stop].MapId), Is.EqualTo([3, 7]));
        Assert.That(campus.DrivableComponents, Has.Count.EqualTo(2));
    }

    [Test]
    public void A_link_is_as_long_as_its_bends_make_it()
    {
        var link = new CampusGraph(Nodes, [new(7, 9) { Bends = [new(100, 0)] }]).Links[0];

        Assert.That(link.LengthM, Is.EqualTo(150));
        Assert.That(link.Path.At(120), Is.EqualTo(new Pose(new(100, 20), Math.PI / 2)));
        Assert.That(link.Path.Project(new(103, 20)), Is.EqualTo((120.0, 3.0)));
    }

    [TestCase(7, 7, "loop")]
    [TestCase(7, 8, "absent")]
    public void A_broken_link_is_refused(int from, int to, string cause) =>
        Assert.That(
            () => new CampusGraph(Nodes, [new(from, to)]),
            Throws.ArgumentException.With.Message.Contains(cause));
}
