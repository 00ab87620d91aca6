using System.Runtime.CompilerServices;
using RideHailing.Core.Campus;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Nodes.Live;

/// <summary>Real nodes on an in-memory graph, with vehicles on the test street, under simulated time.</summary>
internal sealed class StreetFleet : IDisposable
{
    private readonly List<Street> streets = [];
    private readonly Publisher<ClockMessage> clock;

    public StreetFleet() => clock = Graph.Probe.Advertise<ClockMessage>("/clock", Qos.SensorData);

    public TestGraph Graph { get; } = new();

    public double NowS { get; set; } = 1000;

    public static DiagnosticStatus Diagnostic(NodeDiagnostics diagnostics, string name) =>
        diagnostics.Latest.Single(status => status.Name.EndsWith($": {name}", StringComparison.Ordinal));

    public (ShuttleNode Shuttle, Street Street) AddShuttle(string name, double x, CampusGraph? campus = null)
    {
        var vehicle = AddVehicle(name, x);
        var node = Graph.Add(new NodeName("shuttle", name, [new("/tf", "tf")]), useSimTime: true);
        var settings = new ShuttleNodeSettings { Navigation = new() { Mode = NavigationMode.GoalPose } };
        return (new ShuttleNode(node, campus ?? Street.Campus, settings), vehicle);
    }

    public Street AddVehicle(string name, double x)
    {
        streets.Add(new Street(Graph.Probe, name, x));
        return streets[^1];
    }

    public CoordinatorNode AddCoordinator(string name = "coordinator") =>
        new(Graph.Add(new NodeName(name), useSimTime: true), Street.Campus, new CoordinatorNodeSettings());

    public void Run(double seconds) => Graph.Run(seconds, Step);

    public void RunUntil(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        Graph.RunUntil(condition, Step, text);

    public void Dispose() => Graph.Dispose();

    private void Step()
    {
        NowS += 0.1;
        clock.Publish(new ClockMessage(Time.FromSeconds(NowS)));
        streets.ForEach(street => street.Step(NowS));
    }
}
