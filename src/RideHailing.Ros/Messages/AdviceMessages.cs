using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages;

[RosMessage("std_msgs/msg/String")]
internal sealed record StringMessage(string Data);

[RosMessage("nav_msgs/msg/Path")]
internal sealed record PathMessage(Header Header, PoseStamped[] Poses);
