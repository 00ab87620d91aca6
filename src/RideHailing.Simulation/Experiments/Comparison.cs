using RideHailing.Core.Campus;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Experiments;

/// <summary>Paired runs of some planners in one scenario.</summary>
internal sealed record Comparison(
    Scenario Scenario, IReadOnlyList<PlannerVariant> Variants, IReadOnlyList<PairedRun> Runs)
{
    /// <summary>The ceiling as a share of the customers; null unless every run has one.</summary>
    public Estimate? CeilingFraction => Runs.All(run => run.Ceiling is not null)
        ? Estimate.Of(Runs.Select(run => run.Customers > 0 ? (double?)run.Ceiling / run.Customers : null))
        : null;

    public IReadOnlyList<PlannerResult> Planners => field ??= [.. Variants.Select((_, index) => ResultOf(index))];

    public int Shuttles => Scenario.Settings.Shuttles;

    /// <summary>In the mean run.</summary>
    public double Customers => Runs.Average(run => run.Customers);

    /// <summary>In the mean run, those whom no fleet could serve. They are not among the customers.</summary>
    public double Unservable => Runs.Average(run => run.LeftOut.Unservable);

    /// <summary>One planner's pick-ups a minute in each twelfth of a run, by the minute at its middle.</summary>
    public IEnumerable<(double Minute, Estimate PerMinute)> ServiceOf(int index)
    {
        const int Bins = 12;
        var binS = Scenario.Settings.DurationS / Bins;
        double PerMinute(RunScore score, int bin) => score.PickupsS.Count(atS => (int)(atS / binS) == bin) * 60 / binS;
        return Enumerable.Range(0, Bins).Select(
            bin => ((bin + 0.5) * binS / 60, Estimate.Of(Runs.Select(run => PerMinute(run.Scores[index], bin)))));
    }

    /// <summary>One planner's customers and riders in each local hour of service, on the average day.</summary>
    public IEnumerable<(int Hour, double Customers, double Riders)> ByHour(int index)
    {
        var settings = Scenario.Settings;
        return settings.Open.Spans.SelectMany(settings.Fleet.Service.Clock.HoursIn).CountBy(hour => hour.OfDay)
            .OrderBy(days => days.Key).Select(days => (
                days.Key,
                Runs.Average(run => run.Scores[index].Riders.ByHour[days.Key].Customers) / days.Value,
                Runs.Average(run => run.Scores[index].Riders.ByHour[days.Key].Riders) / days.Value));
    }

    /// <summary>One planner's customers and riders at each stop in the mean run, the most missed first.</summary>
    public IEnumerable<(NodeId Stop, double Customers, double Riders)> ByStop(int index) =>
        Runs.SelectMany(run => run.Scores[index].Riders.ByStop).GroupBy(stop => stop.Key, stop => stop.Value)
            .Select(stop => (
                Stop: stop.Key,
                Customers: stop.Sum(run => (double)run.Customers) / Runs.Count,
                Riders: stop.Sum(run => (double)run.Riders) / Runs.Count))
            .OrderBy(stop => stop.Riders - stop.Customers).ThenBy(stop => stop.Stop.Index);

    private PlannerResult ResultOf(int index)
    {
        var scores = Runs.Select(run => run.Scores[index]).ToList();
        var bounded = Runs.All(run => run.Ceiling is not null) ? Runs.Where(run => run.Ceiling > 0) : [];
        var shuttleHours = Shuttles * Scenario.Settings.Open.TotalS / 3600;
        var shuttleDays = Shuttles * Scenario.Settings.ServiceDays;
        double? OfAll(PairedRun run) => run.Customers + run.LeftOut.Unservable is > 0 and var all
            ? (double)run.Scores[index].Served / all
            : null;
        return new PlannerResult(
            Variants[index].Name,
            ServedFraction: Estimate.Of(scores.Select(score => score.ServedFraction)),
            PairedDifference: index == 0
                ? null
                : Estimate.Of(Runs.Select(run => run.Scores[index].ServedFraction - run.Scores[0].ServedFraction)),
            ShareOfCeiling: Estimate.Of(bounded.Select(run => (double?)run.Scores[index].Served / run.Ceiling)),
            Riders: Estimate.Of(scores.Select(score => (double)score.Served)),
            EmptyKm: Estimate.Of(scores.Select(score => score.EmptyKm)),
            MaxCost: Estimate.Of(scores.Select(score => score.MaxCost)),
            UTurns: Estimate.Of(scores.Select(score => (double)score.UTurns)))
        {
            ServedByRun = [.. scores.Select(score => score.ServedFraction)],
            ServedOfAll = Estimate.Of(Runs.Select(OfAll)),
            WaitS = Estimate.Of(scores.Select(score => score.Riders.WaitS)),
            LongWaitS = Estimate.Of(scores.Select(score => score.Riders.LongWaitS)),
            BrokenPickups = Scenario.Settings.CallShare > 0
                ? Estimate.Of(scores.Select(score => (double)score.BrokenPickups))
                : null,
            Stranded = Estimate.Of(scores.Select(score => (double)score.Stranded)),
            ChargingHPerShuttleDay = Estimate.Of(scores.Select(score => score.ChargingS / 3600 / shuttleDays)),
            LowestCharge = Estimate.Of(scores.Select(score => score.LowestLevel)),
            RidersPerShuttleHour = Estimate.Of(scores.Select(score => score.Served / shuttleHours)),
            KmPerShuttleDay = Estimate.Of(scores.Select(score => score.DrivenKm / shuttleDays)),
            EmptyKmPerShuttleDay = Estimate.Of(scores.Select(score => score.EmptyKm / shuttleDays)),
        };
    }
}
