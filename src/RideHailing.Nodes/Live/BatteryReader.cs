using RideHailing.Core.Charging;
using RideHailing.Ros.Messages;

namespace RideHailing.Nodes.Live;

/// <summary>Reads sensor_msgs/BatteryState as drivers really fill it in.</summary>
internal sealed class BatteryReader
{
    // A gauge may read a little over full.
    private const double Brimming = 1.05;

    private bool inPercent;

    public BatteryReading Read(BatteryState state)
    {
        // The field is meant to run to 1, and many drivers run it to 100. Those that do not fill it leave it at zero.
        inPercent |= state.Percentage > Brimming && state.Percentage <= 100 * Brimming;
        var capacityAh = state.Capacity > 0 ? state.Capacity : state.DesignCapacity;
        double level = state.Percentage > 0 ? state.Percentage / (inPercent ? 100.0 : 1)
            : capacityAh > 0 && state.Charge >= 0 && (state.Charge > 0 || state.Percentage == 0)
                ? state.Charge / capacityAh
            : double.NaN;
        var status = (PowerStatus)state.PowerSupplyStatus;
        var kwh = state.Voltage * capacityAh / 1000.0;
        return new BatteryReading(
            level <= Brimming ? Math.Min(1, level) : double.NaN,
            Enum.IsDefined(status) ? status : PowerStatus.Unknown,
            kwh is > 0 and < 2000 ? kwh : null);
    }
}
