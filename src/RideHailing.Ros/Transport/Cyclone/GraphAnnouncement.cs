using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>The message on ros_discovery_info by which ROS tools learn which node owns which endpoints.</summary>
internal static class GraphAnnouncement
{
    public const string Topic = "ros_discovery_info";
    public const string Type = "rmw_dds_common/msg/ParticipantEntitiesInfo";

    /// <summary>
    /// The size of a Gid, which shrank in Iron. The wrong size breaks the graph for every peer, so it is null, and
    /// nothing is announced, for a distribution that is not known.
    /// </summary>
    public static int? GidSize(string distribution) => distribution switch
    {
        "foxy" or "galactic" or "humble" => 24,
        "iron" or "jazzy" or "kilted" or "lyrical" or "rolling" => 16,
        _ => null,
    };

    public static byte[] Encode(int gidSize, Guid participant, NodeIdentity node, Guid[] readers, Guid[] writers)
    {
        var writer = new CdrWriter();
        var gid = new byte[gidSize];
        void WriteGid(Guid guid)
        {
            guid.TryWriteBytes(gid);
            writer.WriteAll<byte>(gid);
        }

        WriteGid(participant);
        writer.Write(1);
        writer.WriteString(node.Namespace);
        writer.WriteString(node.Name);
        foreach (var endpoints in (Guid[][])[readers, writers])
        {
            writer.Write(endpoints.Length);
            Array.ForEach(endpoints, WriteGid);
        }

        return writer.Written.ToArray();
    }
}
