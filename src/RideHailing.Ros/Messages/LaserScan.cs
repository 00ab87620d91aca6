using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages;

[RosMessage("sensor_msgs/msg/LaserScan")]
internal sealed record LaserScan(
    Header Header,
    float AngleMin,
    float AngleMax,
    float AngleIncrement,
    float TimeIncrement,
    float ScanTime,
    float RangeMin,
    float RangeMax,
    float[] Ranges,
    float[] Intensities);
