using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace RideHailing.Tests.Faults;

/// <summary>
/// Makes this process's network namespace a shuttle's computer. Its wlan0 leads to a namespace that stands for the
/// campus, and its eth0 to nothing.
/// </summary>
internal sealed class Wifi : IDisposable
{
    public const string Campus = "campus";

    private readonly HttpClient campus = new(new SocketsHttpHandler { UseProxy = false, ConnectCallback = Connect });

    public Wifi()
    {
        PrivateNetwork.Require();
        PrivateNetwork.Ip($"netns add {Campus}", $"-n {Campus} link set lo up");
        PrivateNetwork.Ip($"-n {Campus} link add lan type bridge mcast_snooping 0");
        PrivateNetwork.Ip($"-n {Campus} address add 10.78.0.1/24 dev lan", $"-n {Campus} link set lan up");
    }

    public static void Plug()
    {
        PrivateNetwork.Ip($"link add wlan0 type veth peer name air netns {Campus}");
        PrivateNetwork.Ip($"-n {Campus} link set air master lan up", "link set wlan0 up");
        Number(2);
    }

    public static void Number(int host) => PrivateNetwork.Ip($"address add 10.78.0.{host}/24 dev wlan0");

    public static void AddSensors() => PrivateNetwork.Ip(
        $"link add eth0 type veth peer name lidar netns {Campus}",
        $"-n {Campus} link set lidar up",
        "address add 192.168.1.10/24 dev eth0",
        "link set eth0 up");

    /// <summary>Asks a page that listens on the campus's loopback. Null until it does.</summary>
    public async Task<JsonElement?> Ask(string address)
    {
        try
        {
            return JsonSerializer.Deserialize<JsonElement>(await campus.GetStringAsync(new Uri(address)));
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        campus.Dispose();
        Shell.Run($"ip link delete wlan0; ip link delete eth0; ip netns delete {Campus}");
    }

    /// <summary>A socket stays in the namespace of the thread that made it.</summary>
    private static async ValueTask<Stream> Connect(SocketsHttpConnectionContext context, CancellationToken cancel)
    {
        Socket? socket = null;
        var maker = new Thread(() =>
        {
            using var space = File.OpenHandle($"/run/netns/{Campus}");
            socket = setns((int)space.DangerousGetHandle(), 0) == 0 ? new(SocketType.Stream, ProtocolType.Tcp) : null;
        });
        maker.Start();
        maker.Join();
        await socket!.ConnectAsync(context.DnsEndPoint, cancel);
        return new NetworkStream(socket, ownsSocket: true);
    }

    [DllImport("libc")]
    private static extern int setns(int file, int kind);
}
