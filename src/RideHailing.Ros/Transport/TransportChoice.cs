using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RideHailing.Ros.Transport.Cyclone;
using RideHailing.Ros.Transport.Rcl;

[assembly: InternalsVisibleTo("ridehail_ros2_dotnet")]

namespace RideHailing.Ros.Transport;

/// <summary>Opens the transport that suits the process's surroundings.</summary>
/// <param name="Kind">What the user asked for.</param>
/// <param name="Packages">The interface packages without which the node cannot run on rcl.</param>
internal sealed record TransportChoice(TransportKind Kind, IReadOnlyList<string> Packages)
{
    /// <summary>Set by a host on another client library, to make the <c>rcl_node_t</c>.</summary>
    public static Func<NodeIdentity, SafeHandle>? Host { get; set; }

    /// <summary>Returns the transport, and a few words that name it for the log.</summary>
    /// <exception cref="InvalidDataException">rcl was asked for, and cannot be had.</exception>
    public (ITransport Transport, string Description) Open(NodeIdentity node, DdsOptions options, Action<string> warn)
    {
        if (!UsesRcl(RclTransport.IsAvailable, TypeSupport.IsInstalled, Host is not null, warn))
        {
            return (new CycloneTransport(node, options, warn), "embedded Cyclone DDS");
        }

        // rcl finds the keys itself, but says little when it fails and nothing when it goes on without them.
        _ = options.Security?.FindKeys(options.Enclave, warn);
        RclDiscovery.Confine(options, RclDiscovery.KnowsRanges, warn);
        var transport = Host is null
            ? RclTransport.Open(node.Name, node.Namespace, options.DomainId, options.Enclave)
            : new RclTransport(Host(node));
        return (transport, $"{(Host is null ? "rcl" : "ros2_dotnet")} with {RclTransport.Middleware}");
    }

    internal bool UsesRcl(bool sourced, Func<string, bool> installed, bool hosted, Action<string> warn)
    {
        if (Kind == TransportKind.Embedded)
        {
            return false;
        }

        var missing = sourced ? string.Join(", ", Packages.Where(package => !installed(package))) : "";
        if (sourced && missing == "")
        {
            return true;
        }

        var problem = sourced
            ? $"The sourced ROS 2 lacks {missing}. Install or build what is missing, and source it."
            : "No ROS 2 is sourced: librcl.so is not on LD_LIBRARY_PATH. Source a setup.bash.";
        if (Kind == TransportKind.Rcl || hosted)
        {
            throw new InvalidDataException($"The rcl transport cannot start. {problem}");
        }

        if (sourced)
        {
            warn($"{problem} Until then the embedded transport runs, whose services and actions reach Cyclone only.");
        }

        return false;
    }
}
