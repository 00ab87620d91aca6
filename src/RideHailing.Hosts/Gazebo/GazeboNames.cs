namespace RideHailing.Hosts.Gazebo;

/// <summary>The names on which the world, its bridge and the nodes agree. The C++ plugin spells them too.</summary>
internal static class GazeboNames
{
    public const string MapFrame = "map";
    public const string BaseFrame = "base_link";
    public const string PeoplePlaces = "/people/tf";

    public static string Shuttle(int index) => $"shuttle{index + 1}";

    public static string Person(int index) => $"person{index + 1}";

    public static string PersonCommands(int index) => $"/people/{Person(index)}/cmd_vel";
}
