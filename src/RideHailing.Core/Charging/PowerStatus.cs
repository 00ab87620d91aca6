namespace RideHailing.Core.Charging;

/// <summary>The power_supply_status of sensor_msgs/BatteryState, with its numbers.</summary>
internal enum PowerStatus : byte
{
    Unknown,
    Charging,
    Discharging,
    NotCharging,
    Full,
}
