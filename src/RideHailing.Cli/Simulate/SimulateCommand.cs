using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Nodes.Trips;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Recording;
using RideHailing.Simulation.Reporting;

namespace RideHailing.Cli.Simulate;

/// <summary><c>simulate</c>.</summary>
internal sealed class SimulateCommand : ICommandSource
{
    private const int MaxRuns = 100_000;
    private const int UsualRuns = 20;

    // A log's runs are long, and differ only in where the shuttles start.
    private const int UsualRunsOfLog = 3;

    private readonly ScenarioOptions scenario = new();
    private readonly StudyOptions comparing = new();
    private readonly DemandOptions demand;

    private readonly Option<int?> runs = new("--runs")
    {
        Description = $"Runs of each planner. Without it, {UsualRuns}, or {UsualRunsOfLog} of a trip log.",
        HelpName = "N",
    };

    private readonly Option<bool> ceiling = new("--ceiling")
    {
        Description = "Also bound what any dispatcher could serve if it knew every arrival. A report does.",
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
            runs, ceiling, report, record, json,
        };
        comparing.AddTo(command);
        demand.AddTo(command);
        scenario.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    private static void Warn(Study study, bool wantsCeiling)
    {
        var main = study.Main;
        if (wantsCeiling && main.Runs.Any(run => run.Ceiling is null))
        {
            Terminal.Warn(main.Scenario.Settings.SharesRides
                ? "no ceiling: it is worked out for hails and one seat only."
                : $"no ceiling: a run's customers times its kerbs is over the limit of {ServiceUpperBound.MaxSize}.");
        }

        if (DemandWords.UnservableRoutes(main) is { } routes)
        {
            Terminal.Warn(routes);
        }

        if (main.Unservable > 0)
        {
            Terminal.Warn(DemandWords.Unservable(main));
        }

        if (main.Scenario.HistoryDays > 0 && main.Runs.All(run => run.EarlierTrips == 0))
        {
            Terminal.Warn("--history-days found no trip, so the fleet starts knowing nothing.");
        }

        if (main.Customers == 0)
        {
            Terminal.Warn("nobody hailed in any run. " + (main.Scenario.Trips is null
                ? "Give some routes a customer_share, or make the runs longer."
                : "Check the map, service.hours, service.time_zone, and which column is the latitude."));
        }
    }

    private void Run(ParseResult parsed, CancellationToken stop)
    {
        if (parsed.GetValue(runs) is < 1 or > MaxRuns)
        {
            throw new InvalidDataException($"--runs must be from 1 to {MaxRuns}.");
        }

        var world = demand.Read(parsed, stop);
        var count = parsed.GetValue(runs) ?? (world.Trips is TripLog ? UsualRunsOfLog : UsualRuns);
        var plan = comparing.Read(parsed, world);
        var ignored = world.Settings.Fleet.Planner.IgnoredBy([.. plan.Variants.Select(one => one.Planner)]);
        foreach (var warning in ignored.Concat(world.Settings.Warnings(world.Campus)))
        {
            Terminal.Warn(warning);
        }

        if (parsed.GetValue(record) is { } bags)
        {
            using (var progress = new ProgressLine("Recording"))
            {
                RecordingFolder.Write(bags, world, plan.Variants, scenario.Seed(parsed), progress, stop);
            }

            Console.Error.WriteLine($"Recorded run 1 of {count} in {bags}");
        }

        var folder = parsed.GetValue(report);
        if (folder is not null)
        {
            // A folder that cannot be written is found before the long work, not after it.
            Directory.CreateDirectory(folder.Length > 0 ? folder : ".");
        }

        var trials = new Trials(count, scenario.Seed(parsed))
        {
            WithCeiling = parsed.GetValue(ceiling) || folder is not null,
            WithErrors = (plan.WithPaperFigures || folder is not null) && world.HasTrueRates,
            Parallelism = new() { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = stop },
        };
        Study study;
        using (var progress = new ProgressLine("Simulating"))
        {
            study = Study.Run(world, plan, trials, progress);
        }

        Warn(study, wantsCeiling: parsed.GetValue(ceiling) || (folder is not null && world.Trips is null));
        if (folder is not null)
        {
            Console.Error.WriteLine($"Wrote {StudyFiles.Write(study, folder)}");
        }

        StudyOutput.Print(study, parsed.GetValue(json));
    }
}
