using System.Net;
using System.Net.Sockets;
using RideHailing.Dashboard.Driver;
using RideHailing.Dashboard.Hosting;
using RideHailing.Dashboard.Operator;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Node;

namespace RideHailing.Dashboard;

/// <summary>
/// A node's web page. Until the first visitor it is only a listening socket and a sleeping thread: ASP.NET Core is not
/// even loaded. Nothing that goes wrong here stops the node.
/// </summary>
internal sealed class DashboardServer : IAsyncDisposable
{
    private const int OperatorPort = 8600;
    private const int DriverPort = 8700;
    private const int PortsToTry = 100;

    private static readonly TimeSpan RetryPeriod = TimeSpan.FromSeconds(2);

    private readonly RosNode node;
    private readonly string title;
    private readonly CancellationTokenSource stopping = new();
    private readonly TaskCompletionSource<Uri?> address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task serving = Task.CompletedTask;

    private DashboardServer(RosNode node, DashboardSettings settings, string title, int firstPort, Func<Site> site)
    {
        this.node = node;
        this.title = title;
        if (!settings.Enabled)
        {
            address.SetResult(null);
            return;
        }

        var token = settings.TokenFile == "" ? null : AccessToken.Read(settings.TokenFile);
        int[] ports = settings.Port == 0 ? [.. Enumerable.Range(firstPort, PortsToTry), 0] : [settings.Port];
        serving = Task.Factory.StartNew(
            () => Serve(settings.ListenAddress!, ports, token, site),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default).Unwrap();
    }

    /// <summary>Where the page is. Null if it is turned off, or could not listen at the first try.</summary>
    public Task<Uri?> Address => address.Task;

    /// <summary>Serves the operator's view. Call it before the node spins.</summary>
    /// <exception cref="InvalidDataException">The token file is absent or holds no token.</exception>
    public static DashboardServer Start(CoordinatorNode coordinator)
    {
        var settings = coordinator.Settings.Current.Dashboard;
        var history = new ServiceHistory();
        if (settings.Enabled)
        {
            history.Follow(coordinator.Node, coordinator.Fleet.Roster);
        }

        return new(
            coordinator.Node, settings, "operator view", OperatorPort, () => OperatorSite.For(coordinator, history));
    }

    /// <summary>Serves the driver's view. Call it before the node spins.</summary>
    /// <exception cref="InvalidDataException">The token file is absent or holds no token.</exception>
    public static DashboardServer Start(ShuttleNode shuttle) => new(
        shuttle.Node, shuttle.Settings.Current.Dashboard, "driver view", DriverPort, () => DriverSite.For(shuttle));

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await serving;
        stopping.Dispose();
    }

    private static Socket Listen(IPAddress host, ReadOnlySpan<int> ports)
    {
        var socket = new Socket(host.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(host, ports[0]));
            socket.Listen();
            return socket;
        }
        catch (SocketException error)
        {
            socket.Dispose();
            if (error.SocketErrorCode == SocketError.AddressAlreadyInUse && ports.Length > 1)
            {
                return Listen(host, ports[1..]);
            }

            throw;
        }
    }

    private async Task Serve(IPAddress host, int[] ports, AccessToken? token, Func<Site> site)
    {
        try
        {
            using var socket = ListenPatiently(host, ports);
            var uri = new Uri($"http://{socket.LocalEndPoint}/");
            node.Post(() => node.Log.Info($"The {title} is at {uri}"));
            address.TrySetResult(uri);
            using (stopping.Token.Register(socket.Dispose))
            {
                socket.Poll(Timeout.InfiniteTimeSpan, SelectMode.SelectRead);
            }

            stopping.Token.ThrowIfCancellationRequested();
            await WebHost.Run(socket, token, site(), stopping.Token);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            if (!stopping.IsCancellationRequested)
            {
                node.Post(() => node.Log.Error($"The {title} has stopped. {error}"));
            }
        }
    }

    /// <summary>At boot an address may not be up yet, and after a restart the last run may still hold it.</summary>
    private Socket ListenPatiently(IPAddress host, int[] ports)
    {
        while (true)
        {
            try
            {
                return Listen(host, ports);
            }
            catch (SocketException error)
            {
                if (!Address.IsCompleted)
                {
                    node.Post(() => node.Log.Warn(
                        $"The {title} cannot listen on {new IPEndPoint(host, ports[0])}: {error.Message}. It will "
                        + "keep trying; dashboard.address and dashboard.port choose another place."));
                    address.SetResult(null);
                }

                stopping.Token.WaitHandle.WaitOne(RetryPeriod);
                stopping.Token.ThrowIfCancellationRequested();
            }
        }
    }
}
