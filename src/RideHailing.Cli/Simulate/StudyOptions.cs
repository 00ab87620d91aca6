using System.CommandLine;
using System.Globalization;
using RideHailing.Core.Planning;
using RideHailing.Maps;
using RideHailing.Nodes.Replay.Csv;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Cli.Simulate;

/// <summary>The options of <c>simulate</c> that say what to compare.</summary>
internal sealed class StudyOptions
{
    private const int MaxShuttles = 500;

    private readonly Option<string> planners = new("--planner")
    {
        Description = $"Planners to compare, of {string.Join(", ", PlannerVariant.All.Select(one => one.Name))}. "
            + "Without it, all. One of the paper's may have a horizon in seconds, as in oracle@120.",
        HelpName = "A,B",
    };

    private readonly Option<bool> bestHorizon = new("--best-horizon")
    {
        Description = "Also run each of the paper's planners at its best horizon, which is chosen on other seeds.",
    };

    private readonly Option<string> fleetSizes = new("--fleet-sizes")
    {
        Description = "Also run these numbers of shuttles, such as 2,4,8 or 1-10.",
        HelpName = "LIST",
    };

    private readonly Option<string> targetShare = new("--target-share")
    {
        Description = "The share of customers that a fleet must serve to be enough, such as 0.9 or 90%.",
        HelpName = "SHARE",
        DefaultValueFactory = _ => StudyPlan.UsualTargetShare.ToString(CultureInfo.InvariantCulture),
    };

    private readonly Option<bool> experiments = new("--experiments")
    {
        Description = "Also run the paper's Fig. 3, 4 and 5.",
    };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[planners, bestHorizon, fleetSizes, targetShare, experiments])
        {
            command.Options.Add(option);
        }
    }

    public StudyPlan Read(ParseResult parsed, Scenario world)
    {
        var all = PlannerVariant.Of(world.Settings.Fleet.Planner.Catalog);
        var names = parsed.GetValue(planners)?.Split(',', StringSplitOptions.TrimEntries);
        if (parsed.GetValue(experiments) && !world.HasTrueRates)
        {
            throw new InvalidDataException("--experiments holds beliefs against true rates, so it needs a scenario's "
                + "routes alone, with no dates and no closed hours.");
        }

        return new StudyPlan(names is null ? all : [.. names.Select(name => Named(name, all)).Distinct()])
        {
            FleetSizes = [.. (parsed.GetValue(fleetSizes)?.Split(',') ?? []).SelectMany(SizesIn).Distinct().Order()],
            TargetShare = Share(parsed.GetRequiredValue(targetShare).Trim()),
            WithBestHorizons = parsed.GetValue(bestHorizon),
            WithPaperFigures = parsed.GetValue(experiments),
        };
    }

    private static PlannerVariant Named(string text, List<PlannerVariant> all)
    {
        var parts = text.Split('@', 2);
        var variant = all.Find(one => PlannerNames.Match(one.Name, parts[0]))
            ?? throw new InvalidDataException($"--planner: there is no planner {Spelling.Excerpt(parts[0])}. The "
                + $"nearest is {Spelling.Nearest(parts[0], all.Select(one => one.Name))}.");
        var timed = string.Join(", ", all.Where(one => one.HasHorizon).Select(one => one.Name));
        return parts.Length == 1 ? variant
            : variant.HasHorizon && TableNumber.TryParse(parts[1], out var horizonS) && horizonS is >= 10 and <= 3600
                ? variant.At(horizonS)
                : throw new InvalidDataException(
                    $"--planner: in {Spelling.Excerpt(text)}, a horizon from 10 to 3600 s must follow {timed}.");
    }

    private static IEnumerable<int> SizesIn(string item) =>
        item.Split('-') is { Length: <= 2 } ends && int.TryParse(ends[0], out var first)
        && int.TryParse(ends[^1], out var last) && first >= 1 && first <= last && last <= MaxShuttles
            ? Enumerable.Range(first, last - first + 1)
            : throw new InvalidDataException(
                $"--fleet-sizes: {Spelling.Excerpt(item)} is not a number or a range within 1-{MaxShuttles}.");

    private static double Share(string text) =>
        TableNumber.TryParse(text.TrimEnd('%'), out var number)
        && number / (text.EndsWith('%') ? 100 : 1) is > 0 and <= 1 and var share
            ? share
            : throw new InvalidDataException(
                $"--target-share: {Spelling.Excerpt(text)} is not a share above 0 and up to 1, such as 0.9 or 90%.");
}
