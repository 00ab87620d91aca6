using System.Diagnostics;

namespace RideHailing.Benchmarks.Runs;

/// <summary>A whole process from start to exit, as GNU time saw it.</summary>
internal sealed record TimedRun(double WallS, double CpuS, double PeakMb, string Output)
{
    public static TimedRun Of(string[] command)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["--format", "%e %U %S %M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEnd().TrimEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{errors}");
        }

        var figures = Array.ConvertAll(errors.Split('\n')[^1].Split(' '), double.Parse);
        return new TimedRun(figures[0], figures[1] + figures[2], figures[3] * 1024 / 1e6, output.Result);
    }

    /// <summary>The middle one of three runs, by wall time.</summary>
    public static TimedRun Median(string[] command) =>
        Enumerable.Range(0, 3).Select(_ => Of(command)).OrderBy(run => run.WallS).ElementAt(1);

    public override string ToString() => $"{WallS:F2} s ({CpuS:F2} s of CPU, {PeakMb:F0} MB)";
}
