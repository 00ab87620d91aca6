using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

/// <summary>Sleeps until an endpoint has something or another thread calls <see cref="Wake"/>.</summary>
internal sealed class RclWaitSet : IDisposable
{
    private readonly RclHandle guard;
    private readonly RclHandle set;
    private nuint room;

    public RclWaitSet(SafeHandle node)
    {
        // The context is the first field of rcl_node_t.
        var context = Marshal.ReadIntPtr(node.DangerousGetHandle());
        var allocator = RclNative.rcutils_get_default_allocator();
        guard = RclHandle.Create(
            "make a guard condition",
            node,
            made => RclNative.rcl_guard_condition_init(made, context, allocator),
            (made, _) => RclNative.rcl_guard_condition_fini(made));
        set = RclHandle.Create(
            "make a wait set",
            guard,
            made => RclNative.rcl_wait_set_init(made, 0, 1, 0, 0, 0, 0, context, allocator),
            (made, _) => RclNative.rcl_wait_set_fini(made));
    }

    /// <summary>Returns false if the time ran out.</summary>
    public bool Wait(List<RclEndpoint> endpoints, TimeSpan timeout)
    {
        // Unused places are allowed, which saves counting each kind.
        if (room < (nuint)endpoints.Count)
        {
            room = (nuint)endpoints.Count;
            RclNative.Check(RclNative.rcl_wait_set_resize(set, room, 1, 0, room, room, 0), "grow a wait set");
        }

        RclNative.Check(RclNative.rcl_wait_set_clear(set), "clear a wait set");
        RclNative.Check(RclNative.rcl_wait_set_add_guard_condition(set, guard, 0), "fill a wait set");
        foreach (var endpoint in endpoints)
        {
            RclNative.Check(endpoint.JoinWait(set), "fill a wait set");
        }

        var result = RclNative.rcl_wait(set, (long)Math.Max(0, timeout.TotalNanoseconds));
        RclNative.Check(result == RclNative.Timeout ? RclNative.Ok : result, "wait");
        return result == RclNative.Ok;
    }

    public void Wake()
    {
        try
        {
            RclNative.Succeeded(RclNative.rcl_trigger_guard_condition(guard));
        }
        catch (ObjectDisposedException)
        {
            // A signal handler may race with shutdown, after which nobody is waiting.
        }
    }

    public void Dispose()
    {
        set.Dispose();
        guard.Dispose();
    }
}
