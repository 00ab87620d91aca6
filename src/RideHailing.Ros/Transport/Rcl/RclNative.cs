using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

/// <summary>
/// The C functions of a sourced ROS 2, Humble to Kilted. Those of rmw and rcutils are looked up through librcl too,
/// which links whichever RMW the install was built with.
/// </summary>
internal static unsafe partial class RclNative
{
    public const string Library = "librcl.so";
    public const int Ok = 0;
    public const int Timeout = 2;

    /// <exception cref="IOException">The call failed; the message holds rcl's reason.</exception>
    public static void Check(int result, string task)
    {
        if (result != Ok)
        {
            var reason = rcutils_get_error_string();
            rcutils_reset_error();
            throw new IOException($"ROS 2 could not {task}: {Marshal.PtrToStringUTF8((nint)reason.Text)}");
        }
    }

    /// <summary>For calls whose failure is an ordinary outcome. rcl complains if an error is left standing.</summary>
    public static bool Succeeded(int result)
    {
        if (result != Ok)
        {
            rcutils_reset_error();
        }

        return result == Ok;
    }

    [LibraryImport(Library)]
    public static partial RclAllocator rcutils_get_default_allocator();

    [LibraryImport(Library)]
    public static partial int rcutils_uint8_array_init(RclBytes* bytes, nuint capacity, RclAllocator* allocator);

    [LibraryImport(Library)]
    public static partial int rcutils_uint8_array_fini(nint bytes);

    [LibraryImport(Library)]
    public static partial int rcl_init_options_init(RclHandle options, RclAllocator allocator);

    [LibraryImport(Library)]
    public static partial int rcl_init_options_set_domain_id(RclHandle options, nuint domain);

    [LibraryImport(Library)]
    public static partial int rcl_init_options_fini(nint options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_init(int count, string[] arguments, RclHandle options, RclHandle context);

    [LibraryImport(Library)]
    public static partial int rcl_shutdown(nint context);

    [LibraryImport(Library)]
    public static partial int rcl_context_fini(nint context);

    [LibraryImport(Library)]
    public static partial nint rmw_get_implementation_identifier();

    [LibraryImport(Library)]
    public static partial RclOptions rcl_node_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_node_init(
        RclHandle node, string name, string space, RclHandle context, RclOptions* options);

    [LibraryImport(Library)]
    public static partial RclNodeOptions* rcl_node_get_options(SafeHandle node);

    [LibraryImport(Library)]
    public static partial int rcl_parse_arguments(int count, nint words, RclAllocator allocator, nint* arguments);

    [LibraryImport(Library)]
    public static partial int rcl_node_fini(nint node);

    [LibraryImport(Library)]
    public static partial RclOptions rcl_publisher_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_publisher_init(
        RclHandle publisher, SafeHandle node, nint type, string topic, RclOptions* options);

    [LibraryImport(Library)]
    public static partial int rcl_publish_serialized_message(RclHandle publisher, RclBytes* message, nint allocation);

    [LibraryImport(Library)]
    public static partial int rcl_publisher_get_subscription_count(RclHandle publisher, out nuint count);

    [LibraryImport(Library)]
    public static partial int rcl_publisher_fini(nint publisher, nint node);

    [LibraryImport(Library)]
    public static partial RclOptions rcl_subscription_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_subscription_init(
        RclHandle subscription, SafeHandle node, nint type, string topic, RclOptions* options);

    [LibraryImport(Library)]
    public static partial int rcl_take_serialized_message(
        RclHandle subscription, RclBytes* message, nint info, nint allocation);

    [LibraryImport(Library)]
    public static partial int rcl_subscription_get_publisher_count(RclHandle subscription, out nuint count);

    [LibraryImport(Library)]
    public static partial int rcl_subscription_fini(nint subscription, nint node);

    [LibraryImport(Library)]
    public static partial RclOptions rcl_service_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_service_init(
        RclHandle service, SafeHandle node, nint type, string name, RclOptions* options);

    [LibraryImport(Library)]
    public static partial int rcl_take_request(RclHandle service, RclRequestId* id, RclHandle request);

    [LibraryImport(Library)]
    public static partial int rcl_send_response(RclHandle service, RclRequestId* id, RclHandle response);

    [LibraryImport(Library)]
    public static partial int rcl_service_fini(nint service, nint node);

    [LibraryImport(Library)]
    public static partial RclOptions rcl_client_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_client_init(
        RclHandle client, SafeHandle node, nint type, string name, RclOptions* options);

    [LibraryImport(Library)]
    public static partial int rcl_service_server_is_available(SafeHandle node, RclHandle client, out byte available);

    [LibraryImport(Library)]
    public static partial int rcl_send_request(RclHandle client, RclHandle request, out long sequence);

    [LibraryImport(Library)]
    public static partial int rcl_take_response(RclHandle client, RclRequestId* id, RclHandle response);

    [LibraryImport(Library)]
    public static partial int rcl_client_fini(nint client, nint node);

    [LibraryImport(Library)]
    public static partial int rmw_serialize(RclHandle message, nint type, RclBytes* bytes);

    [LibraryImport(Library)]
    public static partial int rmw_deserialize(RclBytes* bytes, nint type, RclHandle message);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_get_publishers_info_by_topic(
        SafeHandle node, RclAllocator* allocator, string topic, byte noMangle, RclArray* publishers);

    [LibraryImport(Library)]
    public static partial int rmw_topic_endpoint_info_array_fini(RclArray* publishers, RclAllocator* allocator);

    [LibraryImport(Library)]
    public static partial int rcl_guard_condition_init(RclHandle guard, nint context, RclAllocator options);

    [LibraryImport(Library)]
    public static partial int rcl_trigger_guard_condition(RclHandle guard);

    [LibraryImport(Library)]
    public static partial int rcl_guard_condition_fini(nint guard);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_init(
        RclHandle set, nuint subscriptions, nuint guards, nuint timers, nuint clients, nuint services, nuint events,
        nint context, RclAllocator allocator);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_resize(
        RclHandle set, nuint subscriptions, nuint guards, nuint timers, nuint clients, nuint services,
        nuint events);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_clear(RclHandle set);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_guard_condition(RclHandle set, RclHandle guard, nint index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_subscription(RclHandle set, RclHandle subscription, nint index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_service(RclHandle set, RclHandle service, nint index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_client(RclHandle set, RclHandle client, nint index);

    [LibraryImport(Library)]
    public static partial int rcl_wait(RclHandle set, long nanoseconds);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_fini(nint set);

    [LibraryImport(Library)]
    private static partial RclErrorText rcutils_get_error_string();

    [LibraryImport(Library)]
    private static partial void rcutils_reset_error();
}
