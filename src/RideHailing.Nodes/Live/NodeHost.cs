using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Parameters;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Nodes.Live;

/// <summary>Opens a ROS node as its arguments, settings and environment ask.</summary>
internal static class NodeHost
{
    private static readonly string[] CommonPackages =
        ["ride_hailing_msgs", "diagnostic_msgs", "visualization_msgs", "std_msgs", "std_srvs", "tf2_msgs", "nav_msgs"];

    /// <param name="arguments">What followed <c>--ros-args</c>.</param>
    /// <param name="defaultName">The node's name, unless it is remapped.</param>
    /// <param name="settings">The clock and the transport.</param>
    /// <param name="packages">Further interface packages that the node needs on rcl.</param>
    public static RosNode Open(
        RosArguments arguments, string defaultName, RosSettings settings, params string[] packages)
    {
        var name = new NodeName(
            arguments.NodeName(defaultName), arguments.Namespace(defaultName), arguments.Remaps(defaultName));
        var dds = DdsOptions.FromEnvironment() with
        {
            Distribution = settings.Distribution,
            Interfaces = settings.Interfaces,
            Enclave = arguments.Enclave,
        };
        var options = new NodeOptions
        {
            UseSimTime = settings.UseSimTime,
            LogLevel = Enum.Parse<LogLevel>(arguments.LogLevel(name.LoggerName), ignoreCase: true),
            Rosout = arguments.LogsToRosout,
            Console = arguments.LogsToConsole ? Console.Error : TextWriter.Null,
        };

        // The transport may warn before there is a node to log it.
        var early = new List<string>();
        Action<string> warn = early.Add;
        var choice = new TransportChoice(settings.Transport, [.. CommonPackages, .. packages]);
        var (transport, description) = choice.Open(name, dds, text => warn(text));
        var node = new RosNode(name, transport, options with { Network = NetworkReport.For(transport, dds) });
        warn = node.Log.Warn;
        early.ForEach(warn);
        node.Log.Info($"Running on {description}, in domain {dds.DomainId}.");
        if (transport is CycloneTransport && GraphAnnouncement.GidSize(dds.Distribution) is null)
        {
            node.Log.Info("Set ros.distro or ROS_DISTRO for this node to appear in `ros2 node list`.");
        }

        if (transport is not CycloneTransport && settings.Interfaces.Count > 0)
        {
            node.Log.Warn("ros.interfaces is for the embedded transport. On rcl, configure the middleware itself.");
        }

        return node;
    }
}
