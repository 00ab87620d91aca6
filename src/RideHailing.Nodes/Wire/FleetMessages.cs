using RideHailing.Core.Fleet.Messages;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;

namespace RideHailing.Nodes.Wire;

// The files in ros_ws/src/ride_hailing_msgs say what each field means.
[RosMessage("ride_hailing_msgs/msg/Sender")]
internal sealed record SenderMessage(string Name, ulong Run, ulong Map);

[RosMessage("ride_hailing_msgs/msg/Authority")]
internal readonly record struct AuthorityMessage(uint Term, uint Source);

[RosMessage("ride_hailing_msgs/msg/Link")]
internal readonly record struct LinkMessage(int FromNode, int ToNode);

[RosMessage("ride_hailing_msgs/msg/Closures")]
internal sealed record ClosuresMessage(uint Revision, LinkMessage[] Links);

[RosMessage("ride_hailing_msgs/msg/Goal")]
internal sealed record GoalMessage(byte Kind, int[] Nodes, string Reason);

[RosMessage("ride_hailing_msgs/msg/GoalOrder")]
internal sealed record GoalOrderMessage(
    SenderMessage Sender, AuthorityMessage Authority, long Number, string Shuttle, GoalMessage Goal, Time Expires);

[RosMessage("ride_hailing_msgs/msg/Heartbeat")]
internal sealed record HeartbeatMessage(SenderMessage Sender, AuthorityMessage Authority, ClosuresMessage Closures);

[RosMessage("ride_hailing_msgs/msg/RollCall")]
internal sealed record RollCallMessage(SenderMessage Sender, AuthorityMessage Authority, long Number, uint[] Shuttles);

[RosMessage("ride_hailing_msgs/msg/ClockReading")]
internal sealed record ClockReadingMessage(SenderMessage Sender, double NowS, double WallS);

[RosMessage("ride_hailing_msgs/msg/ShuttleStatus")]
internal sealed record ShuttleStatusMessage(
    SenderMessage Sender,
    long Sequence,
    Activity Activity,
    bool HasPose,
    PoseMessage Pose,
    GoalMessage Goal,
    bool HasReadyAt,
    int ReadyAt,
    double ReadyInS,
    AuthorityMessage Authority,
    long OrderNumber,
    bool SelfDispatching,
    ClosuresMessage Closures,
    LinkMessage[] Avoided,
    int Riders,
    double EmptyM);
