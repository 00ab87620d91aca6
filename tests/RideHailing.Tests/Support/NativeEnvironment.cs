using System.Runtime.InteropServices;
using System.Text;

namespace RideHailing.Tests.Support;

/// <summary>rcl reads C's environment, which .NET's setter leaves alone.</summary>
internal static class NativeEnvironment
{
    public static void Set(string name, string value) =>
        Assert.That(setenv(Encoding.UTF8.GetBytes($"{name}\0"), Encoding.UTF8.GetBytes($"{value}\0"), 1), Is.Zero);

    public static string? Get(string name) => Marshal.PtrToStringUTF8(getenv(Encoding.UTF8.GetBytes($"{name}\0")));

    /// <summary>Humble knows only the first.</summary>
    public static void KeepToLoopback()
    {
        Set("ROS_LOCALHOST_ONLY", "1");
        Set("ROS_AUTOMATIC_DISCOVERY_RANGE", "LOCALHOST");
    }

    [DllImport("libc")]
    private static extern nint getenv(byte[] name);

    [DllImport("libc")]
    private static extern int setenv(byte[] name, byte[] value, int overwrite);
}
