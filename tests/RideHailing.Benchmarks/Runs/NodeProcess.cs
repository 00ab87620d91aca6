using System.Diagnostics;

namespace RideHailing.Benchmarks.Runs;

/// <summary>A live node in a process of its own, on loopback, with its store and its web page as by default.</summary>
internal sealed class NodeProcess : IDisposable
{
    private readonly Process process;

    public NodeProcess(Bench bench, int domain, string command, string map, params string[] rosArguments)
    {
        string[] arguments = [command, "--map", map, "--ros-args", "--log-level", "error", .. rosArguments];
        process = Process.Start(new ProcessStartInfo(bench.Program, arguments)
        {
            Environment =
            {
                ["ROS_LOCALHOST_ONLY"] = "1",
                ["ROS_DOMAIN_ID"] = $"{domain}",
                ["ROS_HOME"] = bench.PathOf($"{Guid.NewGuid():N}"),
            },
        })!;
    }

    public double CpuS => Refreshed.TotalProcessorTime.TotalSeconds;

    /// <summary>The most that it has had resident, shared libraries included.</summary>
    public double PeakMb => Refreshed.PeakWorkingSet64 / 1e6;

    private Process Refreshed
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
