using RideHailing.Core.Campus;
using RideHailing.Core.Lanes;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Core.Lanes;

internal sealed class LaneBuilderTests
{
    private const double SpacingM = 0.25;

    [Test]
    public void A_dubins_curve_ends_at_its_goal_and_is_as_long_as_the_textbook_cases()
    {
        var random = new Random(1);
        Pose Any() => new(new(20 * random.NextDouble(), 20 * random.NextDouble()), Math.Tau * random.NextDouble());
        foreach (var (from, to) in Enumerable.Range(0, 500).Select(_ => (Any(), Any())))
        {
            var curve = new DubinsCurve(from, to, 4);
            Assert.That(curve.At(curve.LengthM).Misfit(to), Is.LessThan(1e-6));
        }

        Assert.That(new DubinsCurve(default, new(new(9, 0), 0), 4).LengthM, Is.EqualTo(9).Within(1e-9));
        Assert.That(new DubinsCurve(default, new(new(0, 8), Math.PI), 4).LengthM, Is.EqualTo(4 * Math.PI).Within(1e-6));
        Assert.That(new DubinsCurve(default, new(default, Math.PI), 3).LengthM, Is.EqualTo(7 * Math.PI).Within(1e-6));
    }

    [TestCase(1.5, -1.5)]
    [TestCase(-1.5, 1.5)]
    public void A_lane_keeps_to_its_side_and_stops_short_of_a_junction_but_not_of_a_kerb(double offsetM, double y)
    {
        var (ring, street) = (Campuses.Grid(2, 2), Campuses.Grid(3));
        Pose StopAtNode1(CampusGraph campus)
        {
            var lane = Builder(campus, new() { LaneOffsetM = offsetM }).Build([campus[campus.Link(0, 1)]], default);
            return lane[lane.Stop].Pose;
        }

        Assert.That(StopAtNode1(ring).Misfit(new Pose(new(93.5, y), 0)), Is.LessThan(SpacingM));
        Assert.That(StopAtNode1(street).Misfit(new Pose(new(100, y), 0)), Is.LessThan(SpacingM));
    }

    [Test]
    public void A_one_way_street_is_driven_in_the_middle()
    {
        var campus = new CampusGraph([new(0, default), new(1, new(100, 0))], [new(0, 1)]);

        var lane = Builder(campus, new()).Build(campus.Links, default);

        Assert.That(lane.Points.Select(point => point.Pose.Position.Y), Has.All.EqualTo(0).Within(1e-9));
    }

    [Test]
    public void Any_route_on_the_papers_campus_is_unbroken_steerable_near_its_links_and_free_of_loops()
    {
        var campus = ScenarioFile.Paper().Campus;
        var vehicle = new VehicleSettings();
        var random = new Random(2);
        for (var trial = 0; trial < 100; trial++)
        {
            List<Link> links = [campus.Links[random.Next(campus.Links.Count)]];
            while (links.Count < 5)
            {
                links.Add(random.GetItems(campus.Outgoing(links[^1].To), 1)[0]);
            }

            var from = links[0].Path.At((links[0].LengthM - 7) * random.NextDouble()).Aside(-3 * random.NextDouble());
            var lane = Builder(campus, vehicle).Build(links, from);

            var poses = lane.Points.Take(lane.Stop + 1).Select(point => point.Pose).ToList();
            var steps = poses.Zip(poses.Skip(1), (a, b) => (
                LengthM: a.Position.DistanceTo(b.Position), TurnRad: Math.Abs(Turn.Between(a.Yaw, b.Yaw)))).ToList();
            var turns = links.Zip(links.Skip(1), (a, b) => new Turn(a, b)).ToList();
            Assert.That(poses[0].Misfit(from), Is.LessThan(1e-9));
            Assert.That(steps.Max(step => Math.Abs(step.LengthM - SpacingM)), Is.LessThan(0.01), $"{trial}");
            Assert.That(steps.Max(step => step.TurnRad), Is.LessThan(SpacingM / vehicle.TurnRadiusM), $"{trial}");
            Assert.That(poses.Max(pose => links.Min(link => link.Path.Project(pose.Position).OffM)), Is.LessThan(8));
            Assert.That(
                steps.Sum(step => step.TurnRad),
                Is.LessThan(Math.PI + turns.Sum(turn => turn.IsUTurn ? 7 : Math.Abs(turn.AngleRad) + 0.1)),
                $"{trial}");
        }
    }

    private static LaneBuilder Builder(CampusGraph campus, VehicleSettings vehicle) =>
        new(campus, vehicle, hailRangeM: 20, SpacingM);
}
