using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages;

[RosMessage("sensor_msgs/msg/BatteryState")]
internal sealed record BatteryState(
    Header Header,
    float Voltage,
    float Temperature,
    float Current,
    float Charge,
    float Capacity,
    float DesignCapacity,
    float Percentage,
    byte PowerSupplyStatus,
    byte PowerSupplyHealth,
    byte PowerSupplyTechnology,
    bool Present,
    float[] CellVoltage,
    float[] CellTemperature,
    string Location,
    string SerialNumber);
