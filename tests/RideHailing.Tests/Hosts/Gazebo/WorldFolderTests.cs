using System.Xml.Linq;
using RideHailing.Hosts.Gazebo;
using RideHailing.Maps;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Settings;
using RideHailing.Ros.Parameters;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Hosts.Gazebo;

internal sealed class WorldFolderTests
{
    [Test]
    public void The_papers_campus_has_its_shuttles_its_people_and_a_path_for_each_pair_of_links()
    {
        var scene = new GazeboScene(ScenarioFile.Paper(), 1);
        var world = WorldFile.Create(scene, GazeboRelease.Classic);
        int Count(string tag, string start) =>
            world.Descendants(tag).Count(each => NameOf(each).StartsWith(start, StringComparison.Ordinal));

        Assert.That((Count("model", "shuttle"), Count("sensor", "camera")), Is.EqualTo((5, 5)));
        Assert.That(Count("model", "person"), Is.EqualTo(scene.Actors.Count).And.GreaterThan(20));
        Assert.That(Count("visual", "path"), Is.EqualTo(106 / 2));
        Assert.That(world.Descendants("include"), Is.Empty);
    }

    // The spellings are those of the example worlds of gz-sim's branches ign-gazebo6 and gz-sim8.
    [TestCase("Fortress", "ignition-gazebo-logical-camera-system", "ignition::gazebo::systems::LogicalCamera")]
    [TestCase("Fortress", "ignition-gazebo-diff-drive-system", "ignition::gazebo::systems::DiffDrive")]
    [TestCase("Harmonic", "gz-sim-odometry-publisher-system", "gz::sim::systems::OdometryPublisher")]
    [TestCase("Harmonic", "gz-sim-velocity-control-system", "gz::sim::systems::VelocityControl")]
    public void Systems_are_named_as_upstream_names_them(string release, string filename, string name) => Assert.That(
        WorldFile.Create(SmallCampus.GazeboScene(), Enum.Parse<GazeboRelease>(release)).Descendants("plugin")
            .Select(plugin => (plugin.Attribute("filename")!.Value, NameOf(plugin))),
        Has.Member((filename, name)));

    [TestCase("Fortress", "ignition.msgs.")]
    [TestCase("Harmonic", "gz.msgs.")]
    public void The_bridge_carries_the_clock_and_each_topic_of_the_worlds_systems(string release, string messages)
    {
        var files = WorldFolder.Files(SmallCampus.GazeboScene(), Enum.Parse<GazeboRelease>(release)).ToDictionary();
        var entries = YamlReader.Read(files[WorldFolder.Bridge], "bridge").Single().Items!
            .Select(entry => entry.Members!.ToDictionary(member => member.Key.Text!, member => member.Value.Text))
            .ToList();
        var topics = XElement.Parse(files[WorldFolder.World]).Descendants("plugin").Elements()
            .Where(setting => setting.Name.LocalName.EndsWith("topic", StringComparison.Ordinal))
            .Select(topic => (topic.Value, topic.Name == "topic" ? "ROS_TO_GZ" : "GZ_TO_ROS"));
        Assert.That(
            entries.Select(entry => (entry["topic_name"], entry["direction"])),
            Is.EquivalentTo(topics.Distinct().Append(("/clock", "GZ_TO_ROS"))));
        Assert.That(entries.Select(entry => entry["gz_type_name"]), Is.All.StartWith(messages));
    }

    [TestCase("Twist")]
    [TestCase("TwistStamped", "--stamped")]
    public void The_bridge_takes_a_shuttles_commands_as_its_Nav2_sends_them(string type, params string[] flags)
    {
        using var scratch = new ScratchFolder();

        var run = CommandRun.Of(
            ["gazebo", "world", SmallCampus.Path, "-o", scratch.Root, "--gazebo", "harmonic", .. flags]);

        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        Assert.That(
            File.ReadAllText(scratch.PathOf(WorldFolder.Bridge)),
            Does.Contain($"/shuttle2/cmd_vel\n  ros_type_name: geometry_msgs/msg/{type}\n")
                .And.Contain("/person1/cmd_vel\n  ros_type_name: geometry_msgs/msg/Twist\n"));
    }

    [Test]
    public void Classic_refuses_stamped_commands_and_names_Nav2s_parameter()
    {
        using var scratch = new ScratchFolder();

        var run = CommandRun.Of("gazebo", "world", SmallCampus.Path, "-o", scratch.Root, "--stamped");

        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Errors, Does.Contain("enable_stamped_cmd_vel"));
    }

    [TestCase("fortress")]
    [TestCase("harmonic")]
    public void The_ground_carries_sixteen_shuttles_to_the_ends_of_a_wide_campus(string release)
    {
        using var scratch = new ScratchFolder();
        var small = File.ReadAllText(Repository.PathOf("config/maps/small-campus.geojson"));
        var wide = scratch.Write("wide.geojson", small.Replace("[0.0, ", "[-3000.0, ", StringComparison.Ordinal));
        var run = CommandRun.Of(
            "gazebo", "world", SmallCampus.Path, "-o", scratch.Root, "--gazebo", release, "--map", wide,
            "-p", "scenario.shuttles:=16");
        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        static int Mask(XElement shape) => (int)shape.Descendants("collide_bitmask").Single();
        static double[] Figures(XElement shape, string tag) =>
            [.. shape.Descendants(tag).Single().Value.Split(' ').Select(double.Parse)];

        var shapes = XElement.Load(scratch.PathOf(WorldFolder.World)).Descendants("collision").ToLookup(NameOf);
        var floor = shapes["floor"].Single();
        var middle = Figures(floor, "pose");
        var size = Figures(floor.Descendants("box").Single(), "size");

        Assert.That(shapes["tyre"].Select(tyre => Mask(tyre) & Mask(floor)), Has.Exactly(32).Positive);
        Assert.That(middle[0] - (size[0] / 2), Is.LessThan(-3000));
        Assert.That(middle[0] + (size[0] / 2), Is.GreaterThan(205));
        Assert.That(middle[2] + (size[2] / 2), Is.Zero);
    }

    [Test]
    public void The_nodes_get_the_scenarios_map_and_settings_and_simulated_time()
    {
        using var scratch = new ScratchFolder();
        var run = CommandRun.Of(
            "gazebo", "world", SmallCampus.Path, "-o", scratch.Root, "-p", "sensor.range_m:=12.5",
            "-p", "planner.name:=sensing", "-p", "planner.node_risk.nodes:=[5]",
            "-p", "planner.node_risk.values:=[0.7]");
        Assert.That(run.ExitCode, Is.Zero, run.Errors);

        var arguments = SettingsLoader.ParseArguments(["--params-file", scratch.PathOf(WorldFolder.Parameters)]);
        var settings = new SettingsBinder<ShuttleNodeSettings>(new()).Apply(new(), arguments.Assignments);
        var (sensor, planner) = (settings.Fleet.Sensor, settings.Fleet.Planner);
        Assert.That(
            (settings.Ros.UseSimTime, sensor.RangeM, planner.Name, planner.HorizonS, planner.RiskAt(5)),
            Is.EqualTo((true, 12.5, "sensing", SmallCampus.Scenario.Settings.Fleet.Planner.HorizonS, 0.7)));
        Assert.That(
            CampusFile.Read(scratch.PathOf(WorldFolder.Map)).Campus.Fingerprint,
            Is.EqualTo(SmallCampus.Scenario.Campus.Fingerprint));
    }

    [Test]
    public void A_users_file_in_the_folder_is_kept_and_nothing_is_written()
    {
        using var scratch = new ScratchFolder();
        var theirs = scratch.Write(WorldFolder.Parameters, "# mine");
        var run = CommandRun.Of("gazebo", "world", SmallCampus.Path, "-o", scratch.Root);
        Assert.That((run.ExitCode, File.ReadAllText(theirs)), Is.EqualTo((2, "# mine")));
        Assert.That(run.Errors, Does.Contain(theirs));
        Assert.That(Directory.GetFiles(scratch.Root), Has.Length.EqualTo(1));
    }

    private static string NameOf(XElement element) => element.Attribute("name")!.Value;
}
