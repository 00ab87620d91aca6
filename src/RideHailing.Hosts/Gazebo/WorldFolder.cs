using RideHailing.Core.Fleet;
using RideHailing.Maps.GeoJson;
using RideHailing.Nodes.Settings;

namespace RideHailing.Hosts.Gazebo;

/// <summary>The files that a run in Gazebo needs: the world, and the map and parameters for the nodes.</summary>
internal static class WorldFolder
{
    public const string World = "world.sdf";
    public const string Map = "map.geojson";
    public const string Parameters = "fleet.yaml";
    public const string Bridge = "bridge.yaml";

    /// <param name="scene">What is in the world.</param>
    /// <param name="release">The Gazebo that will run it.</param>
    /// <param name="stamped">Whether the bridge takes each shuttle's cmd_vel as TwistStamped.</param>
    public static List<(string Name, string Text)> Files(GazeboScene scene, GazeboRelease release, bool stamped = false)
    {
        List<(string, string)> files =
        [
            (World, $"<?xml version=\"1.0\"?>\n{WorldFile.Create(scene, release)}\n"),
            (Map, RouteGraphWriter.ToText(scene.Scenario.Campus, frame: null, attribution: null)),
            (Parameters, ParametersOf(scene.Scenario.Settings.SimulatedFleet)),
        ];
        return release == GazeboRelease.Classic ? files : [.. files, (Bridge, BridgeOf(scene, release, stamped))];
    }

    private static string ParametersOf(FleetSettings fleet)
    {
        var defaults = new FleetSettings();
        var binder = new SettingsBinder<FleetSettings>(defaults);
        var changed = binder.Descriptors.Select(setting => (setting.Name, Value: $"{binder.Read(fleet, setting.Name)}"))
            .Where(setting => setting.Value != $"{binder.Read(defaults, setting.Name)}");
        return "/**:\n  ros__parameters:\n    use_sim_time: true\n"
            + string.Concat(changed.Select(setting => $"    {setting.Name}: {setting.Value}\n"));
    }

    /// <summary>For ros_gz_bridge. A topic has the same name on both sides.</summary>
    private static string BridgeOf(GazeboScene scene, GazeboRelease release, bool stamped)
    {
        var messages = release == GazeboRelease.Fortress ? "ignition.msgs" : "gz.msgs";
        string Entry(string topic, string rosType, string gazeboType, string direction = "GZ_TO_ROS") =>
            $"- topic_name: {topic}\n  ros_type_name: {rosType}\n  gz_type_name: {messages}.{gazeboType}\n"
            + $"  direction: {direction}\n";
        string Commands(string topic, string type) => Entry(topic, $"geometry_msgs/msg/{type}", "Twist", "ROS_TO_GZ");
        string Transforms(string topic) => Entry(topic, "tf2_msgs/msg/TFMessage", "Pose_V");

        // Every person sends a message of their own on the one topic, all in the same step.
        return Entry("/clock", "rosgraph_msgs/msg/Clock", "Clock")
            + string.Concat(scene.Shuttles.Select((_, i) => GazeboNames.Shuttle(i)).Select(name =>
                Entry($"/{name}/odom", "nav_msgs/msg/Odometry", "Odometry")
                + Transforms($"/{name}/tf")
                + Commands($"/{name}/cmd_vel", stamped ? "TwistStamped" : "Twist")))
            + $"{Transforms(GazeboNames.PeoplePlaces)}  publisher_queue: {2 * GazeboScene.MostModels}\n"
            + string.Concat(scene.Actors.Select((_, i) => Commands(GazeboNames.PersonCommands(i), "Twist")));
    }
}
