using System.Diagnostics;
using RideHailing.Hosts.Gazebo;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>Puts the worlds to the checker of sdformat 12, the library with which Fortress reads them.</summary>
[Category("Gazebo")]
internal sealed class SdfCheckTests
{
    private const string Checker = "/usr/bin/ign";

    [Test]
    public void The_world_is_valid([Values] GazeboRelease release) =>
        Assert.That(Complaints($"{WorldFile.Create(SmallCampus.GazeboScene(), release)}"), Is.Empty);

    [TestCase("far>", "fer>")]
    [TestCase("<child>left_wheel", "<child>absent")]
    public void A_mistake_would_be_noticed(string right, string wrong) => Assert.That(
        Complaints($"{WorldFile.Create(SmallCampus.GazeboScene(), GazeboRelease.Harmonic)}".Replace(right, wrong)),
        Is.Not.Empty);

    private static List<string> Complaints(string world)
    {
        if (!File.Exists(Checker))
        {
            Assert.Ignore("It needs `ign sdf`, from the packages libsdformat-dev and ignition-tools.");
        }

        using var scratch = new ScratchFolder();
        var check = CommandRun.Of(new ProcessStartInfo(Checker, ["sdf", "--check", scratch.Write("world.sdf", world)])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["HOME"] = scratch.Root },
        });

        // An unknown element is told only to the log, and the exit status says nothing.
        var log = scratch.PathOf(".sdformat/sdformat.log");
        return check.Output.Trim() == "Valid."
            ? [.. File.ReadLines(log).Where(line => line.Contains("not defined in SDF"))]
            : [check.Output + check.Errors];
    }
}
