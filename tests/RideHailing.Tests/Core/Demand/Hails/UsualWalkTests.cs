using RideHailing.Core.Demand.Hails;

namespace RideHailing.Tests.Core.Demand.Hails;

public class UsualWalkTests
{
    [Test]
    public void On_a_street_the_mean_walk_is_a_third_of_one_more_than_its_nodes([Values(2, 5, 7)] int nodes) =>
        Assert.That(UsualWalk.On(Campuses.Grid(nodes)).Links, Is.EqualTo((nodes + 1) / 3.0).Within(1e-12));

    [Test]
    public void On_a_square_a_sample_of_origins_comes_near_the_mean_of_all([Values(7, 20, 45)] int side) =>
        Assert.That(UsualWalk.On(Campuses.Grid(side, side)).Links, Is.EqualTo(2 * side / 3.0).Within(25).Percent);

    [Test]
    public void Of_a_streets_walks_that_come_four_links_those_that_go_no_further_end()
    {
        // Six nodes have four walks of four links and two of five, and one of each is added.
        Assert.That(UsualWalk.On(Campuses.Grid(6)).Ending, Is.EqualTo(5 / 8.0));
    }

    [Test]
    public void On_a_larger_map_fewer_walks_end_near_their_start()
    {
        var endings = Array.ConvertAll([6, 12, 24, 48], side => UsualWalk.On(Campuses.Grid(side, side)).Ending);

        Assert.That(endings.Zip(endings.Skip(1), (small, large) => small / large), Has.All.GreaterThan(2.5));
    }

    [Test]
    public void A_map_too_small_for_a_long_walk_leaves_both_ending_and_going_on_possible() =>
        Assert.That(UsualWalk.On(Campuses.Grid(2)).Ending, Is.EqualTo(0.5));
}
