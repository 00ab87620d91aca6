using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using RideHailing.Dashboard;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Dashboard;

/// <summary>Pages of nodes on the test street, asked over real HTTP while the test's thread spins the nodes.</summary>
internal sealed class ServedFleet : IDisposable
{
    private readonly List<DashboardServer> servers = [];
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });

    public StreetFleet Fleet { get; } = new();

    public static (HttpStatusCode Status, string Text) Read(HttpResponseMessage response) =>
        (response.StatusCode, response.Content.ReadAsStringAsync().Result);

    /// <summary>A shuttle at the street's west end, whose on-board page may be served.</summary>
    public (ShuttleNode Shuttle, Street Street) AddShuttle(string name, int seats)
    {
        var street = Fleet.AddVehicle(name, x: 0);
        var settings = new ShuttleNodeSettings
        {
            Navigation = new() { Mode = NavigationMode.GoalPose },
            Fleet = new() { Shuttle = new() { Seats = seats } },
            OnboardPage = new() { Enabled = true },
        };
        var node = Fleet.Graph.Add(new("shuttle", name, [new("/tf", "tf")]), useSimTime: true);
        return (new ShuttleNode(node, Street.Campus, settings), street);
    }

    public Uri? Keep(DashboardServer server)
    {
        servers.Add(server);
        return server.Address.Result;
    }

    public Uri Serve(ShuttleNode shuttle) => Keep(DashboardServer.Start(shuttle))!;

    public Uri Serve(CoordinatorNode coordinator) => Keep(DashboardServer.Start(coordinator))!;

    /// <summary>Starts a coordinator with these settings. The address is null if it does not listen.</summary>
    public Uri? Serve(DashboardSettings settings)
    {
        var node = Fleet.Graph.Add(new($"coordinator{servers.Count}"), useSimTime: true);
        return Keep(DashboardServer.Start(new CoordinatorNode(node, Street.Campus, new() { Dashboard = settings })));
    }

    /// <summary>No time passes on the street meanwhile, unless <paramref name="running"/> says so.</summary>
    public HttpResponseMessage Send(HttpRequestMessage request, bool running = false)
    {
        var response = client.SendAsync(request);
        Eventually.Holds(() => response.IsCompleted, () =>
        {
            Fleet.Run(running ? 0.1 : 0);
            Fleet.Graph.Settle();
            Thread.Sleep(1);
        });
        return response.GetAwaiter().GetResult();
    }

    public (HttpStatusCode Status, string Text) Get(Uri site, string path) =>
        Read(Send(new(HttpMethod.Get, new Uri(site, path))));

    public (HttpStatusCode Status, string Text) Post(Uri site, string path, object command, bool running = false) =>
        Read(Send(new(HttpMethod.Post, new Uri(site, path)) { Content = JsonContent.Create(command) }, running));

    /// <summary>Answers are shared for a moment, so this asks until the condition holds.</summary>
    public JsonElement Json(Uri site, string path, Func<JsonElement, bool>? condition = null)
    {
        JsonElement json = default;
        Eventually.Holds(() =>
        {
            json = JsonSerializer.Deserialize<JsonElement>(Get(site, path).Text);
            return condition?.Invoke(json) ?? true;
        });
        return json;
    }

    public void Dispose()
    {
        client.Dispose();
        servers.ForEach(server => server.DisposeAsync().AsTask().Wait());
        Fleet.Dispose();
    }
}
