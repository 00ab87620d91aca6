using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>Finds and loads Cyclone DDS, and refuses a version whose structures we do not know.</summary>
internal static unsafe class CycloneLibrary
{
    public const string Name = "ddsc";

    private const string Mend =
        "Install Cyclone DDS 0.10 (`sudo apt-get install libddsc0debian`, or libddsc0t64 on newer releases), or "
        + "source a ROS 2 installation.";

    private static readonly Lazy<(nint Handle, string? Problem)> Loaded = new(Load);

    /// <summary>Why the library cannot be used, or null if it can.</summary>
    public static string? Problem => Loaded.Value.Problem;

    public static nint Handle => Problem is null ? Loaded.Value.Handle : throw new IOException(Problem);

    /// <summary>The folder that the library was loaded from.</summary>
    public static string Folder => Path.GetDirectoryName(FileOf(NativeLibrary.GetExport(Handle, "dds_delete")))!;

    private static (nint, string?) Load()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return (0, "The embedded DDS transport needs 64-bit Linux.");
        }

        var problem = $"Cyclone DDS was not found. {Mend}";
        foreach (var name in (string[])["libddsc.so.0debian", "libddsc.so.0"])
        {
            if (!NativeLibrary.TryLoad(name, out var handle))
            {
                continue;
            }

            // The library has no call that gives its version, but its file's name ends in it.
            var file = FileOf(NativeLibrary.GetExport(handle, "dds_create_participant"));
            if (Path.GetFileName(file).StartsWith("libddsc.so.0.10.", StringComparison.Ordinal))
            {
                return (handle, null);
            }

            problem = $"{file} is not Cyclone DDS 0.10. {Mend}";
        }

        return (0, problem);
    }

    private static string FileOf(nint symbol)
    {
        var dladdr = (delegate* unmanaged<nint, nint*, int>)NativeLibrary.GetExport(
            NativeLibrary.Load("libdl.so.2"), "dladdr");
        var info = stackalloc nint[4];
        var path = dladdr(symbol, info) != 0 ? Marshal.PtrToStringUTF8(info[0])! : Name;
        return File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path;
    }
}
