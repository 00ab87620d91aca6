using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

/// <summary>An rcl object in native memory. It keeps alive the object that it was made from.</summary>
internal sealed unsafe class RclHandle : SafeHandle
{
    // The largest that is allocated here, the wait set, takes 104 bytes. All start zeroed.
    private const int Room = 256;

    private readonly Action<nint> release;

    /// <summary>Takes over memory that C allocated.</summary>
    public RclHandle(nint memory, Action<nint> release)
        : base(0, ownsHandle: true)
    {
        this.release = release;
        SetHandle(memory);
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>Allocates an object and initializes it.</summary>
    /// <param name="task">Completes "ROS 2 could not".</param>
    /// <param name="parent">What must outlive the object, if anything.</param>
    /// <param name="init">The <c>_init</c> call.</param>
    /// <param name="fini">The <c>_fini</c> call, given the object and its parent.</param>
    public static RclHandle Create(
        string task, SafeHandle? parent, Func<RclHandle, int> init, Func<nint, nint, int> fini)
    {
        var (held, initialized) = (false, false);
        parent?.DangerousAddRef(ref held);
        var created = new RclHandle((nint)NativeMemory.AllocZeroed(Room), memory =>
        {
            if (initialized)
            {
                RclNative.Succeeded(fini(memory, parent?.DangerousGetHandle() ?? 0));
            }

            NativeMemory.Free((void*)memory);
            parent?.DangerousRelease();
        });
        try
        {
            RclNative.Check(init(created), task);
            initialized = true;
            return created;
        }
        finally
        {
            if (!initialized)
            {
                created.Dispose();
            }
        }
    }

    protected override bool ReleaseHandle()
    {
        release(handle);
        return true;
    }
}
