using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>A shuttle's errand and battery. One that has neither sends none.</summary>
/// <param name="Sender">The shuttle.</param>
/// <param name="Sequence">Rises with each of one run.</param>
/// <param name="Errand">What it does once its rides are over.</param>
internal sealed record ShuttleCondition(Sender Sender, long Sequence, Errand Errand) : FleetMessage(Sender)
{
    /// <summary>Whether it stands where its errand has it, with no ride left.</summary>
    public bool IsThere { get; init; }

    /// <summary>Whether no open route leads there.</summary>
    public bool IsCutOff { get; init; }

    /// <summary>The share of a full battery. Null for a shuttle that knows of none.</summary>
    public double? Level { get; init; }

    /// <summary>How far a full battery goes, as learned.</summary>
    public double FullRangeKm { get; init; }

    /// <summary>Whether the level is counted down from a reading that has grown old.</summary>
    public bool IsStale { get; init; }

    public bool Plugged { get; init; }

    /// <summary>Whether one of the plugs of its errand's charger is its own. If not, it is waiting for one.</summary>
    public bool HasPlug { get; init; }

    /// <summary>Whether it takes turns at the chargers, which one that an operator has placed does not.</summary>
    public bool MayCharge { get; init; }

    public ChargeWish Wish { get; init; }

    /// <summary>The chargers that have lately given it nothing.</summary>
    public IReadOnlyList<NodeId> DeadChargers { get; init; } = [];
}
