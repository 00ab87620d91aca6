using RideHailing.Core.Charging;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Ros.Cdr;

namespace RideHailing.Nodes.Wire;

// The files in ros_ws/src/ride_hailing_msgs say what each field means.
[RosMessage("ride_hailing_msgs/msg/Errand")]
internal readonly record struct ErrandMessage(ErrandKind Kind, bool HasNode, int Node);

[RosMessage("ride_hailing_msgs/msg/ShuttleCondition")]
internal sealed record ShuttleConditionMessage(
    SenderMessage Sender,
    long Sequence,
    ErrandMessage Errand,
    bool IsThere,
    bool IsCutOff,
    double Level,
    double FullRangeKm,
    bool IsStale,
    bool Plugged,
    bool HasPlug,
    bool MayCharge,
    ChargeWish Wish,
    int[] DeadChargers);

[RosMessage("ride_hailing_msgs/msg/Charging")]
internal sealed record ChargingMessage(ChargeWish Wish, bool HasCharger, int Charger, bool Plugged);

[RosMessage("ride_hailing_msgs/msg/Directive")]
internal sealed record DirectiveMessage(
    DirectiveKind Kind, string Name, long Stamp, ErrandMessage Errand, LinkMessage[] Links, double UntilS);

[RosMessage("ride_hailing_msgs/msg/Directives")]
internal sealed record DirectivesMessage(SenderMessage Sender, ulong Digest, DirectiveMessage[] Directives);

[RosMessage("ride_hailing_msgs/msg/LogStop")]
internal readonly record struct LogStopMessage(int Node, float X, float Y);

[RosMessage("ride_hailing_msgs/msg/LogEntry")]
internal sealed record LogEntryMessage(
    ulong Key,
    double AtS,
    uint RideSource,
    int RideNumber,
    LogStopMessage FromStop,
    LogStopMessage ToStop,
    float DrivenM,
    float EmptyM,
    float Kwh,
    JournalKind Kind,
    RideState State,
    byte People,
    bool Called,
    bool PickedUp,
    string Shuttle,
    string Text);

[RosMessage("ride_hailing_msgs/msg/LogDay")]
internal readonly record struct LogDayMessage(int Day, ulong Digest);

[RosMessage("ride_hailing_msgs/msg/RideLog")]
internal sealed record RideLogMessage(
    SenderMessage Sender,
    LogEntryMessage[] Entries,
    LogDayMessage[] Days,
    bool Asks,
    uint AskedPeer,
    int AskedDay,
    uint[] PartDigests);

[RosMessage("ride_hailing_msgs/srv/SendShuttle_Request")]
internal sealed record SendShuttleRequest(string Shuttle, ErrandKind Errand, string Place);

[RosMessage("ride_hailing_msgs/srv/SendShuttle_Response")]
internal sealed record SendShuttleResponse(bool Success, string Message);

[RosMessage("ride_hailing_msgs/srv/CloseStreet_Request")]
internal sealed record CloseStreetRequest(
    string Street, int FromNode, int ToNode, string Until, bool Reopen, bool DryRun);

[RosMessage("ride_hailing_msgs/srv/CloseStreet_Response")]
internal sealed record CloseStreetResponse(bool Success, string Message, string[] Warnings);

[RosMessage("ride_hailing_msgs/srv/ReportBlocked_Request")]
internal sealed record ReportBlockedRequest(bool NextStreet);

[RosMessage("ride_hailing_msgs/srv/ReportBlocked_Response")]
internal sealed record ReportBlockedResponse(bool Success, string Message);
