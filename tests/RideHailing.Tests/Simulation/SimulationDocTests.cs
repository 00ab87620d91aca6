using RideHailing.Nodes.Settings;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Simulation;

public class SimulationDocTests
{
    [Test]
    public void The_manual_names_every_setting_of_a_scenario()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/simulation.md"))
            + File.ReadAllText(Repository.PathOf("docs/demand.md"));
        var world = new SettingsBinder<ScenarioSettings>(new()).Descriptors.Select(setting => setting.Name)
            .Where(name => name.Split('.')[0] is "scenario" or "trips" or "flows" or "service");
        var routes = new SettingsBinder<RouteGroup>(new()).Descriptors
            .Select(setting => setting.Name["routes.".Length..]);

        Assert.That(world.Concat(routes).Where(name => !page.Contains($"`{name}`")), Is.Empty);
    }
}
