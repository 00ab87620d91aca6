using System.Text.RegularExpressions;

namespace RideHailing.Tests.Manual;

/// <summary>
/// Types each walk-through's <c>sh</c> blocks into a shell. Every line of a <c>text</c> block must be one that the
/// latest of them printed.
/// </summary>
internal sealed class WalkThroughTests
{
    private const string NeedsRos = "# Needs ROS 2";
    private const string Nav2Page = "docs/drive-with-nav2.md";

    private static readonly string[] SampleFolders = ["bags", "config", "examples"];

    [Test]
    public void A_fleet_is_sized_for_a_campus()
    {
        using var folder = Follow("docs/size-a-fleet.md");

        Assert.That(File.ReadAllText(folder.PathOf("report/index.html")), Does.Match(@"It takes \d shuttles"));
    }

    [Test]
    public void The_walkers_in_a_bag_are_counted()
    {
        using var folder = Follow("docs/count-walkers.md");

        Assert.That(File.ReadAllText(folder.PathOf("walkers/index.html")), Does.Contain("Who was counted"));
        Assert.That(folder.PathOf("seed.db"), Does.Exist);
    }

    [Test]
    public void A_map_and_its_grids_are_made_for_Nav2_with_the_place_that_is_hailed()
    {
        using var folder = Follow(Nav2Page);

        Assert.That(Directory.GetFiles(folder.PathOf("grids"), "*.pgm"), Has.Length.EqualTo(3));
        var place = RosCommands(@"\{place: (\w+)\}").Single().Groups[1].Value;
        Assert.That(File.ReadAllText(folder.PathOf("campus.geojson")), Does.Contain($"\"{place}\"").IgnoreCase);
    }

    [Test]
    public void The_commands_that_need_ROS_name_real_launch_files_and_arguments()
    {
        var shared = File.ReadAllText(Repository.PathOf("launch/node.launch.py"));

        var launches = RosCommands(@"ros2 launch ride_hailing_bringup (\S+)(?: +(\w+):=\S+)*");

        Assert.That(launches.Select(match => Repository.PathOf($"launch/{match.Groups[1]}")), Has.All.Exist);
        Assert.That(
            launches.SelectMany(match => match.Groups[2].Captures).Select(argument => argument.Value),
            Is.Not.Empty.And.All.Matches<string>(name => Regex.IsMatch(shared, $@"LaunchArgument\(\s*'{name}'")));
    }

    [Test]
    public void The_commands_that_need_ROS_name_real_services_and_fields()
    {
        // InterfaceDocTests holds this page to the nodes.
        var interfaces = File.ReadAllText(Repository.PathOf("docs/interfaces.md"));

        foreach (var call in RosCommands(@"ros2 service call /\w+/(\w+) (\S+) '\{(\w+):").Select(each => each.Groups))
        {
            Assert.That(interfaces, Does.Contain($"| `{call[1]}` | serves | `{call[2]}` |"));
            Assert.That(File.ReadAllText(Repository.PathOf($"ros_ws/src/{call[2]}.srv")), Does.Contain($" {call[3]} "));
        }
    }

    private static MatchCollection RosCommands(string pattern)
    {
        var blocks = MarkdownPage.Read(Nav2Page).Blocks.Select(block => block.Text)
            .Where(text => text.StartsWith(NeedsRos, StringComparison.Ordinal));
        var matches = Regex.Matches(string.Concat(blocks).Replace("\\\n", "", StringComparison.Ordinal), pattern);
        Assert.That(matches, Is.Not.Empty);
        return matches;
    }

    /// <summary>Returns the folder that the reader is left with, which began with only the samples in it.</summary>
    private static ScratchFolder Follow(string page)
    {
        var folder = new ScratchFolder();
        try
        {
            foreach (var samples in SampleFolders)
            {
                Directory.CreateSymbolicLink(folder.PathOf(samples), Repository.PathOf(samples));
            }

            string[] printed = [];
            foreach (var (language, text) in MarkdownPage.Read(page).Blocks)
            {
                if (language == "text")
                {
                    Assert.That(printed, Is.SupersetOf(text.TrimEnd().Split('\n')), string.Join('\n', printed));
                }
                else if (!text.StartsWith(NeedsRos, StringComparison.Ordinal))
                {
                    printed = Type(text, folder);
                }
            }

            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>A function stands in for the checkout's script, which would build the program again.</summary>
    private static string[] Type(string commands, ScratchFolder folder)
    {
        var start = CommandRun.StartInfo();
        start.Environment["PROGRAM"] = start.ArgumentList[0];
        start.FileName = "bash";
        start.WorkingDirectory = folder.Root;
        start.ArgumentList[0] = "-ec";
        start.ArgumentList.Add($"function ./ridehail {{ dotnet \"$PROGRAM\" \"$@\"; }}\n{commands}");

        var run = CommandRun.Of(start);

        Assert.That(run.ExitCode, Is.Zero, commands + run.Errors);
        Assert.That(run.Errors, Does.Not.Contain("warning:"), commands);
        return $"{run.Output}\n{run.Errors}".Split('\n');
    }
}
