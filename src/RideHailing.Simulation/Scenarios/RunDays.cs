using RideHailing.Nodes.Trips;

namespace RideHailing.Simulation.Scenarios;

/// <summary>Chooses the days of a run, from what the user asked for and what their trips cover.</summary>
internal static class RunDays
{
    /// <summary>The scenario on those days. With no date and no log it keeps its own start and length.</summary>
    /// <exception cref="InvalidDataException">The days are out of order, too many, or not in the log.</exception>
    public static Scenario On(this Scenario scenario, DateOnly? from, DateOnly? to)
    {
        var log = scenario.Trips as TripLog;
        if (log is null && (from ?? to) is null && scenario.Trips is not TripCounts { IsHourly: true })
        {
            return scenario;
        }

        var first = from ?? log?.FirstDay.AddDays(scenario.HistoryDays) ?? to ?? ScenarioSettings.UsualDay;
        var last = to ?? log?.LastDay ?? first;
        if (from > to)
        {
            throw new InvalidDataException($"--from {from:O} is after --to {to:O}.");
        }

        var (settings, clock) = (scenario.Settings, scenario.Settings.Fleet.Service.Clock);
        var (startS, endS) = (clock.StartOf(first), clock.StartOf(last.AddDays(1)));
        if (log is not null && !(log.ExpectedWithin(new(startS, endS)) > 0))
        {
            var after = from is null && scenario.HistoryDays > 0 ? " after those of --history-days" : "";
            throw new InvalidDataException($"{log.Path}: it has no trip on the days to run{after}. Its trips are from "
                + $"{log.FirstDay:O} to {log.LastDay:O} in {clock.Name}, so choose --from and --to among those days.");
        }

        return last.DayNumber - first.DayNumber < TripTable.MostDays
            ? scenario with { Settings = settings with { Days = (first, last), DurationS = endS - startS } }
            : throw new InvalidDataException(
                $"{first:O} to {last:O} is more than the limit of {TripTable.MostDays} days. Choose fewer with --from "
                + "and --to.");
    }
}
