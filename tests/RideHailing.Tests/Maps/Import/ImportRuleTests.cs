using RideHailing.Core.Campus;
using RideHailing.Maps.Import;
using static RideHailing.Tests.Maps.Import.OsmSketch;

namespace RideHailing.Tests.Maps.Import;

internal sealed class ImportRuleTests
{
    [TestCase("highway=service", LinkAccess.Both, LinkAccess.Both)]
    [TestCase("highway=service oneway=yes", LinkAccess.Both, LinkAccess.Walkers)]
    [TestCase("highway=service oneway=-1", LinkAccess.Walkers, LinkAccess.Both)]
    [TestCase("Highway=Service ONEWAY=Yes", LinkAccess.Both, LinkAccess.Walkers)]
    [TestCase("highway=service oneway=yes oneway:bus=no", LinkAccess.Both, LinkAccess.Both)]
    [TestCase("highway=service access=private", LinkAccess.Both, LinkAccess.Both)]
    [TestCase("highway=service motor_vehicle=no", LinkAccess.Walkers, LinkAccess.Walkers)]
    [TestCase("highway=service foot=no", LinkAccess.Shuttles, LinkAccess.Shuttles)]
    [TestCase("highway=footway access=yes", LinkAccess.Walkers, LinkAccess.Walkers)]
    [TestCase("highway=pedestrian psv=yes", LinkAccess.Both, LinkAccess.Both)]
    [TestCase("highway=steps motor_vehicle=yes", LinkAccess.Walkers, LinkAccess.Walkers)]
    public void Tags_say_who_may_go_each_way(string tags, LinkAccess east, LinkAccess west)
    {
        var campus = Block().Way(tags, (0, 0), (100, 0)).Import().Campus;
        var link = Eastward(campus, 40, 0)!;

        Assert.That((link.Spec.Access, Back(campus, link).Spec.Access), Is.EqualTo((east, west)));
    }

    [TestCase("highway=footway", true)]
    [TestCase("highway=steps", false)]
    public void Shuttles_may_be_let_onto_paths_but_never_steps(string tags, bool drivable)
    {
        var campus = Block().Way(tags, (0, 0), (100, 0)).Import(new ImportOptions { DrivePaths = true }).Campus;

        Assert.That(Eastward(campus, 40, 0)!.Drivable, Is.EqualTo(drivable));
    }

    [Test]
    public void A_roundabout_is_one_way_for_shuttles_two_way_for_walkers_and_no_place_to_wait()
    {
        var campus = new OsmSketch()
            .Way("highway=tertiary junction=roundabout", (0, 0), (60, 0), (60, 60), (0, 60), (0, 0))
            .Way("highway=service", (0, 0), (-100, -100))
            .Import().Campus;
        var (south, north) = (Eastward(campus, 30, 0)!, Eastward(campus, 30, 60)!);

        Assert.That((south.Drivable, Back(campus, south).Drivable), Is.EqualTo((true, false)));
        Assert.That((north.Drivable, Back(campus, north).Drivable), Is.EqualTo((false, true)));
        Assert.That(campus.Links.All(link => link.Walkable));
        Assert.That(campus[campus.Stops.Single()].Position.X, Is.EqualTo(-100).Within(0.1));
    }

    [TestCase("highway=primary", 11, false)]
    [TestCase("highway=primary maxspeed=20", 5.5, true)]
    [TestCase("highway=residential maxspeed=10mph", 4.4, true)]
    [TestCase("highway=residential maxspeed=50", 7, false)]
    [TestCase("highway=service maxspeed=walk", 1.4, true)]
    public void Speed_and_waiting_follow_the_road_and_its_limit(string tags, double speedMps, bool mayWait)
    {
        var campus = new OsmSketch().Way(tags, (0, 0), (100, 0)).Import().Campus;

        Assert.That((campus.Links[0].Spec.SpeedMps, campus.Nodes[0].MayWait), Is.EqualTo((speedMps, mayWait)));
    }

    [TestCase("barrier=bollard", false)]
    [TestCase("barrier=bollard bus=yes", true)]
    [TestCase("barrier=lift_gate", true)]
    public void A_bollard_stops_shuttles_and_a_gate_does_not(string tags, bool passes)
    {
        var sketch = Block().Way("highway=service", (0, 0), (48, 0), (50, 0), (52, 0), (100, 0)).Tag(tags, (50, 0));

        var link = Eastward(sketch.Import().Campus, 50, 0)!;

        Assert.That((link.Drivable, link.Walkable), Is.EqualTo((passes, true)));
    }

    [Test]
    public void Absent_nodes_islands_and_traps_are_reported_and_no_gap_is_bridged()
    {
        var map = Block()
            .Way("highway=service", (0, 0), (40, 0), (50, 0), (60, 0), (100, 0)).Clip((50, 0))
            .Way("highway=footway", (500, 0), (580, 0))
            .Way("highway=service oneway=yes", (100, 0), (170, 0))
            .Import();

        Assert.That(map.Changes.Select(change => $"{change.What} {change.Count} {change.LengthM:F0}"), Is.EqualTo(new[]
        {
            "Dropped: parts of ways that name absent nodes 1 0",
            "Closed to shuttles: roads with no way in or no way back 1 70",
            "Dropped: islands, not joined to the shuttles' roads 1 80",
            "Assumed: no barrier or bus stop, since the data has no tagged nodes 1 0",
        }));
        Assert.That(Eastward(map.Campus, 50, 0), Is.Null);
    }

    [Test]
    public void A_chain_becomes_one_link_that_keeps_its_bend()
    {
        var campus = new OsmSketch()
            .Way("highway=service", (0, 0), (30, 0), (60, 0))
            .Way("highway=service", (100, 50), (100, 0), (60, 0))
            .Import().Campus;

        Assert.That(campus.Nodes, Has.Count.EqualTo(2));
        Assert.That(campus.Links[0].Spec.Bends.Single().DistanceTo(new Point(100, 0)), Is.LessThan(0.1));
    }

    [Test]
    public void Pavements_fold_into_their_street_and_a_path_that_met_one_reaches_the_street()
    {
        var campus = new OsmSketch()
            .Way("highway=residential foot=use_sidepath name=Elm", (0, 0), (200, 0))
            .Way("highway=footway footway=sidewalk", (0, 12), (100, 12), (200, 12))
            .Way("highway=footway", (0, -9), (200, -9))
            .Way("highway=footway", (100, 12), (100, 90))
            .Import().Campus;
        var street = Eastward(campus, 50, 0)!;

        Assert.That((campus.Nodes.Count, campus.Links.Count), Is.EqualTo((4, 6)));
        Assert.That((street.Walkable, campus[street.To].Name), Is.EqualTo((true, "Elm")));
        Assert.That(street.Spec.WidthM, Is.InRange(24, 30));
        Assert.That(campus.Outgoing(street.To).Length, Is.EqualTo(3));
    }

    [Test]
    public void A_path_folds_only_for_as_long_as_it_runs_beside_the_street()
    {
        var campus = new OsmSketch()
            .Way("highway=residential", (0, 0), (240, 0))
            .Way("highway=footway", (0, 0), (0, 9), (120, 9), (120, 100))
            .Import().Campus;

        Assert.That(Eastward(campus, 50, 9), Is.Null);
        Assert.That(campus.Links.Where(link => !link.Drivable).Select(link => link.LengthM), Is.All.InRange(95, 110));
        Assert.That(campus.Links.Count(link => !link.Drivable), Is.EqualTo(2));
    }

    [Test]
    public void Short_steps_between_two_roads_stay_and_open_no_way_for_shuttles()
    {
        var campus = Block()
            .Way("highway=service", (0, 0), (46, 0))
            .Way("highway=steps", (46, 0), (54, 0))
            .Way("highway=service", (54, 0), (100, 0))
            .Import().Campus;

        Assert.That(Eastward(campus, 50, 0)!.Spec.Access, Is.EqualTo(LinkAccess.Walkers));
    }

    [Test]
    public void Two_carriageways_are_one_street_to_plan_on_and_two_to_steer_by()
    {
        var map = new OsmSketch()
            .Way("highway=tertiary oneway=yes", (0, 0), (10, -6), (190, -6), (200, 0))
            .Way("highway=tertiary oneway=yes", (200, 0), (190, 6), (10, 6), (0, 0))
            .Import();
        var roads = map.ExactRoads();

        Assert.That(map.Campus.Links.Select(link => link.Drivable), Is.EqualTo(new[] { true, true }));
        Assert.That((Eastward(roads, 50, -6)!.Drivable, Eastward(roads, 50, 6)!.Drivable), Is.EqualTo((true, false)));
    }

    [Test]
    public void A_staggered_crossing_becomes_one_node()
    {
        var campus = new OsmSketch()
            .Way("highway=service", (-100, 0), (0, 0), (8, 0), (100, 0))
            .Way("highway=service", (0, 0), (0, 100))
            .Way("highway=service", (8, 0), (8, -100))
            .Import().Campus;

        var degrees = campus.NodeIds.Select(node => campus.Outgoing(node).Length);
        Assert.That(degrees, Is.EquivalentTo(new[] { 1, 1, 1, 1, 4 }));
    }

    /// <summary>Three sides of a block, which join (0, 0) to (100, 0) the long way round.</summary>
    private static OsmSketch Block() =>
        new OsmSketch().Way("highway=residential", (0, 0), (0, 90), (100, 90), (100, 0));
}
