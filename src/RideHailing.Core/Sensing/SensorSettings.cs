using RideHailing.Core.Settings;

namespace RideHailing.Core.Sensing;

/// <summary>What the moving observer assumes of trackers and walkers.</summary>
internal sealed record SensorSettings
{
    [Setting("sensor.range_m", "How far the tracker reliably sees people.", Min = 1, Max = 200)]
    public double RangeM { get; init; } = 20;

    [Setting("sensor.confirm_s", "How long someone must be seen moving along a link to count.", Min = 0.2, Max = 5)]
    public double ConfirmS { get; init; } = 0.95;

    [Setting("sensor.max_gap_s", "A longer silence of a tracker or of one track starts afresh.", Min = 0.2, Max = 10)]
    public double MaxGapS { get; init; } = 2.5;

    [Setting(
        "sensor.partial_view", "Also count where only one side of a link is in view. Rates are then of that side.")]
    public bool PartialView { get; init; }

    [Setting("walker.speed_mps", "The mean walking speed until it has been measured.", Min = 0.5, Max = 3)]
    public double WalkingSpeedMps { get; init; } = 1.4;

    [Setting("walker.min_speed_mps", "Anyone slower along a link is standing.", Min = 0.1, Max = 1)]
    public double MinSpeedMps { get; init; } = 0.5;

    [Setting("walker.max_speed_mps", "Anyone faster is running or cycling.", Min = 1.5, Max = 10)]
    public double MaxSpeedMps { get; init; } = 2.8;
}
