using RideHailing.Core.Campus;
using RideHailing.Maps;

namespace RideHailing.Tests.Maps;

internal sealed class MapCheckTests
{
    [TestCase("01 10 12 21 23", "never come back from: 3.")]
    [TestCase("01 10 12 21 32", "never reach: 3.")]
    [TestCase("01 10 23 32", "cut off from where the fleet works: 2, 3.")]
    [TestCase("01 10 12 21", "no link joins to where the fleet works: 3.")]
    [TestCase("01 12 23 30", "are not counted: 0 to 1, 1 to 2, 2 to 3, 3 to 0.")]
    public void A_problem_names_its_nodes(string links, string problem) =>
        Assert.That(MapCheck.Problems(Row(links, LinkAccess.Both)), Has.One.Contains(problem));

    [Test]
    public void A_map_for_walkers_alone_is_not_strongly_connected()
    {
        var campus = Row("01 10 12 21 23 32", LinkAccess.Walkers);

        Assert.That(MapCheck.IsStronglyConnected(campus), Is.False);
        Assert.That(MapCheck.Problems(campus), Has.One.Contains("Shuttles may drive no link"));
    }

    private static CampusGraph Row(string links, LinkAccess access) => new(
        Enumerable.Range(0, 4).Select(id => new Node(id, new Point(50 * id, 0))),
        links.Split(' ').Select(ends => new LinkSpec(ends[0] - '0', ends[1] - '0') { Access = access }));
}
