using System.Runtime.InteropServices;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Ros.Transport.Rcl;

/// <summary>
/// Keeps a node on rcl to loopback where the user asks. Humble knows only ROS_LOCALHOST_ONLY, Kilted and later know
/// only ROS_AUTOMATIC_DISCOVERY_RANGE, and neither says that it ignores the other.
/// </summary>
internal static partial class RclDiscovery
{
    /// <summary>Whether the sourced rcl reads ROS_AUTOMATIC_DISCOVERY_RANGE, as it does from Iron on.</summary>
    public static bool KnowsRanges => NativeLibrary.TryLoad(RclNative.Library, out var library)
        && NativeLibrary.TryGetExport(library, "rcl_get_automatic_discovery_range", out _);

    /// <summary>Call it before rcl starts. It changes C's environment, which rcl reads and .NET does not.</summary>
    public static void Confine(DdsOptions options, bool knowsRanges, Action<string> warn)
    {
        if (options.LocalhostOnly)
        {
            Set("ROS_LOCALHOST_ONLY", "1");
            Set("ROS_AUTOMATIC_DISCOVERY_RANGE", "LOCALHOST");
            Set("ROS_STATIC_PEERS", "");
        }
        else if (!knowsRanges && options.Range is DiscoveryRange.Off or DiscoveryRange.Localhost)
        {
            // Confining this node alone would hide it from its Nav2, which ignores the variable too.
            warn("This ROS 2 ignores ROS_AUTOMATIC_DISCOVERY_RANGE, so the node reaches the subnet. "
                + "Set ROS_LOCALHOST_ONLY=1 to keep to loopback.");
        }
    }

    private static void Set(string name, string value)
    {
        if (setenv(name, value, overwrite: 1) != 0)
        {
            throw new IOException($"{name} could not be set, so the node would not keep to loopback.");
        }
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int setenv(string name, string value, int overwrite);
}
