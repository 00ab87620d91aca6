using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>One visit to a charger, from the decision to go until the shuttle may drive off.</summary>
/// <param name="charger">Null where it has none to go to, and is to be charged where it stands.</param>
/// <param name="isNeeded">False for a visit ahead of need, which is given up sooner than wait.</param>
internal sealed class ChargeVisit(NodeId? charger, bool isNeeded)
{
    private const double LeastRise = 0.002;

    private double highest;
    private RosTime gainedAt;

    public NodeId? Charger => charger;

    public bool IsNeeded => isNeeded;

    public bool HasPlug { get; set; }

    /// <summary>Since when it has been at the charger with a plug of its own.</summary>
    public RosTime? ReadySince { get; set; }

    public bool WasPluggedIn { get; set; }

    /// <summary>The level at which it first asked to be plugged in. Null until then.</summary>
    public double? AskedAtLevel { get; private set; }

    public RosTime? LeavingSince { get; set; }

    public ChargeWish Wish =>
        LeavingSince is not null ? ChargeWish.Leave : AskedAtLevel is not null ? ChargeWish.Charge : ChargeWish.None;

    /// <summary>Asks to be charged, and returns for how long it has had nothing.</summary>
    public Duration Ask(double level, bool isCharging, RosTime now)
    {
        if (AskedAtLevel is null || isCharging || level > highest + LeastRise)
        {
            (AskedAtLevel, highest, gainedAt) = (AskedAtLevel ?? level, level, now);
        }

        return (now - gainedAt).Abs;
    }
}
