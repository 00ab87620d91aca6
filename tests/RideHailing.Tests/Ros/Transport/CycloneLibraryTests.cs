using System.Diagnostics;
using System.Runtime.InteropServices;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Ros.Transport;

internal sealed class CycloneLibraryTests
{
    [TestCase("/usr/lib/libddsc.so.0.8.2", CycloneRelease.V0Dot8)]
    [TestCase("/usr/lib/libddsc.so.0.10.5", CycloneRelease.V0Dot10)]
    [TestCase("/usr/lib/libddsc.so.11.0.1", CycloneRelease.V11)]
    [TestCase("/usr/lib/libddsc.so.0.7.0", null)]
    [TestCase("/usr/lib/libddsc.so.0.9.1", null)]
    [TestCase("/usr/lib/libddsc.so.0.11.0", null)]
    [TestCase("/usr/lib/libddsc.so.12.0.0", null)]
    public void Only_a_release_whose_structures_are_known_is_taken(string file, CycloneRelease? release) =>
        Assert.That(CycloneLibrary.ReleaseOf(file), Is.EqualTo(release));

    [Test]
    public void The_library_of_a_sourced_ROS_2_comes_before_any_of_the_systems()
    {
        var candidates = CycloneLibrary.Candidates("/overlay::/ros/lib").ToList();

        Assert.That(candidates.IndexOf("/ros/lib/libddsc.so.11"), Is.InRange(1, candidates.IndexOf("libddsc.so.0")));
        Assert.That(candidates.SkipWhile(Path.IsPathRooted), Has.None.StartsWith("/"));
    }

    [Test]
    public void Calls_go_to_the_checked_library_and_not_to_whatever_is_named_libddsc_so()
    {
        using var domain = new DdsDomain();
        using var folder = new ScratchFolder();
        var unrelated = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "libSystem.Native.so");
        File.CreateSymbolicLink(folder.PathOf("libddsc.so"), unrelated);
        var start = NodeProcess.StartInfo(domain, "bag", "play", "bags/shuttle1", "--rate", "1000", "--delay", "0");
        start.Environment["LD_LIBRARY_PATH"] = $"{folder.Root}:{CycloneLibrary.Folder}";

        var run = CommandRun.Of(start);

        Assert.That(run.ExitCode, Is.Zero, run.Errors);
    }

    [TestCase("libddsc.so.0", true)]
    [TestCase("libddsc.so.11", true)]
    [TestCase("libother.so.0", false)]
    public void The_set_up_script_finds_a_library_on_the_library_path(string file, bool found)
    {
        using var folder = new ScratchFolder();
        folder.Write(file, "");

        // The function stands in for a system that has no Cyclone DDS of its own.
        var script = "source scripts/cyclone.sh; ldconfig() { :; }; have_cyclone absent";
        var run = CommandRun.Of(new ProcessStartInfo("bash", ["-euc", script])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LD_LIBRARY_PATH"] = $"{folder.PathOf("absent")}:{folder.Root}" },
        });

        Assert.That((run.ExitCode, run.Errors), Is.EqualTo((found ? 0 : 1, "")));
    }
}
