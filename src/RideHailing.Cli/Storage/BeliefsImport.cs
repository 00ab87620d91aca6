using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Maps;
using RideHailing.Nodes.Flows;
using RideHailing.Nodes.Storage;
using RideHailing.Nodes.Trips;

namespace RideHailing.Cli.Storage;

/// <summary><c>beliefs import</c>.</summary>
internal sealed class BeliefsImport : ICommandSource
{
    private readonly Argument<string> source = new("SOURCE")
    {
        Description = "A store, a trip log, origin-destination counts, or what `beliefs export` printed.",
    };

    private readonly Argument<string> store = new("STORE") { Description = "The store of a node that is not running." };
    private readonly DayOption from = new("--from", "The first day of trips to take. Without it, as many as are kept.");

    private readonly DayOption to = new(
        "--to", "The last day of trips to take, or the day on which to enter what has no dates.");

    private readonly MapOption map = new();
    private readonly SettingsOptions options = new();

    public Command Create()
    {
        var command = new Command("import", "Merge evidence into a store, new or not.")
        {
            source, store, map, from, to,
        };
        options.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    /// <summary>An hour's own evidence is better than a table's, and may hold the very same riders.</summary>
    private static List<PageCells> InNewHours(List<PageCells> pages, IReadOnlyList<PageCells> held, string path)
    {
        var hours = held.Select(page => (long)Math.Floor(page.Page.StartS / 3600)).ToHashSet();
        var fresh = pages.FindAll(page => !hours.Contains(page.Page.Number));
        if (fresh.Count < pages.Count)
        {
            Terminal.Warn($"{path} keeps its own evidence of {pages.Count - fresh.Count} of those hours.");
        }

        return fresh;
    }

    private static void WarnIfTooOld(List<PageCells> pages, IReadOnlyList<PageCells> held, int keptDays)
    {
        static double DayOf(PageCells page) => Math.Floor(page.Page.StartS / 86400);
        var kept = pages.Concat(held).Select(DayOf).Distinct().Order().TakeLast(keptDays).ToHashSet();
        if (pages.Count(page => !kept.Contains(DayOf(page))) is > 0 and var lost)
        {
            Terminal.Warn($"a node keeps the latest {keptDays} days of UTC that have evidence, so it will drop "
                + $"{lost} of these {pages.Count} hours. Raise belief.history_days to keep them.");
        }
    }

    private void Run(ParseResult parsed, CancellationToken stop)
    {
        var (path, target) = (parsed.GetRequiredValue(source), parsed.GetRequiredValue(store));
        var (file, settings) = (map.ReadFile(parsed), options.Read<ImportSettings>(parsed));
        var (first, last) = (from.Read(parsed), to.Read(parsed));
        if (first > last)
        {
            throw new InvalidDataException($"--from {first:O} is after --to {last:O}.");
        }

        if (FlowFile.IsStore(path))
        {
            var all = (first ?? last) is null
                ? StateStore.ReadEvidence(path, file.Campus, Terminal.Warn)
                : throw new InvalidDataException("--from and --to are for tables. A store is merged whole.");
            StoreSeeder.Seed(target, file.Campus, all);
            return;
        }

        var held = File.Exists(target) && new FileInfo(target).Length > 0
            ? StateStore.ReadEvidence(target, file.Campus, _ => { })
            : [];
        var pages = FlowFile.IsExport(path)
            ? OfFlows(path, file.Campus, settings.Fleet, last, held)
            : OfTrips(path, file, settings, first, last, stop);
        pages = InNewHours(pages, held, target);
        WarnIfTooOld(pages, held, settings.Fleet.Belief.HistoryDays);
        StoreSeeder.Seed(target, file.Campus, pages);
    }

    /// <summary>Flows have no times. They go just before all that the store holds, and never go in twice.</summary>
    private static List<PageCells> OfFlows(
        string path, CampusGraph campus, FleetSettings fleet, DateOnly? last, IReadOnlyList<PageCells> held)
    {
        var flows = new FlowFile(path, campus).Read(Terminal.Warn);
        var endS = last is { } day
            ? fleet.Service.Clock.StartOf(day.AddDays(1))
            : held.Select(page => page.Page.StartS)
                .Append(DateTimeOffset.UtcNow.ToUnixTimeSeconds() - (3600 * Ledger.DetailHours)).Min();
        var mostHours = Math.Max(1, 24 * (fleet.Belief.HistoryDays - 1));
        var pages = FlowEvidence.Of(flows, (long)Math.Floor(endS / 3600), mostHours);
        if (held.Any(page => page.Page.Hourly && page.Cells.SequenceEqual(pages[^1].Cells)))
        {
            Terminal.Warn($"{path} has been imported before, so nothing is added.");
            return [];
        }

        var walkers = pages.Sum(page => page.Cells.Sum(cell => (long)cell.Count));
        Console.Error.WriteLine($"Took {walkers} of {flows.Walkers.Sum():F0} walkers on "
            + $"{flows.WindowS.Count(windowS => windowS > 0)} links from {path}, which holds no hails and no times.");
        return pages;
    }

    private static List<PageCells> OfTrips(
        string path, CampusFile file, ImportSettings settings, DateOnly? first, DateOnly? last, CancellationToken stop)
    {
        var (fleet, clock) = (settings.Fleet, settings.Fleet.Service.Clock);
        var table = new TripReader(path, file, fleet.Vehicle, settings.Trips, fleet.Service).Read(stop);
        table.BadRows.Warnings.Concat(table.Notes).ToList().ForEach(Terminal.Warn);

        // Local days reach into one more day of UTC, and it is those that a node counts.
        var days = Math.Max(1, fleet.Belief.HistoryDays - 1);
        var log = table as TripLog;
        var end = last ?? log?.LastDay ?? clock.DayOf(DateTimeOffset.UtcNow.ToUnixTimeSeconds()).AddDays(-1);
        var start = first ?? new[] { end.AddDays(1 - days), log?.FirstDay ?? default }.Max();
        var span = new Interval(clock.StartOf(start), clock.StartOf(end.AddDays(1)));
        if (end.DayNumber - start.DayNumber >= TripTable.MostDays || table.ExpectedWithin(span) > TripReader.MaxTrips)
        {
            throw new InvalidDataException($"{path}: more than the limit of {TripTable.MostDays} days or "
                + $"{TripReader.MaxTrips} trips. Take fewer days with --from and --to.");
        }

        var known = table.Known(span, fleet.Service);
        var trips = table.Draw(span, new Random(1)).ToList();
        var open = trips.FindAll(trip => known.Contains(trip.TimeS));
        var taken = open.Count(trip => trip.IsServable);
        var account = $"{open.Count - taken} are unservable, {trips.Count - open.Count} are outside service.hours"
            + (log is null ? "." : $", and the log runs from {log.FirstDay:O} to {log.LastDay:O}.");
        if (taken == 0)
        {
            throw new InvalidDataException(
                $"{path}: no trip from {start:O} to {end:O} can be taken. Of those, {account}");
        }

        Console.Error.WriteLine($"Took {taken} trips of {start:O} to {end:O} ({clock.Name}) from "
            + $"{table.Description}. Another {account}");
        return TripEvidence.Of(file.Campus, open, known);
    }

    private sealed record ImportSettings
    {
        public FleetSettings Fleet { get; init; } = new();

        public TripSettings Trips { get; init; } = new();
    }
}
