using System.Net;
using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport;

/// <summary>A network interface of this machine that is up, with its first IPv4 address. Loopback is not one.</summary>
/// <param name="Name">Such as wlan0.</param>
/// <param name="Index">The kernel's number for it, which changes when a driver makes it again.</param>
/// <param name="Address">In dotted form.</param>
internal sealed unsafe partial record HostInterface(string Name, uint Index, string Address)
{
    private const uint Up = 0x1;
    private const uint Loopback = 0x8;
    private const uint PointToPoint = 0x10;
    private const uint Running = 0x40;
    private const uint Multicasts = 0x1000;
    private const ushort Ipv4 = 2;

    public bool HasCarrier { get; init; } = true;

    /// <summary>Whether it is a shared network on which multicast finds peers, unlike a tunnel or a modem.</summary>
    public bool IsLan { get; init; } = true;

    /// <summary>Whether it leads beyond its own subnet.</summary>
    public bool IsRouted { get; init; }

    public bool IsWireless { get; init; }

    /// <summary>How likely the fleet is to be found there.</summary>
    public int Rank => (IsLan ? 4 : 0) + (IsRouted ? 2 : 0) + (IsWireless ? 1 : 0);

    /// <summary>Those there are now. Null if the system will not say, as while the list is changing.</summary>
    public static List<HostInterface>? List()
    {
        if (getifaddrs(out var first) != 0)
        {
            return null;
        }

        var found = new List<HostInterface>();
        var routed = WithGateways();
        for (var entry = first; entry != null; entry = entry->Next)
        {
            if (entry->Address != null && *(ushort*)entry->Address == Ipv4 && (entry->Flags & (Up | Loopback)) == Up
                && Marshal.PtrToStringUTF8(entry->Name) is { } name && !found.Exists(each => each.Name == name))
            {
                var address = new IPAddress(new ReadOnlySpan<byte>(entry->Address + 4, 4));
                found.Add(new(name, if_nametoindex(entry->Name), $"{address}")
                {
                    HasCarrier = (entry->Flags & Running) != 0,
                    IsLan = (entry->Flags & (Multicasts | PointToPoint)) == Multicasts,
                    IsRouted = routed.Contains(name) || (entry->Flags & PointToPoint) != 0,
                    IsWireless = name.StartsWith("wl", StringComparison.Ordinal)
                        || Directory.Exists($"/sys/class/net/{name}/wireless"),
                });
            }
        }

        freeifaddrs(first);
        return found;
    }

    /// <summary>Whether a socket that was bound to the other would work on this one.</summary>
    public bool IsSameAs(HostInterface other) => (Name, Index, Address) == (other.Name, other.Index, other.Address);

    public override string ToString() => $"{Name} ({Address})";

    private static List<string> WithGateways()
    {
        try
        {
            return
            [
                .. File.ReadLines("/proc/net/route").Skip(1).Select(line => line.Split('\t'))
                    .Where(fields => fields is [_, _, not "00000000", ..]).Select(fields => fields[0]),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    [LibraryImport("libc")]
    private static partial int getifaddrs(out Ifaddrs* first);

    [LibraryImport("libc")]
    private static partial void freeifaddrs(Ifaddrs* first);

    [LibraryImport("libc")]
    private static partial uint if_nametoindex(nint name);

    /// <summary>struct ifaddrs</summary>
    [StructLayout(LayoutKind.Explicit)]
    private struct Ifaddrs
    {
        [FieldOffset(0)]
        public Ifaddrs* Next;

        [FieldOffset(8)]
        public nint Name;

        [FieldOffset(16)]
        public uint Flags;

        [FieldOffset(24)]
        public byte* Address;
    }
}
