using System.Diagnostics;
using RideHailing.Core;
using RideHailing.Core.Campus;

namespace RideHailing.Tests.Core;

public class ShuttleFleetTests
{
    private static readonly CampusGraph Street = new(
        [new Node(1, new(0, 0)), new Node(2, new(100, 0)), new Node(3, new(200, 0))],
        [new LinkSpec(1, 2), new LinkSpec(2, 1), new LinkSpec(2, 3), new LinkSpec(3, 2)]);

    private static readonly NodeId West = new(0);
    private static readonly NodeId East = new(2);

    [Test]
    public void The_example_prints_what_the_manual_shows()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        var example = Repository.PathOf($"artifacts/bin/RideHailing.Example/{configuration}/RideHailing.Example.dll");
        var manual = File.ReadAllText(Repository.PathOf("docs/library.md"));

        var run = CommandRun.Of(
            new ProcessStartInfo("dotnet", [example]) { RedirectStandardOutput = true, RedirectStandardError = true });

        Assert.That(run.Output, Does.Contain("Send the shuttle to: Gate"), run.Errors);
        Assert.That(manual, Does.Contain(run.Output));
        Assert.That(
            manual, Does.Contain(File.ReadAllText(Repository.PathOf("examples/RideHailing.Example/Program.cs"))));
    }

    [Test]
    public void A_shuttle_that_follows_its_routes_learns_where_it_is_hailed_and_goes_back_there()
    {
        var fleet = new ShuttleFleet(Street, 20);
        var (x, rides) = (200.0, 0);

        for (var timeS = 0; timeS < 1800; timeS++)
        {
            fleet.Observe("a", timeS, new Pose(new Point(x, 0), 0), []);
            rides += x < 10 && fleet.Hail("a", East) ? 1 : 0;
            x += fleet.RouteOf("a") is [.., var end] ? Math.Clamp(end.Position.X - x, -4, 4) : 0;
        }

        // A round trip with boarding and alighting takes 120 s.
        Assert.That(rides, Is.InRange(12, 16));
        Assert.That(fleet.Forecast(West, 300).Mean, Is.GreaterThan(10 * fleet.Forecast(East, 300).Mean));
    }

    [Test]
    public void A_shuttle_takes_one_rider_at_a_time()
    {
        var fleet = new ShuttleFleet(Street, 20);
        fleet.Observe("a", 0, default, []);

        Assert.That(fleet.Hail("a", West), Is.False);
        Assert.That(fleet.Hail("a", East), Is.True);
        Assert.That(fleet.Hail("a", new NodeId(1)), Is.False);
        Assert.That(fleet.GoalOf("a"), Is.EqualTo(East));
    }

    [Test]
    public void Bad_arguments_are_refused_and_change_nothing()
    {
        var fleet = new ShuttleFleet(Street, 20);

        Assert.That(() => new ShuttleFleet(Street, double.NaN), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => fleet.Observe("a", double.NaN, default, []), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => fleet.GoalOf("a"), Throws.TypeOf<KeyNotFoundException>());
        fleet.Observe("a", 0, default, []);
        Assert.That(() => fleet.Hail("a", new NodeId(3)), Throws.TypeOf<ArgumentOutOfRangeException>());
    }
}
