using RideHailing.Ros.Cdr;

namespace RideHailing.Nodes.Wire;

[RosMessage("ride_hailing_msgs/msg/Hail")]
internal sealed record HailMessage(int Destination);

[RosMessage("ride_hailing_msgs/srv/RequestRide_Request")]
internal sealed record RequestRideRequest(int Destination);

[RosMessage("ride_hailing_msgs/srv/RequestRide_Response")]
internal sealed record RequestRideResponse(bool Success, string Message);

[RosMessage("ride_hailing_msgs/srv/RequestRideTo_Request")]
internal sealed record RequestRideToRequest(string Place);

[RosMessage("ride_hailing_msgs/srv/RequestRideTo_Response")]
internal sealed record RequestRideToResponse(bool Success, string Message, int Destination, string[] Candidates);

[RosMessage("ride_hailing_msgs/srv/SetLinkClosed_Request")]
internal sealed record SetLinkClosedRequest(int FromNode, int ToNode, bool Closed, bool BothWays);

[RosMessage("ride_hailing_msgs/srv/SetLinkClosed_Response")]
internal sealed record SetLinkClosedResponse(bool Success, string Message);
