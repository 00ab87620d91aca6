using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Where a host tells a shuttle of its battery and its plug. A plug that goes in stops it at once.</summary>
internal sealed class BatteryInput(FleetState fleet, ChargeKeeper charging, ShuttleOperation operation)
{
    private bool IsEnabled => fleet.Settings.Battery.Enabled;

    public bool IsCharging(RosTime now) =>
        charging.Gauge.Status == PowerStatus.Charging && !charging.Gauge.IsStale(now);

    public void Read(BatteryReading reading, RosTime now)
    {
        if (IsEnabled)
        {
            charging.Read(reading, now);
            operation.Tethered |= charging.Plug.IsIn;
        }
    }

    /// <inheritdoc cref="Plug.Switch"/>
    public void SetPlugged(bool plugged)
    {
        if (IsEnabled)
        {
            charging.Plug.Switch(plugged);
            operation.Tethered |= plugged;
        }
    }

    /// <summary>What to store. Null for a shuttle that knows of no battery.</summary>
    public BatteryMemory? Memory => charging.Gauge.Remember(charging.Plug.IsIn);

    /// <summary>Carries on from an earlier run.</summary>
    public void Recall(BatteryMemory? memory)
    {
        if (IsEnabled && memory is not null)
        {
            charging.Plug.Assume(charging.Gauge.WasHeard ? charging.Plug.IsIn : memory.Plugged);
            charging.Gauge.Recall(memory);
            operation.Tethered |= !charging.Gauge.WasHeard;
        }
    }
}
