using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Recording;

/// <summary>Where an experiment's first run is recorded. Several planners get a folder each.</summary>
internal static class RecordingFolder
{
    /// <exception cref="InvalidDataException">The folder already holds something.</exception>
    public static void Write(
        string folder,
        Scenario scenario,
        IReadOnlyList<PlannerVariant> variants,
        long experiment,
        IProgress<double>? progress,
        CancellationToken stop)
    {
        if (folder.Length == 0 || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new InvalidDataException(
                $"--record: '{folder}' is not a new or empty folder, and nothing is overwritten. Name another.");
        }

        var seed = new Seed(experiment, Run: 0);
        var population = new Population(scenario, seed);
        foreach (var (done, variant) in variants.Index())
        {
            var run = new FleetRun(scenario, population, variant, seed);
            RunRecorder.Record(run, variants.Count > 1 ? Path.Combine(folder, variant.Name) : folder, () =>
            {
                stop.ThrowIfCancellationRequested();
                var share = (run.NowS - scenario.Settings.StartS) / scenario.Settings.DurationS;
                progress?.Report((done + share) / variants.Count);
            });
        }
    }
}
