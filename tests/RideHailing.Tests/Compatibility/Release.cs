using System.Diagnostics;

namespace RideHailing.Tests.Compatibility;

/// <summary>A built program, and the source tree that it was built from.</summary>
internal sealed record Release(string Root, string Program)
{
    private const string FirstCommit = "79b713cba93b415f8090e001c67038ff30c71cc1";

    /// <summary>The checkout.</summary>
    public static Release Current => new(Repository.Root, CommandRun.StartInfo().ArgumentList[0]);

    /// <summary>The checkout or, with RIDEHAIL_RELEASE=0.1.0, that release: to show that a test can fail.</summary>
    public static Release UnderTest =>
        Environment.GetEnvironmentVariable("RIDEHAIL_RELEASE") == "0.1.0" ? BuildFirst() : Current;

    /// <summary>A file that release 0.1.0 made or shipped.</summary>
    public static string Fixture(string relative) =>
        Repository.PathOf($"tests/RideHailing.Tests/Compatibility/0.1.0/{relative}");

    /// <summary>Release 0.1.0, built once from the history. The test is skipped where that is absent.</summary>
    public static Release BuildFirst()
    {
        var root = Repository.PathOf("artifacts/releases/0.1.0");
        var release = new Release(root, $"{root}/artifacts/bin/RideHailing.Cli/release/ridehail.dll");
        var stamp = $"{root}/artifacts/built";
        if (File.Exists(stamp))
        {
            return release;
        }

        if (Shell($"git cat-file -e {FirstCommit}", Repository.Root).ExitCode != 0)
        {
            Assert.Ignore($"Release 0.1.0 cannot be built: git does not find commit {FirstCommit} in this checkout.");
        }

        // Where the checkout lies in a ROS workspace, colcon must not find the release's packages too.
        Directory.CreateDirectory(root);
        File.WriteAllText($"{root}/COLCON_IGNORE", "");

        // A build server outlives the build, and would hold a pipe open.
        var build = Shell(
            $"git -C ../../.. archive {FirstCommit} | tar -x && dotnet build src/RideHailing.Cli -c Release "
            + "-v quiet --nologo -p:RunAnalyzers=false </dev/null >build.log 2>&1 || { cat build.log; exit 1; }",
            root);
        Assert.That(build.ExitCode, Is.Zero, build.Output + build.Errors);
        File.WriteAllText(stamp, "");
        return release;
    }

    public CommandRun Run(params string[] arguments) => CommandRun.Of(WithProgram(CommandRun.StartInfo(arguments)));

    public NodeProcess Start(DdsDomain domain, params string[] arguments) =>
        new(WithProgram(NodeProcess.StartInfo(domain, arguments)));

    public NodeProcess Start(DdsDomain domain, Action<ProcessStartInfo> prepare, params string[] arguments)
    {
        var start = WithProgram(NodeProcess.StartInfo(domain, arguments));
        prepare(start);
        return new(start);
    }

    private static CommandRun Shell(string script, string folder) =>
        CommandRun.Of(new ProcessStartInfo("bash", ["-o", "pipefail", "-c", script])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

    private ProcessStartInfo WithProgram(ProcessStartInfo start)
    {
        start.ArgumentList[0] = Program;
        return start;
    }
}
