using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

/// <summary>
/// A node of a sourced ROS 2, on whichever RMW that selects. rcl reads ROS_DOMAIN_ID and the discovery and security
/// variables itself. Making an endpoint of a type that is not installed throws <see cref="InvalidDataException"/>.
/// </summary>
internal sealed unsafe class RclTransport : ITransport
{
    private readonly SafeHandle node;
    private readonly RclWaitSet waitSet;
    private readonly RclBuffer buffer = new();
    private readonly List<RclEndpoint> endpoints = [];

    /// <summary>Takes over an <c>rcl_node_t</c>, which another client library may have made.</summary>
    public RclTransport(SafeHandle node)
    {
        this.node = node;

        // Names reach a transport already remapped, and rcl must not apply the process's rules a second time. It
        // then insists that the node has arguments of its own, which it frees with the node.
        var options = RclNative.rcl_node_get_options(node);
        options->UseGlobalArguments = 0;
        if (options->Arguments == 0)
        {
            RclNative.Check(RclNative.rcl_parse_arguments(0, 0, options->Allocator, &options->Arguments), "start");
        }

        waitSet = new RclWaitSet(node);
    }

    /// <summary>Whether a ROS 2 install is on the library path.</summary>
    public static bool IsAvailable => Environment.Is64BitProcess && NativeLibrary.TryLoad(RclNative.Library, out _);

    /// <summary>Such as <c>rmw_fastrtps_cpp</c>.</summary>
    public static string Middleware => Marshal.PtrToStringUTF8(RclNative.rmw_get_implementation_identifier()) ?? "";

    /// <summary>The size of <c>rmw_topic_endpoint_info_t</c>, which gained a type hash after Humble.</summary>
    private static int EndpointInfoSize { get; } = NativeLibrary.TryLoad(RclNative.Library, out var library)
        && NativeLibrary.TryGetExport(library, "rmw_topic_endpoint_info_set_topic_type_hash", out _) ? 168 : 144;

    /// <summary>Makes a context and a node in it. With no domain or enclave given, rcl's defaults apply.</summary>
    public static RclTransport Open(string name, string space, int? domain = null, string? enclave = null)
    {
        using var options = RclHandle.Create(
            "start",
            parent: null,
            made => RclNative.rcl_init_options_init(made, RclNative.rcutils_get_default_allocator()),
            (made, _) => RclNative.rcl_init_options_fini(made));
        if (domain is { } id)
        {
            RclNative.Check(RclNative.rcl_init_options_set_domain_id(options, (nuint)id), $"join domain {id}");
        }

        string[] arguments = enclave is null ? [name] : [name, "--ros-args", "--enclave", enclave];
        using var context = RclHandle.Create(
            "start",
            parent: null,
            made => RclNative.rcl_init(arguments.Length, arguments, options, made),
            (made, _) => RclNative.rcl_shutdown(made) | RclNative.rcl_context_fini(made));
        return new RclTransport(RclHandle.Create(
            $"make the node {name}",
            context,
            made =>
            {
                var defaults = RclNative.rcl_node_get_default_options();
                return RclNative.rcl_node_init(made, name, space, context, &defaults);
            },
            (made, _) => RclNative.rcl_node_fini(made)));
    }

    public IPublisher Advertise(string topic, string type, Qos qos) => Keep(new RclPublisher(node, topic, type, qos));

    public IEndpoint Subscribe(string topic, string type, Qos qos, MessageHandler handler) =>
        Keep(new RclSubscription(node, topic, type, qos, handler));

    public IDisposable Serve(string service, string type, RequestHandler handler) =>
        Keep(new RclService(node, service, type, handler));

    public IServiceClient Connect(string service, string type, ReplyHandler handler) =>
        Keep(new RclClient(node, service, type, handler));

    public IReadOnlyList<string> PublishedTypes(string topic)
    {
        var allocator = RclNative.rcutils_get_default_allocator();
        RclArray publishers = default;
        RclNative.Check(
            RclNative.rcl_get_publishers_info_by_topic(node, &allocator, topic, 0, &publishers), $"look up {topic}");
        var types = new SortedSet<string>(StringComparer.Ordinal);
        for (var i = 0; i < (int)publishers.Count; i++)
        {
            // The type follows the node's name and namespace.
            var fields = (nint*)(publishers.Items + (i * EndpointInfoSize));
            types.Add(Marshal.PtrToStringUTF8(fields[2]) ?? "");
        }

        RclNative.Succeeded(RclNative.rmw_topic_endpoint_info_array_fini(&publishers, &allocator));
        return [.. types];
    }

    public void Spin(TimeSpan timeout)
    {
        endpoints.RemoveAll(static endpoint => endpoint.IsDisposed);
        if (waitSet.Wait(endpoints, timeout))
        {
            // By index, because a handler may add endpoints.
            for (var i = 0; i < endpoints.Count; i++)
            {
                endpoints[i].Deliver(buffer);
            }
        }
    }

    public void Wake() => waitSet.Wake();

    public void Dispose()
    {
        waitSet.Dispose();
        endpoints.ForEach(endpoint => endpoint.Dispose());
        endpoints.Clear();
        buffer.Dispose();
        node.Dispose();
    }

    private T Keep<T>(T endpoint)
        where T : RclEndpoint
    {
        endpoints.Add(endpoint);
        return endpoint;
    }
}
