using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Drawing;

/// <summary>A shuttle's errand and battery.</summary>
/// <param name="Errand">What it does once its rides are over.</param>
/// <param name="Words">The same as a sentence. Null with no errand, unless it is plugged in.</param>
internal sealed record ConditionView(ErrandKind Errand, string? Words)
{
    /// <summary>Null for a shuttle that knows of no battery.</summary>
    public double? Percent { get; init; }

    /// <summary>How far that goes until it is flat, at the use that it has learned.</summary>
    public double? RangeKm { get; init; }

    /// <summary>Whether the level is counted down from a reading that has grown old.</summary>
    public bool Estimated { get; init; }

    public bool Plugged { get; init; }

    /// <summary>Whether it stands until a person says that it is unplugged, unless its battery does.</summary>
    public bool AwaitsUnplugging { get; init; }

    public static ConditionView Of(ShuttleCondition? condition, CampusGraph campus) => condition is null
        ? new(ErrandKind.None, null)
        : new(condition.Errand.Kind, ServiceWords.Errand(condition, campus))
        {
            Percent = condition.Level is { } level ? Math.Round(100 * level) : null,
            RangeKm = condition.Level * condition.FullRangeKm is { } rangeKm ? Math.Floor(rangeKm) : null,
            Estimated = condition.IsStale,
            Plugged = condition.Plugged,
            AwaitsUnplugging = condition is { Plugged: true } and ({ Wish: ChargeWish.Leave } or { IsStale: true }),
        };
}
