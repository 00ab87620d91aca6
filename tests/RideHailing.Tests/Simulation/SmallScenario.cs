using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Simulation;

/// <summary>The paper's scenario, cut short and changed as a test needs.</summary>
internal static class SmallScenario
{
    public static Scenario Paper(double durationS, Func<ScenarioSettings, ScenarioSettings>? change = null)
    {
        var paper = ScenarioFile.Paper();
        var settings = paper.Settings with { DurationS = durationS };
        return paper with { Settings = change?.Invoke(settings) ?? settings };
    }

    public static FleetRun Start(this Scenario scenario, PlannerVariant variant, int run = 0) =>
        new(scenario, new Population(scenario, new Seed(11, run)), variant, new Seed(11, run));
}
