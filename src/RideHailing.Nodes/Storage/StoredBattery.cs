using RideHailing.Core.Charging;

namespace RideHailing.Nodes.Storage;

/// <summary>A <see cref="BatteryMemory"/> as stored in JSON. Its names are fixed.</summary>
internal sealed record StoredBattery(double Level, double FullRangeKm, bool Plugged);
