namespace RideHailing.Core.Charging;

/// <summary>What a battery says of itself.</summary>
/// <param name="Level">From 0 for flat to 1 for full, or NaN if it does not say.</param>
/// <param name="Status">Whether it is being charged.</param>
/// <param name="CapacityKwh">What it holds when full, if it says.</param>
internal readonly record struct BatteryReading(double Level, PowerStatus Status, double? CapacityKwh = null);
