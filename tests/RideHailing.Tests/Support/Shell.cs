using System.Diagnostics;

namespace RideHailing.Tests.Support;

internal static class Shell
{
    /// <summary>Returns the command's exit code.</summary>
    public static int Run(string command) => CommandRun.Of(
        new ProcessStartInfo("sh", ["-c", command]) { RedirectStandardOutput = true, RedirectStandardError = true })
        .ExitCode;
}
