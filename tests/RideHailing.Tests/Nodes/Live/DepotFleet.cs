using System.Runtime.CompilerServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Fleet;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Nodes.Live;

/// <summary>One shuttle and a coordinator on the test street, whose west end is a depot with a charger.</summary>
internal sealed class DepotFleet : IDisposable
{
    private readonly StreetFleet fleet = new();
    private readonly Publisher<BatteryState> battery;

    public DepotFleet(FleetSettings? settings = null, double x = 120)
    {
        settings ??= new();
        var catalog = PlannerCatalog.BuiltIn.With("east", () => new EastPlanner());
        settings =
            settings with { Planner = new() { Name = "east", Catalog = catalog }, Vehicle = VehicleSettings.Point };
        Street = fleet.AddVehicle("a", x);
        Shuttle = new ShuttleNode(
            Graph.Add(new NodeName("shuttle", "a", [new("/tf", "tf")]), useSimTime: true),
            Campus,
            new() { Navigation = new() { Mode = NavigationMode.GoalPose }, Fleet = settings });
        Coordinator = new(Graph.Add(new NodeName("coordinator"), useSimTime: true), Campus, new() { Fleet = settings });
        battery = Graph.Probe.Advertise<BatteryState>("/a/battery_state", Qos.SensorData);
        Wishes = Graph.Listen<ChargingMessage>("/a/charging");
    }

    public static CampusGraph Campus { get; } = new(
        Live.Street.Campus.Nodes.Select(node => node.MapId == 10 ? node with { IsDepot = true, Chargers = 1 } : node),
        Live.Street.Campus.Links.Select(link =>
            link.Spec with { Street = link.Spec.From + link.Spec.To > 30 ? "Rue de l'Été" : null }));

    public TestGraph Graph => fleet.Graph;

    public Street Street { get; }

    public ShuttleNode Shuttle { get; }

    public CoordinatorNode Coordinator { get; }

    public IReadOnlyList<ChargingMessage> Wishes { get; }

    /// <summary>What the battery says each second. Null is silence.</summary>
    public (float Level, PowerStatus Status)? Battery { get; set; }

    public void Run(int seconds)
    {
        for (var i = 0; i < seconds; i++)
        {
            if (Battery is var (level, status))
            {
                battery.Publish(BatteryReaderTests.State(level, status));
            }

            fleet.Run(1);
        }
    }

    public void RunUntil(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var waited = 0; !condition(); waited++)
        {
            Assert.That(waited, Is.LessThan(200), $"It never came about that {text}.\n{Graph.Log}");
            Run(1);
        }
    }

    public string Diagnostic(string name) => StreetFleet.Diagnostic(Shuttle.Diagnostics, name).Message;

    public RequestRideResponse Hail(int to) =>
        Graph.Call<RequestRideRequest, RequestRideResponse>("/a/request_ride", new(to));

    public void Dispose() => fleet.Dispose();

    /// <summary>Posts every shuttle at the east end.</summary>
    private sealed class EastPlanner : IPlanner
    {
        public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet) =>
            [.. fleet.Shuttles.Select(each => each.Post == new NodeId(3) ? null : Goal.WaitAt(new(3), "east"))];
    }
}
