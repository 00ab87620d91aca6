using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Core.Demand;
using RideHailing.Maps;
using RideHailing.Nodes.Flows;
using RideHailing.Nodes.Replay.Csv;
using RideHailing.Nodes.Trips;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Cli.Simulate;

/// <summary>The options of <c>simulate</c> that bring the user's own demand, and say on which days.</summary>
internal sealed class DemandOptions(ScenarioOptions scenario)
{
    private const int MostKeptDays = 60;

    private readonly Option<string> trips = new("--trips")
    {
        Description = "Customers come from this trip log or table of origin-destination counts.",
        HelpName = "FILE",
    };

    private readonly Option<string> flows = new("--flows")
    {
        Description = "People walk as this store or output of `replay` shows. Set flows.customer_share with it.",
        HelpName = "FILE",
    };

    private readonly DayOption from = new("--from", "The first day to run. Without it, the log's first.");
    private readonly DayOption to = new("--to", "The last day to run. Without it, the log's last.");

    private readonly Option<int> historyDays = new("--history-days")
    {
        Description = "The fleet starts with what this many days before --from show.",
        HelpName = "N",
    };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[trips, flows, from, to, historyDays])
        {
            command.Options.Add(option);
        }
    }

    /// <summary>The scenario with that demand, on those days. It warns of what was left out or assumed.</summary>
    public Scenario Read(ParseResult parsed, CancellationToken stop)
    {
        var (first, last, days) = (from.Read(parsed), to.Read(parsed), parsed.GetValue(historyDays));
        if (days is < 0 or > TripTable.MostDays)
        {
            throw new InvalidDataException($"--history-days must be from 0 to {TripTable.MostDays}.");
        }

        var world = WithFlows(parsed, WithTrips(parsed, stop)) with { HistoryDays = days };
        var dated = world.On(first, last);
        var (asked, usual) = (world.Settings, new ScenarioSettings());
        if (dated.Settings.Days is not null && (asked.DurationS, asked.StartHour) != (usual.DurationS, usual.StartHour))
        {
            Terminal.Warn("scenario.duration_s and scenario.start_hour have no effect on a run of whole days. "
                + "Use --from, --to and service.hours.");
        }

        if (world.Trips is null && (asked.WalkersPerTrip, asked.Trips.Scale) != (0, 1))
        {
            Terminal.Warn("trips.scale and trips.walkers_per_trip have no effect without --trips.");
        }

        return WithRoomForHistory(dated);
    }

    /// <summary>A node counts days of UTC, and local days reach into one more of those.</summary>
    private static Scenario WithRoomForHistory(Scenario world)
    {
        var (fleet, needed) = (world.Settings.Fleet, world.HistoryDays + 1);
        var kept = fleet.Belief.HistoryDays == new BeliefSettings().HistoryDays
            ? Math.Clamp(needed, fleet.Belief.HistoryDays, MostKeptDays)
            : fleet.Belief.HistoryDays;
        if (kept < needed)
        {
            Terminal.Warn($"of --history-days, the fleet keeps only the latest {kept} days of UTC that have evidence. "
                + $"belief.history_days sets that, up to {MostKeptDays}.");
        }

        fleet = fleet with { Belief = fleet.Belief with { HistoryDays = kept } };
        return world with { Settings = world.Settings with { Fleet = fleet } };
    }

    private Scenario WithTrips(ParseResult parsed, CancellationToken stop)
    {
        var (file, table) = (scenario.File(parsed), parsed.GetValue(trips));
        if (file is not null && TrackTable.IsTable(file) && !IsScenario(file))
        {
            table = table is null ? file : throw new InvalidDataException($"{file}: give one table of trips, not two.");
            file = null;
        }

        if (table is null)
        {
            return parsed.GetValue(flows) is { } measured
                ? scenario.ReadForTable(parsed, file, measured, new()).Scenario
                : scenario.Read(parsed);
        }

        TextFile.RequireFile(table);
        if (new FileInfo(table).Length > 0 && (FlowFile.IsStore(table) || FlowFile.IsExport(table)))
        {
            throw new InvalidDataException(
                $"{table}: this is not a table of trips. If it is a store or holds flows, give it as --flows.");
        }

        var (world, map) = scenario.ReadForTable(parsed, file, table, new() { Physics = Physics.Street });
        var settings = world.Settings;
        var read = new TripReader(table, map, settings.SimulatedFleet.Vehicle, settings.Trips, settings.Fleet.Service)
            .Read(stop);
        foreach (var warning in read.BadRows.Warnings.Concat(read.Notes))
        {
            Terminal.Warn(warning);
        }

        return world with { Trips = read };
    }

    private Scenario WithFlows(ParseResult parsed, Scenario world)
    {
        var share = world.Settings.FlowCustomerShare;
        if (parsed.GetValue(flows) is not { } path)
        {
            if (share is not null)
            {
                Terminal.Warn("flows.customer_share has no effect without --flows.");
            }

            return world;
        }

        var measured = new FlowFile(path, world.Campus).Read(Terminal.Warn);
        var inferred = new FlowRoutes(world.Campus, measured, share ?? throw new InvalidDataException(
            "--flows counts walkers, and cannot tell how many would hail. Add such as -p flows.customer_share:=0.1."));
        return inferred.Routes.Count > 0
            ? world with { Flows = inferred, Routes = [.. world.Routes, .. inferred.Routes] }
            : throw new InvalidDataException($"{path}: no walker was counted in it.");
    }

    /// <summary>A scenario may have any name, and some editors end every name in .txt.</summary>
    private static bool IsScenario(string path)
    {
        TextFile.RequireFile(path);
        using var lines = new TableLines(path);
        while (lines.Number < 1000 && lines.MoveNext())
        {
            if (lines.Current.Contains("routes", StringComparison.OrdinalIgnoreCase) && lines.Current.Contains(':'))
            {
                return true;
            }
        }

        return false;
    }
}
