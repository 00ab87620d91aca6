using System.Diagnostics;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>A process whose output goes to a file in the run's folder. Disposing it kills it.</summary>
internal sealed class LoggedProcess : IDisposable
{
    private readonly Process process;
    private readonly string log;

    public LoggedProcess(string name, ProcessStartInfo start)
    {
        log = Path.Combine(GazeboProcess.Folder, $"{name}.log");
        string[] command = ["-c", "exec \"$@\" >\"$0\" 2>&1", log, start.FileName];
        foreach (var word in command.Reverse())
        {
            start.ArgumentList.Insert(0, word);
        }

        start.FileName = "sh";
        start.Environment["ROS_DOMAIN_ID"] = $"{Referee.DomainId}";
        start.Environment["ROS_HOME"] = Path.Combine(GazeboProcess.Folder, "ros");
        process = Process.Start(start)!;
    }

    public string Log => File.Exists(log) ? File.ReadAllText(log) : "";

    public void RequireRunning()
    {
        if (process.HasExited)
        {
            Assert.Fail($"A process ended with status {process.ExitCode}. {log} holds:\n{Log}");
        }
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
