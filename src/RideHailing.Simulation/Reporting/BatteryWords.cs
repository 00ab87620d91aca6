using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Reporting;

/// <summary>What a study assumed of batteries and chargers, and how they fared.</summary>
internal static class BatteryWords
{
    public static IEnumerable<string> Of(Comparison main)
    {
        var (scenario, settings) = (main.Scenario, main.Scenario.Settings);
        if (!settings.HasBatteries)
        {
            yield return "Shuttles never need to charge. Set battery.range_km to give them batteries.";
            yield break;
        }

        var sites = scenario.Campus.Nodes.Where(node => node.Chargers > 0).ToList();
        var where = scenario.Invented switch
        {
            { Depot: true } => $"The map has no charger or depot, so a depot with {UsualChargers.Plugs} chargers was "
                + $"invented at node {sites[0].MapId}, in its middle.",
            { Chargers: true } => $"The map has no charger, so {UsualChargers.Plugs} were invented at its depot.",
            _ => $"The map has {DemandWords.Count(sites.Sum(site => site.Chargers), "charger")} at "
                + $"{DemandWords.Count(sites.Count, "place")}.",
        };
        var battery = settings.Fleet.Battery;
        var dead = settings.DeadChargers > 0
            ? $" Those at {DemandWords.Count(settings.DeadChargers, "place")} are dead."
            : "";
        yield return $"A full battery goes {battery.RangeKm / settings.BatteryUse:0.#} km, and an hour of charging "
            + $"adds {battery.ChargeKmPerH / settings.BatteryUse:0.#} km. {where}{dead} Plugging in takes no time.";
        yield return "Shuttles that ran flat in a run: "
            + string.Join(", ", main.Planners.Select(each => $"{each.Stranded.Mean:0.##} ({each.Name})")) + ".";
    }
}
