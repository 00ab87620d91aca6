namespace RideHailing.Core.Charging;

/// <summary>What a restart must not lose of a battery.</summary>
/// <param name="Level">The share of a full battery.</param>
/// <param name="FullRangeKm">As learned.</param>
/// <param name="Plugged">Whether the shuttle may be plugged in.</param>
internal sealed record BatteryMemory(double Level, double FullRangeKm, bool Plugged);
