using RideHailing.Hosts.Gazebo;
using RideHailing.Maps;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Hosts.Gazebo;

/// <summary>The scenario that is shipped for Gazebo.</summary>
internal static class SmallCampus
{
    public static string Path { get; } = Repository.PathOf("config/scenarios/gazebo.yaml");

    public static Scenario Scenario { get; } = ScenarioFile.Read(Path, null, map => CampusFile.Read(map).Campus);

    public static GazeboScene GazeboScene() => new(Scenario, seed: 1);
}
