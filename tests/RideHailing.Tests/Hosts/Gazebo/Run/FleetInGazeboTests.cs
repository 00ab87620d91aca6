using System.Diagnostics;
using System.Xml.Linq;
using RideHailing.Hosts.Gazebo;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>One run of the real programs against Gazebo Classic, judged several ways.</summary>
[Category("Gazebo")]
internal sealed class FleetInGazeboTests
{
    private Recording recording;
    private GroundTruth truth;
    private List<string> logs;

    [OneTimeSetUp]
    public void RunTheFleet()
    {
        var folder = GazeboProcess.Folder;
        var scenario = SmallCampus.Scenario;
        var changes = Environment.GetEnvironmentVariable("RIDEHAIL_GAZEBO_ARGUMENTS") ?? "";
        string[] world = [SmallCampus.Path, .. changes.Split('\n', StringSplitOptions.RemoveEmptyEntries)];
        var written = CommandRun.Of(["gazebo", "world", "-o", folder, .. world]);
        Assert.That(written.ExitCode, Is.Zero, written.Errors);
        Pace(Path.Combine(folder, WorldFolder.World));

        recording = new Recording(scenario.Settings.Shuttles);
        truth = new GroundTruth(scenario, recording);
        var clock = Stopwatch.StartNew();
        Play(world, scenario.Settings.DurationS);
        var caption = $"Gazebo's own poses over {scenario.Settings.DurationS / 60:0.#} simulated minutes.";
        File.WriteAllText(Path.Combine(folder, "run.svg"), RunPicture.ToSvg(recording, truth, caption));
        File.WriteAllLines(
            Path.Combine(folder, "summary.txt"),
            [$"The run took {clock.Elapsed.TotalSeconds:F0} s.", .. recording.Shuttles.Select(Summary)]);
    }

    [Test]
    public void Two_shuttles_drive_for_ten_minutes_and_keep_to_the_paths_and_the_speed_limit()
    {
        Assert.That(recording.Shuttles, Has.Length.EqualTo(2));
        foreach (var shuttle in recording.Shuttles)
        {
            Assert.That(shuttle.Path, Has.Count.AtLeast(600 * WorldFile.FramesPerS), shuttle.Name);
            Assert.That(shuttle.DrivenM, Is.GreaterThan(500), shuttle.Name);
            Assert.That(truth.FurthestOffPathM(shuttle), Is.LessThan(2.5), "The paths are 5 m wide.");
            Assert.That(shuttle.Path.Max(step => step.Moment.Velocity.Length), Is.InRange(3.8, 4.2));
        }
    }

    [Test]
    public void Each_explores_half_of_the_campus_and_between_them_they_miss_one_node_at_most()
    {
        var visited = Array.ConvertAll(recording.Shuttles, shuttle => truth.NodesVisited(shuttle).ToList());
        Assert.That(visited, Has.All.Count.AtLeast(truth.Campus.Nodes.Count / 2));
        Assert.That(truth.Campus.Nodes.Except(visited.SelectMany(nodes => nodes)).Count(), Is.AtMost(1));
    }

    [Test]
    public void Each_counts_within_a_fifth_of_the_walkers_who_passed_through_its_view()
    {
        foreach (var shuttle in recording.Shuttles)
        {
            var inView = truth.WalkersInView(shuttle);
            Assert.That(inView, Is.AtLeast(20), "Fewer would say little.");
            Assert.That(shuttle.Counted, Is.EqualTo(inView).Within(20).Percent, shuttle.Name);
        }
    }

    [Test]
    public void One_stands_and_waits_at_the_busy_node() =>
        Assert.That(recording.Shuttles.Max(shuttle => truth.LongestWaitS(shuttle, truth.BusyNode)), Is.AtLeast(5));

    [Test]
    public void Riders_are_picked_up_at_the_busy_node_and_set_down_at_their_destination()
    {
        // The shuttle is hailed from 20 m, and may be leaving at full speed.
        const double HailedAndStoppedM = 30;
        var rides = recording.Shuttles.SelectMany(truth.Rides).ToList();
        Assert.That(rides, Is.Not.Empty);
        foreach (var ride in rides)
        {
            Assert.That(ride is { HadRider: true, Boarded.IsStill: true, Alighted.IsStill: true }, Is.True, $"{ride}");
            Assert.That(ride.Boarded.Position.DistanceTo(truth.BusyNode.Position), Is.LessThan(HailedAndStoppedM));
            Assert.That(truth.IsAt(ride.Alighted, truth.Destination), Is.True, $"{ride}");
        }
    }

    [Test]
    public void No_node_drops_a_message() => Assert.That(logs, Has.None.Contains("Dropped a message"));

    /// <summary>Makes the world wait for the referee, and not for the wall clock.</summary>
    private static void Pace(string path)
    {
        var world = XDocument.Load(path);
        world.Descendants("real_time_update_rate").Single().Value = "0";
        world.Descendants("plugin").Single().Add(new XElement("paced", true));
        world.Save(path);
    }

    private void Play(string[] world, double durationS)
    {
        string In(string name) => Path.Combine(GazeboProcess.Folder, name);
        string[] fleet = ["--map", In(WorldFolder.Map), "--params-file", In(WorldFolder.Parameters)];
        var commands = new Dictionary<string, string[]>
        {
            ["/crowd"] = ["gazebo", "crowd", .. world],
            ["/coordinator"] = ["coordinator", .. fleet],
        };
        foreach (var name in recording.Shuttles.Select(shuttle => shuttle.Name))
        {
            string[] own = [.. fleet, "--ros-args", "-r", $"__ns:=/{name}", "-r", "/tf:=tf"];
            commands[$"/{name}/shuttle"] = ["shuttle", .. own];
            commands[$"/{name}/driver"] = ["gazebo", "drive", .. own];
        }

        List<LoggedProcess> running = [];
        try
        {
            running.Add(new("gzserver", GazeboProcess.StartInfo("gzserver", "--verbose", WorldFolder.World)));
            running.AddRange(commands.Select(node =>
                new LoggedProcess(node.Key[1..].Replace('/', '-'), CommandRun.StartInfo(node.Value))));
            using var referee = new Referee(recording, commands.Keys, () => running.ForEach(p => p.RequireRunning()));
            referee.AwaitStart(() => running.Count(each => each.Log.Contains("Reading vision_msgs")) == 2);
            referee.RunUntil(durationS);
        }
        finally
        {
            running.ForEach(process => process.Dispose());
            logs = running.ConvertAll(process => process.Log);
        }
    }

    private string Summary(ShuttleRecord shuttle) =>
        $"{shuttle.Name}: drove {shuttle.DrivenM:F0} m, at most {truth.FurthestOffPathM(shuttle):F1} m off centre, "
        + $"past {truth.NodesVisited(shuttle).Count()} nodes; counted {shuttle.Counted} walkers of "
        + $"{truth.WalkersInView(shuttle)} in view; longest wait at node {truth.BusyNode.MapId} "
        + $"{truth.LongestWaitS(shuttle, truth.BusyNode):F0} s; {truth.Rides(shuttle).Count()} rides.";
}
