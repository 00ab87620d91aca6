using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages;

internal enum LogLevel : byte
{
    Debug = 10,
    Info = 20,
    Warn = 30,
    Error = 40,
    Fatal = 50,
}

[RosMessage("rcl_interfaces/msg/Log")]
internal sealed record LogMessage(
    Time Stamp, LogLevel Level, string Name, string Msg, string File, string Function, uint Line);

internal enum DiagnosticLevel : byte
{
    Ok,
    Warn,
    Error,
    Stale,
}

[RosMessage("diagnostic_msgs/msg/KeyValue")]
internal sealed record KeyValue(string Key, string Value);

[RosMessage("diagnostic_msgs/msg/DiagnosticStatus")]
internal sealed record DiagnosticStatus(
    DiagnosticLevel Level, string Name, string Message, string HardwareId, KeyValue[] Values);

[RosMessage("diagnostic_msgs/msg/DiagnosticArray")]
internal sealed record DiagnosticArray(Header Header, DiagnosticStatus[] Status);
