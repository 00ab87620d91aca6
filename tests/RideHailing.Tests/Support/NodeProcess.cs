using System.Collections.Concurrent;
using System.Diagnostics;

namespace RideHailing.Tests.Support;

/// <summary>The real program, running in a loopback DDS domain. Disposing it kills it if it has not ended.</summary>
internal sealed class NodeProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = new();

    public NodeProcess(DdsDomain domain, params string[] arguments)
        : this(StartInfo(domain, arguments))
    {
    }

    public NodeProcess(ProcessStartInfo start)
    {
        // A program inherits ignored signals, and a shell makes its background jobs ignore SIGINT.
        start.ArgumentList.Insert(0, start.FileName);
        start.ArgumentList.Insert(0, "--default-signal=INT");
        start.FileName = "env";
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>Both output streams so far.</summary>
    public string Log => string.Join('\n', lines);

    public bool HasExited => process.HasExited;

    public static ProcessStartInfo StartInfo(DdsDomain domain, params string[] arguments)
    {
        var start = CommandRun.StartInfo(arguments);
        start.Environment["ROS_DOMAIN_ID"] = $"{domain.Id}";
        return start;
    }

    /// <summary>Sends a signal such as INT, TERM or KILL, and returns the exit code.</summary>
    public int Stop(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"]);
        Eventually.Holds(() => process.HasExited);
        process.WaitForExit();
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        TestContext.Out.WriteLine(Log);
        process.Dispose();
    }
}
