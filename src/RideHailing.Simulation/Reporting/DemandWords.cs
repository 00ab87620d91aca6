using RideHailing.Core.Service;
using RideHailing.Nodes.Trips;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Reporting;

/// <summary>Where a study's customers came from, who was left out and what was assumed, for every output.</summary>
internal static class DemandWords
{
    private const int MostNamed = 10;

    /// <summary>What was run.</summary>
    public static string Summary(Study study)
    {
        var (scenario, trials) = (study.Main.Scenario, study.Trials);
        var settings = scenario.Settings;
        return $"{scenario.Name}: {Count(settings.Shuttles, "shuttle")} on {scenario.Campus.Nodes.Count} nodes "
            + $"{Span(settings, "for")}, with {study.Main.Customers:F0} customers a run. " + (trials.Runs == 1
                ? $"One run from seed {trials.Seed}, so there are no intervals."
                : $"Means of {trials.Runs} paired runs from seed {trials.Seed}; ± is a 95% interval.");
    }

    /// <summary>How many customers there are, and the assumptions that matter most.</summary>
    public static string Customers(Comparison main)
    {
        var settings = main.Scenario.Settings;
        var hail = $"wait {(settings.PatienceSdS > 0 ? "about" : "up to")} {settings.MeanPatienceS} s for a shuttle "
            + "and then walk";
        var call = $"call a shuttle, and walk unless one can come within {settings.Fleet.Rides.LongestWait}";
        var habits = settings.CallShare switch
        {
            0 => $", who {hail}",
            1 => $", who {call}",
            var share => $". Of those, {100 * share:0.##}% {call}. The rest {hail}",
        };
        return $"There are {People(main.Customers)} customers {Span(settings, "in")}{habits}. A shuttle has "
            + $"{Count(settings.Fleet.Shuttle.Seats, "seat")}.";
    }

    /// <summary>A sentence or two on each matter, the source and the unservable first.</summary>
    public static IEnumerable<string> Of(Comparison main) =>
        new[] { Source(main.Scenario), Unservable(main) }.Concat(LeftOut(main)).Concat(Assumptions(main));

    public static string Source(Scenario scenario)
    {
        var own = scenario.Routes.Take(scenario.Routes.Count - (scenario.Flows?.Routes.Count ?? 0)).ToList();
        int Routes(bool drawn) => own.Where(route => route.IsDrawn == drawn).Sum(route => route.Count);
        string?[] parts =
        [
            scenario.Trips?.Description + (scenario.Trips is { Scale: not 1 and var scale } ? $", times {scale}" : ""),
            scenario.Flows?.Description,
            Routes(drawn: false) is > 0 and var named ? $"{Count(named, "route")} named in {scenario.Name}" : null,
            Routes(drawn: true) is > 0 and var drawn ? $"{Count(drawn, "route")} with random ends" : null,
        ];
        var sources = string.Join(", and from ", parts.Where(part => !string.IsNullOrEmpty(part)));
        return scenario.Demand == DemandKind.Drawn
            ? $"Demand is drawn at random, not measured. It comes from {sources}, so these figures do not say what "
                + "any real campus needs. Give your own trips with --trips."
            : $"Demand comes from {sources}.";
    }

    public static string Unservable(Comparison main)
    {
        if (main.Unservable == 0)
        {
            return "Nobody is unservable: every customer has a stop at each end.";
        }

        var far = main.Runs.Average(run => run.LeftOut.OutOfReach);
        var near = main.Runs.Average(run => run.LeftOut.NoRide);
        string?[] reasons =
        [
            far > 0 ? $"{People(far)} start or end over {main.Scenario.Settings.Trips.MaxWalkM} m from a stop" : null,
            near > 0 ? $"{People(near)} have a trip with fewer than two stops" : null,
        ];
        var share = main.Unservable / (main.Unservable + main.Customers);
        return $"{People(main.Unservable)} people, or {100 * share:0.#}% of the demand, are unservable and are not "
            + $"counted as customers: {string.Join(", and ", reasons.OfType<string>())}.";
    }

    /// <summary>A warning that names the routes whose customers no shuttle could serve, if there are any.</summary>
    public static string? UnservableRoutes(Comparison main)
    {
        var routes = main.Runs.SelectMany(run => run.UnservableRoutes).Distinct().ToList();
        var named = string.Join(", ", routes.Take(MostNamed).Select(route => $"{route.From} to {route.To}"));
        return routes.Count switch
        {
            0 => null,
            1 => $"Route {named} passes fewer than two stops, so it cannot be served and is left out.",
            _ => $"{routes.Count} routes pass fewer than two stops, so they cannot be served and are left out: {named}"
                + (routes.Count > MostNamed ? " and more." : "."),
        };
    }

    public static string Count(int number, string noun) => $"{number} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>A mean of a few people must not round to none.</summary>
    public static string People(double mean) => mean < 10 ? $"{mean:0.##}" : $"{mean:F0}";

    private static string Span(ScenarioSettings settings, string preposition) => settings.Days switch
    {
        null => $"{preposition} {settings.DurationS / 60:0.#} min",
        var (first, last) when first == last => $"on {first:O}",
        var (first, last) => $"from {first:O} to {last:O}",
    };

    private static IEnumerable<string> LeftOut(Comparison main)
    {
        var (trips, service) = (main.Scenario.Trips, main.Scenario.Settings.Fleet.Service);
        if (UnservableRoutes(main) is { } routes)
        {
            yield return routes;
        }

        if (!service.Hours.IsAlways)
        {
            yield return $"The service runs {service.HoursText} ({service.Clock.Name}). The "
                + $"{People(main.Runs.Average(run => run.LeftOut.OutsideHours))} trips outside those hours are not "
                + "customers.";
        }
        else if (trips is not null)
        {
            yield return $"The service runs day and night, by the clock of {service.Clock.Name}.";
        }

        if (trips is TripLog log && EmptyDays(log, main.Scenario.Settings, service.Clock) is > 0 and var empty)
        {
            yield return $"The log has no trip on {Count(empty, "day")} of the run, when the fleet works for nobody.";
        }

        if (trips?.BadRows.Count is > 0 and var bad)
        {
            yield return $"{Count(bad, "bad row")} of {trips.Path} could not be read, and no figure has them.";
        }

        foreach (var note in (trips?.Notes ?? []).Concat(main.Scenario.Flows?.Notes ?? []))
        {
            yield return note;
        }
    }

    private static int EmptyDays(TripLog log, ScenarioSettings settings, LocalClock clock) =>
        settings.Open.Spans.SelectMany(clock.HoursIn).Select(hour => clock.DayOf(hour.Span.From)).Distinct()
            .Count(day => log.ExpectedWithin(new(clock.StartOf(day), clock.StartOf(day.AddDays(1)))) == 0);

    private static IEnumerable<string> Assumptions(Comparison main)
    {
        var (scenario, settings) = (main.Scenario, main.Scenario.Settings);
        var shuttle = settings.Fleet.Shuttle;
        if (scenario.Trips is not null && settings.WalkersPerTrip > 0)
        {
            yield return $"For each trip, {settings.WalkersPerTrip} invented walkers go the same way and do not hail.";
        }

        var earlier = main.Runs.Average(run => run.EarlierTrips);
        var days = Count(scenario.HistoryDays, "day");
        yield return scenario.HistoryDays == 0 ? "The fleet starts knowing nothing."
            : earlier == 0 ? $"The fleet starts knowing nothing, since there is no trip in the {days} before."
            : $"The fleet starts with {People(earlier)} trips from the {days} before.";
        if (earlier == 0 && main.Variants.Contains(PlannerVariant.Parked))
        {
            yield return "With no history, parked shuttles are told which stops will be busiest.";
        }

        var sdS = settings.PatienceSdS;
        var spread = sdS > 0 ? $" on average, with a standard deviation of {sdS} s" : "";
        var told = settings.MeanPatienceS != shuttle.PatienceS ? $", and the fleet is told {shuttle.PatienceS} s" : "";
        var vehicle = settings.Physics == Physics.Paper
            ? "a point that stops and turns at once"
            : "a car that brakes and pays for U-turns";
        yield return $"A customer waits {settings.MeanPatienceS} s{spread}{told}. Boarding takes {shuttle.Boarding} "
            + $"and alighting {shuttle.Alighting}. A shuttle is {vehicle}, and meets no traffic.";
        foreach (var sentence in BatteryWords.Of(main))
        {
            yield return sentence;
        }

        var rides = settings.Fleet.Rides;
        if (settings.SharesRides)
        {
            yield return $"A shuttle has {Count(shuttle.Seats, "seat")}, and everyone travels alone. A ride may take "
                + $"{rides.DetourFactor} times the direct one, and {rides.Detour} more.";
        }

        if (settings.CallShare > 0)
        {
            var broken = string.Join(
                ", ", main.Planners.Select(each => $"{each.BrokenPickups?.Mean:0.#} ({each.Name})"));
            yield return $"{100 * settings.CallShare:0.##}% of the customers call from their stop, and walk unless a "
                + $"shuttle promises to come within {rides.LongestWait}. Promises broken in a run: {broken}.";
        }
    }
}
