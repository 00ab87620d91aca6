using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Clocks;
using RideHailing.Core.Settings;

namespace RideHailing.Core.Charging;

/// <summary>When a shuttle charges. They matter only once it has heard of its battery.</summary>
internal sealed record BatterySettings : IValidatableObject
{
    [Setting("battery.enabled", "With false, the battery is ignored, and so is the plug.")]
    public bool Enabled { get; init; } = true;

    [Setting(
        "battery.range_km",
        "How far a full battery goes, until that is learned. 0 says nothing. Any more gives simulated shuttles one.",
        Min = 0,
        Max = 2000)]
    public double RangeKm { get; init; }

    [Setting(
        "battery.capacity_kwh",
        "For the ride log's energy. With 0, the voltage and capacity that the battery reports are used.",
        Min = 0,
        Max = 2000)]
    public double CapacityKwh { get; init; }

    [Setting("battery.charge_km_per_h", "The range that an hour on a charger adds.", Min = 1, Max = 2000)]
    public double ChargeKmPerH { get; init; } = 40;

    [Setting("battery.reserve", "The share of a full battery that no plan may count on.", Min = 0, Max = 0.5)]
    public double Reserve { get; init; } = 0.1;

    [Setting(
        "battery.charge_below", "Below this share it goes to charge, however busy the fleet is.", Min = 0, Max = 0.8)]
    public double ChargeBelow { get; init; } = 0.2;

    [Setting("battery.charge_to", "In service hours it leaves a charger at this share.", Min = 0.3, Max = 1)]
    public double ChargeTo { get; init; } = 0.9;

    [Setting("battery.charge_ahead", "Whether it also charges early, in the lulls that the beliefs forecast.")]
    public bool ChargeAhead { get; init; } = true;

    [Setting(
        "battery.charging_share",
        "The share of the fleet that may charge early at once. One shuttle always may.",
        Min = 0,
        Max = 1)]
    public double ChargingShare { get; init; } = 0.4;

    [Setting("battery.timeout_s", "An older reading is stale.", Min = 2, Max = 3600)]
    public Duration Timeout { get; init; } = Duration.FromSeconds(30);

    [Setting("battery.plug_wait_s", "A charger that gives nothing for this long is given up.", Min = 10, Max = 86400)]
    public Duration PlugWait { get; init; } = Duration.FromSeconds(300);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (RangeKm is > 0 and < 1)
        {
            yield return new ValidationResult("battery.range_km must be 0, or at least 1.");
        }

        if (ChargeTo < Math.Max(ChargeBelow, Reserve) + 0.099)
        {
            yield return new ValidationResult(
                "battery.charge_to must be at least 0.1 above battery.charge_below and battery.reserve, or a shuttle "
                + "would leave its charger only to turn back.");
        }
    }
}
