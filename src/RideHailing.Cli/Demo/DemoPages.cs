using RideHailing.Dashboard;
using RideHailing.Hosts.Demo;

namespace RideHailing.Cli.Demo;

/// <summary>The web pages of the demo's coordinator and shuttles.</summary>
internal sealed class DemoPages(LiveDemo demo) : IAsyncDisposable
{
    private readonly List<DashboardServer> servers = [];

    /// <summary>Returns the lines that say where they are, which are none if they are turned off.</summary>
    public async Task<string[]> Start()
    {
        servers.Add(DashboardServer.Start(demo.Coordinator));
        foreach (var shuttle in demo.Shuttles)
        {
            // One at a time, so that the ports come in the shuttles' order.
            await servers[^1].Address;
            servers.Add(DashboardServer.Start(shuttle));
        }

        var (map, driver) = (await servers[0].Address, await servers[1].Address);
        servers.Add(DashboardServer.StartForRiders(demo.Coordinator));
        var settings = demo.Coordinator.Settings.Current;
        string[] staff = [$"Live map: {Show(map)}  Driver of shuttle 1: {Show(driver)}"];
        return !settings.Dashboard.Enabled ? []
            : !settings.RiderPage.Enabled ? staff
            : [.. staff, $"Call a shuttle yourself: {Show(await servers[^1].Address)}"];
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(servers.Select(each => each.DisposeAsync().AsTask()));

    private static string Show(Uri? address) => address?.ToString() ?? "cannot listen";
}
