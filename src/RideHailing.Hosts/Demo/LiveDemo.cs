using System.Diagnostics;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Transport.Cyclone;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Demo;

/// <summary>
/// Real shuttle and coordinator nodes on loopback DDS, in a simulated campus. The clock takes a step only when every
/// node has heard all that was said at the last, so a slow machine runs slower and loses nothing. Other threads reach
/// the nodes through their <c>Post</c> and <c>Ask</c>.
/// </summary>
internal sealed class LiveDemo : IDisposable
{
    public const int MaxShuttles = 20;

    // After a stall the clock makes up at most this much real time, rather than race.
    private const double MostLagS = 0.25;

    private readonly DemoGraph graph;

    /// <exception cref="InvalidDataException">The scenario does not fit its map, or its fleet is too large.</exception>
    /// <exception cref="IOException">Cyclone DDS is absent, or cannot join the domain.</exception>
    public LiveDemo(
        Scenario scenario,
        Seed seed,
        int domainId,
        DashboardSettings? dashboard = null,
        RiderPageSettings? riders = null)
    {
        dashboard ??= new();
        var (campus, settings) = (scenario.Campus, scenario.Settings);
        if (settings.Shuttles > MaxShuttles)
        {
            throw new InvalidDataException($"{scenario.Name}: the demo runs at most {MaxShuttles} shuttles. Ask for "
                + "fewer with --shuttles, or use `simulate`.");
        }

        Scenario = scenario;
        DomainId = domainId;
        var population = new Population(scenario, seed);
        var ros = new RosSettings { UseSimTime = true };

        // A visitor may call, even where no customer of the scenario does, and may read the ride log.
        var fleet = settings.SimulatedFleet with { Rides = settings.Fleet.Rides, Journal = settings.Fleet.Journal };

        // Where two shuttles have watched a link equally long, their runs settle whose count is kept.
        var run = (ulong)seed.For("run").NextInt64();
        graph = new DemoGraph(new DdsOptions(domainId) { Distribution = ros.Distribution });
        try
        {
            var yard = settings.HasBatteries ? new ChargingYard(campus, settings) : null;
            var vehicles = population.Depots.Select((depot, i) =>
            {
                var node = graph.Open("vehicle", $"shuttle{i + 1}");
                return new VehicleNode(
                    node,
                    Nav2Actions.LayoutOf(ros.Distribution),
                    new PoseFollower(campus, scenario.StartingPose(depot)),
                    new Tracker(settings, seed.For("tracker", i)))
                {
                    Battery = yard is null ? null : new VehicleBattery(node, campus, yard, i),
                };
            });
            World = new CampusNode(graph.Open("campus"), scenario, population, [.. vehicles]);
            Coordinator = new CoordinatorNode(
                graph.Open(CoordinatorNode.DefaultName),
                campus,
                new() { Ros = ros, Fleet = fleet, Dashboard = dashboard, RiderPage = riders ?? new() },
                run);
            Shuttles =
            [
                .. World.Vehicles.Select(vehicle => new ShuttleNode(
                    graph.Open(ShuttleNode.DefaultName, vehicle.Name),
                    campus,
                    new() { Ros = ros, Fleet = fleet, Dashboard = dashboard with { Port = 0 } },
                    run)),
            ];
        }
        catch
        {
            graph.Dispose();
            throw;
        }
    }

    public Scenario Scenario { get; }

    public int DomainId { get; }

    public CampusNode World { get; }

    public CoordinatorNode Coordinator { get; }

    public IReadOnlyList<ShuttleNode> Shuttles { get; }

    /// <summary>Runs on the calling thread until the scenario is over or it is stopped. Call it once.</summary>
    /// <param name="speed">Simulated seconds for each real one, at most.</param>
    /// <param name="afterStep">Called after each step, when the world and the nodes may be read.</param>
    /// <param name="stop">Ends the run early, without an exception.</param>
    public void Run(double speed, Action afterStep, CancellationToken stop)
    {
        graph.SpinUntil(() => World.IsConnected, stop);
        var clock = Stopwatch.StartNew();
        var dueS = 0.0;
        while (World.ElapsedS < Scenario.Settings.DurationS && !stop.IsCancellationRequested)
        {
            Step(stop);
            afterStep();
            dueS = Math.Max(dueS + (Scenario.Settings.StepS / speed), clock.Elapsed.TotalSeconds - MostLagS);
            graph.SpinUntil(() => clock.Elapsed.TotalSeconds >= dueS, stop);
        }

        // A shuttle that stops waits for its Nav2 to answer, unless that has gone.
        foreach (var (vehicle, shuttle) in World.Vehicles.Zip(Shuttles))
        {
            graph.Close(vehicle.Node);
            shuttle.Stop();
        }

        Coordinator.Node.SpinOnce(TimeSpan.Zero);
    }

    public void Dispose() => graph.Dispose();

    private void Step(CancellationToken stop)
    {
        World.Step();
        graph.Settle();
        foreach (var customer in World.Waiting)
        {
            if (World.Ask(customer) is var settled && !settled())
            {
                graph.SpinUntil(settled, stop);
                graph.Settle();
            }
        }

        graph.Settle();
    }
}
