using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Simulation;

public class ScenarioFileTests
{
    private static IEnumerable<string> Shipped =>
        Directory.GetFiles(Repository.PathOf("config/scenarios"), "*.yaml").Select(Path.GetFileName).OfType<string>();

    [TestCaseSource(nameof(Shipped))]
    public void Each_shipped_scenario_has_customers(string name)
    {
        var scenario = Read(Repository.PathOf($"config/scenarios/{name}"));

        Assert.That(new Population(scenario, new Seed(1, 0)).Customers, Is.Not.Empty);
    }

    [Test]
    public void Keys_may_be_nested_or_dotted_in_any_letter_case()
    {
        using var scratch = new ScratchFolder();

        var scenario = Read(scratch.Write("s.yaml", """
            Scenario.Shuttles: 3.0
            hail: {patience_s: 45}
            ROUTES:
              - {from: 2, to: 9, Burst: {factor: 4}}
            """));

        Assert.That((scenario.Settings.Shuttles, scenario.Settings.Fleet.Shuttle.PatienceS), Is.EqualTo((3, 45.0)));
        Assert.That(scenario.Routes.Single(), Is.EqualTo(new RouteGroup { From = 2, To = 9, BurstFactor = 4 }));
    }

    [Test]
    public void A_route_may_name_its_ends()
    {
        using var scratch = new ScratchFolder();
        var campus = new CampusGraph([new Node(4, default) { Name = "Halls" }, new Node(7, new Point(9, 0))], [])
        {
            Places = [new Place("Main Library", default, 7), new Place("Law Library", default, 4)],
        };
        Scenario Named(string route) =>
            ScenarioFile.Read(scratch.Write("s.yaml", $"routes: [{route}]"), campus, _ => campus);

        Assert.That(Named("{from: halls, To: main lib}").Routes, Is.EqualTo([new RouteGroup { From = 4, To = 7 }]));
        Assert.That(
            () => Named("{to: Library}"),
            Throws.Exception.Message.Contains("line 1: \"Library\" may mean Law Library (node 4) or Main Library"));
    }

    [TestCase("", "one YAML mapping")]
    [TestCase("scenario: {shuttles: 2}", "line 1: `routes` must list")]
    [TestCase("version: 2\nroutes: [{count: 1}]", "line 1: this release reads scenarios of version 1")]
    [TestCase("routes: [{count: 1}]\nroutes: [{count: 2}]", "line 2: `routes` is given twice")]
    [TestCase("routes:\n  - {rate_per_minute: 1}", "The nearest is routes.rate_per_min")]
    [TestCase("routes: [{count: 1}]\nscenario: {shutles: 2}", "The nearest is scenario.shuttles")]
    [TestCase("routes: [{customer_share: 20}]", "routes.customer_share")]
    [TestCase("routes: [{hourly_factors: [1, 2]}]", "give 24")]
    [TestCase("routes: [{from: 99}]", "the map has no node 99")]
    [TestCase("routes: [{from: 3, to: 3}]", "nobody can walk from 3 to 3")]
    [TestCase("routes: [{count: 10000, rate_per_min: 1000}]", "more than the limit")]
    public void A_wrong_scenario_is_refused_with_its_cause(string text, string cause)
    {
        using var scratch = new ScratchFolder();
        var path = scratch.Write("s.yaml", text);

        Assert.That(
            () => new Population(Read(path), new Seed(1, 0)),
            Throws.TypeOf<InvalidDataException>().With.Message.StartsWith(path).And.Message.Contains(cause));
    }

    private static Scenario Read(string path) => ScenarioFile.Read(path, null, map => CampusFile.Read(map).Campus);
}
