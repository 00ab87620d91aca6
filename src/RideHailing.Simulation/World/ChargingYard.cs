using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.World;

/// <summary>
/// The shuttles' true batteries, and the map's chargers. Someone is always there to plug and unplug a shuttle the
/// moment that it asks.
/// </summary>
internal sealed class ChargingYard
{
    private const double ReachM = 20;

    // A gauge tells whole steps of this.
    private const double Resolution = 0.005;

    private readonly CampusGraph campus;
    private readonly double fullM;
    private readonly double gainPerS;
    private readonly double[] levels;
    private readonly NodeId?[] plugs;
    private readonly HashSet<NodeId> dead;

    public ChargingYard(CampusGraph campus, ScenarioSettings settings)
    {
        this.campus = campus;
        var battery = settings.Fleet.Battery;
        fullM = 1000 * battery.RangeKm / settings.BatteryUse;
        gainPerS = battery.ChargeKmPerH / battery.RangeKm / 3600;
        levels = [.. Enumerable.Repeat(settings.BatteryStart, settings.Shuttles)];
        plugs = new NodeId?[settings.Shuttles];
        dead = [.. campus.NodeIds.Where(node => campus[node].Chargers > 0).Take(settings.DeadChargers)];
    }

    /// <summary>The shuttles that have run flat. They never move again.</summary>
    public int Stranded => levels.Count(level => level <= 0);

    /// <summary>The least that any shuttle has had.</summary>
    public double LowestLevel { get; private set; } = 1;

    /// <summary>Summed over the shuttles.</summary>
    public double ChargingS { get; private set; }

    /// <summary>The most that have been plugged in at once.</summary>
    public int MostPlugged { get; private set; }

    /// <summary>The latest time at which any battery gained.</summary>
    public double GainedAtS { get; private set; }

    public bool IsFlat(int shuttle) => levels[shuttle] <= 0;

    /// <summary>Lets a step pass for one shuttle, and returns what its battery says.</summary>
    /// <exception cref="InvalidOperationException">It has driven while plugged in.</exception>
    public BatteryReading Step(
        int shuttle, ShuttleCondition asks, Vehicle vehicle, double drivenM, double stepS, double nowS)
    {
        ref var level = ref levels[shuttle];
        ref var plug = ref plugs[shuttle];
        if (plug is not null && drivenM > 0)
        {
            throw new InvalidOperationException($"{asks.Sender.Name} drove off while it was plugged in.");
        }

        level -= drivenM / fullM;
        LowestLevel = Math.Min(LowestLevel, level);
        if (asks.Wish == ChargeWish.Leave)
        {
            plug = null;
        }
        else if (plug is null && asks is { Wish: ChargeWish.Charge, Errand.Node: { } charger } && level > 0
            && vehicle.IsStanding && vehicle.Pose.Position.DistanceTo(campus[charger].Position) <= ReachM
            && plugs.Count(each => each == charger) < campus[charger].Chargers)
        {
            plug = charger;
            MostPlugged = Math.Max(MostPlugged, plugs.Count(each => each is not null));
        }

        var status = plug is not { } at ? PowerStatus.Discharging
            : dead.Contains(at) ? PowerStatus.NotCharging
            : level < 1 ? PowerStatus.Charging
            : PowerStatus.Full;
        if (status == PowerStatus.Charging)
        {
            (level, ChargingS, GainedAtS) = (Math.Min(1, level + (gainPerS * stepS)), ChargingS + stepS, nowS);
        }

        return new BatteryReading(Math.Clamp(Resolution * Math.Floor((level / Resolution) + 1e-9), 0, 1), status);
    }
}
