using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Core.Planning;
using RideHailing.Maps;
using RideHailing.Nodes.Trips;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Recording;
using RideHailing.Simulation.Reporting;
using RideHailing.Simulation.Runs;

namespace RideHailing.Cli.Simulate;

/// <summary><c>simulate</c>.</summary>
internal sealed class SimulateCommand : ICommandSource
{
    private const int MaxRuns = 100_000;
    private const int MaxShuttles = 500;
    private const int UsualRuns = 20;

    // A log's runs are long, and differ only in where the shuttles start.
    private const int UsualRunsOfLog = 3;

    private readonly ScenarioOptions scenario = new();
    private readonly DemandOptions demand;

    private readonly Option<string> planners = new("--planner")
    {
        Description = $"Planners to compare, of {string.Join(", ", PlannerVariant.All.Select(one => one.Name))}. "
            + "Without it, all.",
        HelpName = "A,B",
    };

    private readonly Option<int?> runs = new("--runs")
    {
        Description = $"Runs of each planner. Without it, {UsualRuns}, or {UsualRunsOfLog} of a trip log.",
        HelpName = "N",
    };

    private readonly Option<string> fleetSizes = new("--fleet-sizes")
    {
        Description = "Also run these numbers of shuttles, such as 2,4,8 or 1-10.",
        HelpName = "LIST",
    };

    private readonly Option<bool> experiments = new("--experiments")
    {
        Description = "Also run the paper's Fig. 3, 4 and 5.",
    };

    private readonly Option<bool> ceiling = new("--ceiling")
    {
        Description = "Also bound what any dispatcher could serve with full oracle. A report always does.",
    };

    private readonly Option<string> report = new("--report")
    {
        Description = "Write index.html, with figures, and CSV files to this folder.",
        HelpName = "DIR",
    };

    private readonly Option<string> record = new("--record")
    {
        Description = "Write each planner's first run to this new folder, as a ROS 2 bag for each shuttle.",
        HelpName = "DIR",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print JSON." };

    public SimulateCommand() => demand = new DemandOptions(scenario);

    public Command Create()
    {
        var command = new Command("simulate", "Compare planners and fleet sizes on a simulated campus.")
        {
            planners, runs, fleetSizes, experiments, ceiling, report, record, json,
        };
        demand.AddTo(command);
        scenario.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    private static List<PlannerVariant> Variants(string? list, List<PlannerVariant> all) => list is null
        ? all
        : [.. list.Split(',', StringSplitOptions.TrimEntries).Select(name => Named(name, all)).Distinct()];

    private static PlannerVariant Named(string name, List<PlannerVariant> all) =>
        all.Find(one => PlannerNames.Match(one.Name, name))
        ?? throw new InvalidDataException($"--planner: there is no planner {Spelling.Excerpt(name)}. The nearest is "
            + $"{Spelling.Nearest(name, all.Select(one => one.Name))}.");

    private static List<int> Sizes(string? list) =>
        [.. (list?.Split(',') ?? []).SelectMany(SizesIn).Distinct().Order()];

    private static IEnumerable<int> SizesIn(string item) =>
        item.Split('-') is { Length: <= 2 } ends && int.TryParse(ends[0], out var first)
        && int.TryParse(ends[^1], out var last) && first >= 1 && first <= last && last <= MaxShuttles
            ? Enumerable.Range(first, last - first + 1)
            : throw new InvalidDataException(
                $"--fleet-sizes: {Spelling.Excerpt(item)} is not a number or a range within 1-{MaxShuttles}.");

    private void Run(ParseResult parsed, CancellationToken stop)
    {
        if (parsed.GetValue(runs) is < 1 or > MaxRuns)
        {
            throw new InvalidDataException($"--runs must be from 1 to {MaxRuns}.");
        }

        var sizes = Sizes(parsed.GetValue(fleetSizes));
        var world = demand.Read(parsed, stop);
        var count = parsed.GetValue(runs) ?? (world.Trips is TripLog ? UsualRunsOfLog : UsualRuns);
        var variants = Variants(parsed.GetValue(planners), PlannerVariant.Of(world.Settings.Fleet.Planner.Catalog));
        var ignored = world.Settings.Fleet.Planner.IgnoredBy([.. variants.Select(one => one.Planner)]);
        foreach (var warning in ignored.Concat(world.Settings.Warnings(world.Campus)))
        {
            Terminal.Warn(warning);
        }

        if (parsed.GetValue(record) is { } bags)
        {
            using (var progress = new ProgressLine("Recording"))
            {
                RecordingFolder.Write(bags, world, variants, scenario.Seed(parsed), progress, stop);
            }

            Console.Error.WriteLine($"Recorded run 1 of {count} in {bags}");
        }

        var (folder, paperFigures) = (parsed.GetValue(report), parsed.GetValue(experiments));
        if (folder is not null)
        {
            // A folder that cannot be written is found before the long work, not after it.
            Directory.CreateDirectory(folder.Length > 0 ? folder : ".");
        }

        var trials = new Trials(count, scenario.Seed(parsed))
        {
            WithCeiling = parsed.GetValue(ceiling) || folder is not null,
            WithErrors = (paperFigures || folder is not null) && world.HasTrueRates,
            Parallelism = new() { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = stop },
        };
        Study study;
        using (var progress = new ProgressLine("Simulating"))
        {
            study = Study.Run(world, variants, trials, sizes, paperFigures, progress);
        }

        if (trials.WithCeiling && study.Main.Runs.Any(run => run.Ceiling is null))
        {
            Terminal.Warn(
                $"no ceiling: a run's customers times its kerbs is over the limit of {ServiceUpperBound.MaxSize}.");
        }

        if (study.Main.Runs.All(run => run.Customers == 0))
        {
            Terminal.Warn("nobody hailed in any run. Give some routes a customer_share, or make the runs longer.");
        }

        if (folder is not null)
        {
            Console.Error.WriteLine($"Wrote {StudyFiles.Write(study, folder)}");
        }

        StudyOutput.Print(study, parsed.GetValue(json));
    }
}
