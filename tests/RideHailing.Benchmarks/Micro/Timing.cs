using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace RideHailing.Benchmarks.Micro;

/// <summary>What BenchmarkDotNet found for one case.</summary>
/// <param name="Case">The value of each parameter, by name.</param>
/// <param name="MeanS">The time of one call.</param>
/// <param name="DeviationS">Its standard deviation between iterations.</param>
internal sealed record Timing(Func<string, object> Case, double MeanS, double DeviationS)
{
    /// <summary>Runs in this process, since building one for each case would take longer than measuring it.</summary>
    public static List<Timing> Of<TBenchmark>()
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(8).WithIterationCount(10);
        var log = new AccumulationLogger();
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(log)
            .WithOptions(ConfigOptions.DisableLogFile).WithArtifactsPath(AppContext.BaseDirectory);
        var reports = BenchmarkRunner.Run<TBenchmark>(config).Reports;
        return reports.Length > 0 && reports.All(report => report.ResultStatistics is not null)
            ? [.. reports.Select(report => new Timing(
                name => report.BenchmarkCase.Parameters[name],
                report.ResultStatistics!.Mean / 1e9,
                report.ResultStatistics.StandardDeviation / 1e9))]
            : throw new InvalidOperationException(log.GetLog());
    }

    public override string ToString() => $"{Table.Time(MeanS)} ± {DeviationS / MeanS * 100:F0}%";
}
