using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages;

[RosMessage("std_srvs/srv/SetBool_Request")]
internal sealed record SetBoolRequest(bool Data);

[RosMessage("std_srvs/srv/SetBool_Response")]
internal sealed record SetBoolResponse(bool Success, string Message);

[RosMessage("std_srvs/srv/Trigger_Request")]
internal sealed record TriggerRequest;

[RosMessage("std_srvs/srv/Trigger_Response")]
internal sealed record TriggerResponse(bool Success, string Message);
