using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Node;
using RideHailing.Tests.Core.Fleet;
using RideHailing.Tests.Core.Planning;
using RideHailing.Tests.Nodes.Live;

[assembly: Planner("throws", typeof(PluginTests.Throws))]
[assembly: Planner("too-few", typeof(PluginTests.TooFew))]
[assembly: Planner("off-the-map", typeof(PluginTests.OffTheMap))]

namespace RideHailing.Tests.Core.Planning;

internal sealed class PluginTests
{
    private static readonly string Faulty = typeof(PluginTests).Assembly.Location;

    private static string Example => Repository.PathOf(
        $"artifacts/bin/RideHailing.ExamplePlanner/{new DirectoryInfo(AppContext.BaseDirectory).Name}/"
        + "RideHailing.ExamplePlanner.dll");

    [Test]
    public void The_example_is_as_the_manual_shows_and_serves_more_than_patrolling_does()
    {
        var run = Simulate(Example, "sensing,busiest-stops");

        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        var example = run.Json.GetProperty("planners")[1];
        Assert.That(example.GetProperty("name").GetString(), Is.EqualTo("busiest-stops"));
        Assert.That(example.GetProperty("paired_difference").GetProperty("mean").GetDouble(), Is.Positive);
        Assert.That(
            File.ReadAllText(Repository.PathOf("docs/planners.md")),
            Does.Contain(File.ReadAllText(Repository.PathOf("examples/RideHailing.ExamplePlanner/BusiestStops.cs"))));
    }

    [Test]
    public void A_live_coordinator_runs_the_example_and_refuses_a_name_that_it_lacks()
    {
        using var fleet = new StreetFleet();
        var (shuttle, _) = fleet.AddShuttle("a", x: 30);
        var coordinator = new CoordinatorNode(
            fleet.Graph.Add(new NodeName("coordinator")),
            Street.Campus,
            new() { Fleet = new() { Planner = new() { Assembly = Example, Name = "busiest-stops" } } });

        fleet.RunUntil(() => shuttle.Agent.Status.Goal is not null);

        Assert.That(shuttle.Agent.Status.Goal!.Reason, Is.EqualTo("one of the most promising stops"));
        Assert.That(coordinator.Settings.Set("planner.name", "psychic"), Does.Contain("throughput, busiest-stops"));
        Assert.That(coordinator.Settings.Set("planner.assembly", Faulty), Is.Not.Null);
    }

    [TestCase("throws", "No idea.")]
    [TestCase("too-few", "for each shuttle")]
    [TestCase("off-the-map", "neither a wait at one of the stops")]
    public void A_faulty_planner_gives_no_goal_and_does_not_stop_the_coordinator(string name, string fault)
    {
        var campus = Campuses.Grid(3);
        var catalog = PlannerCatalog.BuiltIn.With(typeof(PluginTests).Assembly);
        var coordinator = new Coordinator("c", 1, campus, new() { Planner = new() { Catalog = catalog, Name = name } });
        var shuttle = new DrivenShuttle(campus, 0);
        coordinator.TakeOver();

        coordinator.Receive(shuttle.Agent.Status, new RosTime(shuttle.NowS));
        coordinator.Tick(new RosTime(shuttle.NowS));

        Assert.That(coordinator.PlannerFault, Does.Contain(name).And.Contain(fault));
        Assert.That(coordinator.Outbox.OfType<GoalOrder>(), Is.Empty);
    }

    [Test]
    public void A_faulty_planner_ends_a_simulation_instead_of_scoring_nothing()
    {
        var run = Simulate(Faulty, "throws");

        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Errors, Does.Contain("The planner throws failed: No idea."));
    }

    [Test]
    public void A_file_that_offers_no_planner_is_refused_with_the_cause()
    {
        Assert.That(Simulate("absent.dll", "sensing").Errors, Does.Contain("no such file"));
        Assert.That(Simulate(Repository.PathOf("README.md"), "sensing").Errors, Does.Contain("not a .NET assembly"));
        Assert.That(Simulate(typeof(Assert).Assembly.Location, "sensing").Errors, Does.Contain("names no planner"));
        Assert.That(Simulate(typeof(Goal).Assembly.Location, "sensing").Errors, Does.Contain("sensing is taken"));
    }

    private static CommandRun Simulate(string assembly, string planners) => CommandRun.Of(
        "simulate", "--runs", "3", "--json", "--planner", planners, "-p", $"planner.assembly:={assembly}");

    internal sealed class Throws : IPlanner
    {
        public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet) => throw new InvalidOperationException("No idea.");
    }

    internal sealed class TooFew : IPlanner
    {
        public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet) => [];
    }

    internal sealed class OffTheMap : IPlanner
    {
        public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet) => [Goal.WaitAt(new NodeId(-1), "")];
    }
}
