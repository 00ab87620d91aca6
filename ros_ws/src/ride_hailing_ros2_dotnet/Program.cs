using System.Reflection;
using System.Runtime.InteropServices;
using RideHailing.Ros.Transport;
using ROS2;

// ros2_dotnet owns the context and the node. All else is ridehail itself, whose rcl transport attaches to that node.
Node? node = null;
TransportChoice.Host = MakeNode;
var status = AppDomain.CurrentDomain.ExecuteAssemblyByName("ridehail", args);
if (node is not null)
{
    RCLdotnet.Shutdown();
}

return status;

SafeHandle MakeNode(NodeIdentity name)
{
    try
    {
        RCLdotnet.Init();
        node = RCLdotnet.CreateNode(name.Name, name.Namespace);
    }
    catch (Exception error)
    {
        // rcldotnet throws nothing more specific.
        throw new IOException($"ros2_dotnet could not start: {error.GetBaseException().Message}", error);
    }

    // rcldotnet keeps its rcl_node_t to itself.
    return typeof(Node).GetProperty("Handle", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(node)
        as SafeHandle ?? throw new IOException("This rcldotnet has no Node.Handle. Use the rcl transport instead.");
}
