namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>How ROS 2 spells its names and types in DDS.</summary>
internal static class DdsNames
{
    public static string Topic(string topic) => $"rt{topic}";

    public static string Requests(string service) => $"rq{service}Request";

    public static string Replies(string service) => $"rr{service}Reply";

    /// <summary><c>pkg/msg/T</c> becomes <c>pkg::msg::dds_::T_</c>.</summary>
    public static string Type(string type) =>
        type.Insert(type.LastIndexOf('/') + 1, "dds_/").Replace("/", "::", StringComparison.Ordinal) + "_";

    public static string RosType(string type) =>
        type.Replace("::dds_::", "/", StringComparison.Ordinal).Replace("::", "/", StringComparison.Ordinal)
            .TrimEnd('_');
}
