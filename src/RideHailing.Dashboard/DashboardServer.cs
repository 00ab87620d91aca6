using System.Net;
using System.Net.Sockets;
using RideHailing.Dashboard.Driver;
using RideHailing.Dashboard.Hosting;
using RideHailing.Dashboard.Onboard;
using RideHailing.Dashboard.Operator;
using RideHailing.Dashboard.Rider;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Node;

namespace RideHailing.Dashboard;

/// <summary>
/// One of a node's web pages. Until the first visitor it is only a listening socket and a sleeping thread: ASP.NET Core
/// is not even loaded. Nothing that goes wrong here stops the node.
/// </summary>
internal sealed class DashboardServer : IAsyncDisposable
{
    private const int OperatorPort = 8600;
    private const int DriverPort = 8700;
    private const int RiderPort = 8800;
    private const int OnboardPort = 8900;
    private const int PortsToTry = 100;

    private static readonly TimeSpan RetryPeriod = TimeSpan.FromSeconds(2);

    private readonly RosNode node;
    private readonly PageEndpoint endpoint;
    private readonly string title;
    private readonly CancellationTokenSource stopping = new();
    private readonly TaskCompletionSource<Uri?> address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task serving = Task.CompletedTask;

    private DashboardServer(
        RosNode node, PageEndpoint endpoint, string title, int firstPort, Func<AccessToken?, (IGate, Site)> open)
    {
        this.node = node;
        this.endpoint = endpoint;
        this.title = title;
        if (!endpoint.Enabled)
        {
            address.SetResult(null);
            return;
        }

        var token = string.IsNullOrEmpty(endpoint.TokenFile) ? null : AccessToken.Read(endpoint.TokenFile);
        int[] ports = endpoint.Port == 0 ? [.. Enumerable.Range(firstPort, PortsToTry), 0] : [endpoint.Port];
        serving = Task.Factory.StartNew(
            () => Serve(endpoint.Host!, ports, () => open(token)),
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

        return Guarded(
            coordinator.Node,
            settings.Endpoint,
            "operator view",
            OperatorPort,
            () => OperatorSite.For(coordinator, history));
    }

    /// <summary>Serves the driver's view. Call it before the node spins.</summary>
    /// <exception cref="InvalidDataException">The token file is absent or holds no token.</exception>
    public static DashboardServer Start(ShuttleNode shuttle) => Guarded(
        shuttle.Node,
        shuttle.Settings.Current.Dashboard.Endpoint,
        "driver view",
        DriverPort,
        () => DriverSite.For(shuttle));

    /// <summary>Serves the public page for calling a shuttle. Call it before the node spins.</summary>
    /// <exception cref="InvalidDataException">Its port could be the operator view's.</exception>
    public static DashboardServer StartForRiders(CoordinatorNode coordinator)
    {
        var settings = coordinator.Settings.Current;
        KeepApart(settings.RiderPage.Endpoint, settings.Dashboard);
        return new(
            coordinator.Node,
            settings.RiderPage.Endpoint,
            "rider's page",
            RiderPort,
            _ => RiderSite.For(coordinator, settings.RiderPage));
    }

    /// <summary>Serves the screen in the cabin. Call it before the node spins.</summary>
    /// <exception cref="InvalidDataException">It has a bad token file, or the driver view's token or port.</exception>
    public static DashboardServer StartForRiders(ShuttleNode shuttle)
    {
        var settings = shuttle.Settings.Current;
        var endpoint = settings.OnboardPage.Endpoint;
        KeepApart(endpoint, settings.Dashboard);
        return Guarded(shuttle.Node, endpoint, "on-board page", OnboardPort, () => OnboardSite.For(shuttle));
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await serving;
        stopping.Dispose();
    }

    private static DashboardServer Guarded(
        RosNode node, PageEndpoint endpoint, string title, int firstPort, Func<Site> site) =>
        new(node, endpoint, title, firstPort, token => (new AccessControl(token, endpoint.Prefix), site()));

    /// <summary>If the staff's page took a riders' port first, riders would be sent to it.</summary>
    private static void KeepApart(PageEndpoint riders, DashboardSettings staff)
    {
        if (!riders.Enabled || !staff.Enabled)
        {
            return;
        }

        if (staff.Port == 0 ? riders.Port is >= OperatorPort and < DriverPort + PortsToTry : riders.Port == staff.Port)
        {
            throw new InvalidDataException(
                $"{riders.Prefix}.port {riders.Port} is one that the staff's page may take. Choose another, or set "
                + "dashboard.port to another.");
        }

        if (riders.TokenFile is [_, ..] file && staff.TokenFile != ""
            && AccessToken.Read(file).Matches(AccessToken.Read(staff.TokenFile)))
        {
            throw new InvalidDataException(
                $"{riders.Prefix}.token_file holds the token of dashboard.token_file. Give riders' screens their own.");
        }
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

    private async Task Serve(IPAddress host, int[] ports, Func<(IGate, Site)> open)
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
            var (gate, site) = open();
            await WebHost.Run(socket, gate, site, stopping.Token);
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
                        + $"keep trying; {endpoint.Prefix}.address and {endpoint.Prefix}.port choose another place."));
                    address.SetResult(null);
                }

                stopping.Token.WaitHandle.WaitOne(RetryPeriod);
                stopping.Token.ThrowIfCancellationRequested();
            }
        }
    }
}
