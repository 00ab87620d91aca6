using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>Finds and loads Cyclone DDS, and refuses a version whose structures we do not know.</summary>
internal static unsafe class CycloneLibrary
{
    /// <summary>No file has this name, or .NET would bind to it in place of the release that was checked.</summary>
    public const string Name = "checked-cyclone-dds";

    private const string Mend =
        "Install Cyclone DDS 0.8, 0.10 or 11 (`sudo apt-get install libddsc0debian`; libddsc0 on Ubuntu 22.04, and "
        + "libddsc0t64 on newer releases), or source a ROS 2 installation.";

    private static readonly string[] FileNames = ["libddsc.so.0debian", "libddsc.so.0", "libddsc.so.11"];
    private static readonly Lazy<(nint Handle, CycloneRelease Release, string? Problem)> Loaded = new(Load);

    /// <summary>Why the library cannot be used, or null if it can.</summary>
    public static string? Problem => Loaded.Value.Problem;

    public static nint Handle => Problem is null ? Loaded.Value.Handle : throw new IOException(Problem);

    public static CycloneRelease Release => Problem is null ? Loaded.Value.Release : throw new IOException(Problem);

    /// <summary>The folder that the library was loaded from.</summary>
    public static string Folder => Path.GetDirectoryName(FileOf(NativeLibrary.GetExport(Handle, "dds_delete")))!;

    /// <summary>What to try, in order. The library path comes first, as a sourced ROS 2's peers use it too.</summary>
    internal static IEnumerable<string> Candidates(string libraryPath) => libraryPath
        .Split(':', StringSplitOptions.RemoveEmptyEntries)
        .SelectMany(folder => FileNames.Select(name => Path.Combine(folder, name)))
        .Concat(FileNames);

    /// <summary>The library has no call that gives its version, but its file's name ends in it.</summary>
    internal static CycloneRelease? ReleaseOf(string file) => Path.GetFileName(file).Split('.') switch
    {
        [_, _, "0", "8", _, ..] => CycloneRelease.V0Dot8,
        [_, _, "0", "10", _, ..] => CycloneRelease.V0Dot10,
        [_, _, "11", ..] => CycloneRelease.V11,
        _ => null,
    };

    private static (nint, CycloneRelease, string?) Load()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return (0, default, "The embedded DDS transport needs 64-bit Linux.");
        }

        var problem = $"Cyclone DDS was not found. {Mend}";
        foreach (var name in Candidates(Environment.GetEnvironmentVariable("LD_LIBRARY_PATH") ?? ""))
        {
            if (!NativeLibrary.TryLoad(name, out var handle))
            {
                continue;
            }

            var file = FileOf(NativeLibrary.GetExport(handle, "dds_create_participant"));
            if (ReleaseOf(file) is { } release)
            {
                return (handle, release, null);
            }

            // While it is loaded, it would answer for any later file of the same name.
            NativeLibrary.Free(handle);
            problem = $"{file} is a release of Cyclone DDS that this program does not know. {Mend}";
        }

        return (0, default, problem);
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
