namespace RideHailing.Ros.Cdr;

/// <summary>
/// Marks a positional record as a ROS message. Its parameters are the fields, in order, and their names in snake case
/// are the fields' names. A field is a number, bool, enum, string, message, or an array of one of these.
/// </summary>
/// <param name="name">Such as <c>std_msgs/msg/Header</c> or <c>std_srvs/srv/SetBool_Request</c>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
internal sealed class RosMessageAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

/// <summary>Marks an array field that always has this many items, as in <c>float64[36]</c>.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class FixedLengthAttribute(int length) : Attribute
{
    public int Length { get; } = length;
}
