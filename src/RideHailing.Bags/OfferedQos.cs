using System.Text.RegularExpressions;

namespace RideHailing.Bags;

/// <summary>The YAML text in which a storage file keeps the QoS of a topic's publishers.</summary>
internal static partial class OfferedQos
{
    public const string Key = "offered_qos_profiles";

    /// <summary>Policies are numbers up to metadata version 8, and words from version 9.</summary>
    public static bool IsLatched(string profiles) => TransientLocal().IsMatch(profiles);

    /// <summary>One reliable publisher with no time limits, in the numbers that every version reads.</summary>
    public static string Describe(bool latched) => $$"""
        - history: 1
          depth: 10
          reliability: 1
          durability: {{(latched ? 1 : 2)}}
          deadline: {sec: 0, nsec: 0}
          lifespan: {sec: 0, nsec: 0}
          liveliness: 1
          liveliness_lease_duration: {sec: 0, nsec: 0}
          avoid_ros_namespace_conventions: false
        """;

    [GeneratedRegex(@"\bdurability: *(1|transient_local)\b")]
    private static partial Regex TransientLocal();
}
