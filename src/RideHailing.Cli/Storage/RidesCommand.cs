using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Journal;
using RideHailing.Nodes.Storage;
using RideHailing.Reports;

namespace RideHailing.Cli.Storage;

internal sealed class RidesCommand : ICommandSource
{
    private readonly Argument<string[]> stores = new("STORE")
    {
        Description = "A coordinator's store, or several nodes' stores to merge. The nodes may be running.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly DayOption from = new("--from", "The first local day to print.");
    private readonly DayOption to = new("--to", "The last local day to print.");
    private readonly Option<bool> actions = new("--actions")
    {
        Description = "Print what operators and drivers did, instead of the rides.",
    };

    private readonly MapOption map = new() { Description = "The campus, for the names of the stops." };
    private readonly SettingsOptions options = new();

    public Command Create()
    {
        var export = new Command("export", "Print each ride once, as CSV that `simulate --trips` reads.")
        {
            stores, from, to, actions, map,
        };
        options.AddTo(export);
        export.SetAction(Export);
        return new("rides", "Read the fleet's ride log.") { export };
    }

    private void Export(ParseResult parsed)
    {
        var clock = options.Read<FleetSettings>(parsed).Service.Clock;
        var (first, last) = (from.Read(parsed) ?? DateOnly.MinValue, to.Read(parsed) ?? DateOnly.MaxValue);
        if (first > last)
        {
            throw new InvalidDataException("--from is after --to.");
        }

        var table = new RideTable(clock, parsed.GetValue(map) is null ? null : map.Read(parsed));
        var entries = parsed.GetRequiredValue(stores).SelectMany(StateStore.ReadJournal).DistinctBy(entry => entry.Key)
            .ToList();
        bool IsWanted(RosTime time) => clock.DayOf(time.Seconds) is var day && day >= first && day <= last;
        var rows = parsed.GetValue(actions)
            ? entries.Where(entry => entry.Kind == JournalKind.Action && IsWanted(entry.At))
                .OrderBy(entry => entry.At.Seconds).Select(table.Row).ToList()
            : LoggedRide.Of(entries).Where(ride => IsWanted(ride.AskedAt)).Select(table.Row).ToList();
        if (rows.Count == 0)
        {
            Terminal.Warn(
                entries.Count == 0 ? "The ride log is empty." : "The ride log has nothing of that on those days.");
        }

        Console.Write(CsvFile.ToText(parsed.GetValue(actions) ? RideTable.ActionHeadings : RideTable.Headings, rows));
    }
}
