using RideHailing.Core.Calls;
using RideHailing.Core.Rides;
using RideHailing.Ros.Cdr;

namespace RideHailing.Nodes.Wire;

// The files in ros_ws/src/ride_hailing_msgs say what each field means.
[RosMessage("ride_hailing_msgs/msg/Ride")]
internal sealed record RideMessage(
    uint Source,
    int Number,
    RideState State,
    bool HasFromNode,
    int FromNode,
    int ToNode,
    byte People,
    bool Wheelchair,
    bool Called,
    ulong Ticket,
    int Turn,
    double PickUpWithinS,
    double LongestRideS,
    double OnBoardS);

[RosMessage("ride_hailing_msgs/msg/Taker")]
internal sealed record TakerMessage(string Name, uint Source);

[RosMessage("ride_hailing_msgs/msg/Call")]
internal sealed record CallMessage(
    RideMessage Ride, TakerMessage[] Takers, bool Promised, bool PickedUp, bool Sealed, Refusal Refusal);

[RosMessage("ride_hailing_msgs/msg/Handover")]
internal sealed record HandoverMessage(uint Source, int Number, int Turn, TakerMessage To);

[RosMessage("ride_hailing_msgs/msg/Calls")]
internal sealed record CallsMessage(SenderMessage Sender, CallMessage[] Calls, HandoverMessage[] Handovers);

[RosMessage("ride_hailing_msgs/msg/ShuttlePlan")]
internal sealed record ShuttlePlanMessage(
    SenderMessage Sender,
    long Sequence,
    RideMessage[] Rides,
    byte[] Stops,
    byte Seats,
    byte WheelchairSpaces,
    double BoardingS,
    double AlightingS,
    double Pace,
    bool CanDrive,
    int StartNode,
    int ByNode,
    double StartsInS,
    bool TakesCalls,
    double RangeM,
    int[] Chargers,
    bool AwaitsCaller);

[RosMessage("ride_hailing_msgs/msg/CallStatus")]
internal sealed record CallStatus(
    CallStage Stage, string Message, string Shuttle, int FromNode, int ToNode, double NextInS);

[RosMessage("ride_hailing_msgs/srv/CallRide_Request")]
internal sealed record CallRideRequest(string FromPlace, string ToPlace, byte People, bool Wheelchair);

[RosMessage("ride_hailing_msgs/srv/CallRide_Response")]
internal sealed record CallRideResponse(bool Success, string Ticket, CallStatus Status);

[RosMessage("ride_hailing_msgs/srv/FollowCall_Request")]
internal sealed record FollowCallRequest(string Ticket);

[RosMessage("ride_hailing_msgs/srv/FollowCall_Response")]
internal sealed record FollowCallResponse(bool Success, CallStatus Status);

[RosMessage("ride_hailing_msgs/srv/RequestSeats_Request")]
internal sealed record RequestSeatsRequest(int Destination, byte People, bool Wheelchair);

[RosMessage("ride_hailing_msgs/srv/RequestSeats_Response")]
internal sealed record RequestSeatsResponse(bool Success, string Message);
