using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Sensing;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Runs;

/// <summary>
/// The production shuttle agents and coordinator in a simulated world, one step at a time. A shuttle is given its
/// pose, its tracks and its hails, and nothing else.
/// </summary>
internal sealed class FleetRun
{
    private readonly Contender contender;
    private readonly FleetSettings fleet;
    private readonly Crowd crowd;
    private readonly Random losses;
    private readonly List<(Person Customer, double TimeS)> pickups = [];
    private ulong coordinatorRuns;
    private long steps;

    public FleetRun(Scenario scenario, Population population, Contender contender, Seed seed)
    {
        Scenario = scenario;
        Population = population;
        this.contender = contender;
        fleet = contender.Apply(scenario.Settings.Fleet);
        crowd = new Crowd(population);
        losses = seed.For("network");
        Shuttles =
        [
            .. population.Depots.Select((depot, i) => new SimulatedShuttle(
                new ShuttleAgent($"shuttle{i + 1}", run: 1, scenario.Campus, fleet),
                new Vehicle(new Pose(scenario.Campus[depot].Position, 0)),
                new Tracker(scenario.Settings, seed.For("tracker", i)))),
        ];
        Coordinator = StartCoordinator();
        Coordinator.TakeOver();
    }

    /// <summary>Raised for each message that a node sends, whether or not it arrives.</summary>
    public event Action<FleetMessage>? Sent;

    /// <summary>Raised when a shuttle takes a customer to a node.</summary>
    public event Action<SimulatedShuttle, NodeId>? Hailed;

    public Scenario Scenario { get; }

    public Population Population { get; }

    public IReadOnlyList<SimulatedShuttle> Shuttles { get; }

    /// <summary>Null during an outage.</summary>
    public Coordinator? Coordinator { get; private set; }

    /// <summary>The time of the latest step.</summary>
    public double NowS { get; private set; }

    public IReadOnlyList<(Person Customer, double TimeS)> Pickups => pickups;

    /// <summary>Takes one step, or returns false if the run is over.</summary>
    public bool Step()
    {
        var settings = Scenario.Settings;
        var sinceStartS = steps * settings.StepS;
        if (sinceStartS >= settings.DurationS)
        {
            return false;
        }

        steps++;
        NowS = settings.StartS + sinceStartS;
        crowd.AdvanceTo(NowS);
        for (var i = 0; i < Shuttles.Count; i++)
        {
            var (agent, vehicle, tracker) = Shuttles[i];
            vehicle.Move(agent.Drive, settings.StepS);
            tracker.Look(vehicle.Pose.Position, crowd, NowS);
            agent.UpdatePose(vehicle.Pose, NowS);
            agent.Observer.Observe(new TrackFrame(0, NowS, new(vehicle.Pose, fleet.Sensor.RangeM), tracker.Tracks));
            agent.Tick(NowS);
        }

        for (var i = 0; i < crowd.Waiting.Count; i++)
        {
            TryHail(crowd.Waiting[i]);
        }

        var down = sinceStartS >= settings.OutageStartS && sinceStartS < settings.OutageStartS + settings.OutageLengthS;
        Coordinator = down ? null : Coordinator ?? StartCoordinator();
        Deliver();
        Coordinator?.Tick(NowS);
        Deliver();
        return true;
    }

    /// <summary>Shares the evidence that the shuttles still hold back.</summary>
    public void Flush()
    {
        foreach (var shuttle in Shuttles)
        {
            shuttle.Agent.Flush(NowS);
        }

        Deliver();
    }

    private Coordinator StartCoordinator() => new(
        "coordinator",
        ++coordinatorRuns,
        Scenario.Campus,
        fleet,
        contender.Foresees ? Population.CustomersBetween : null);

    private void TryHail(Crowd.Presence customer)
    {
        var (kerb, destination) = customer.Person.Route.Ride!.Value;
        var place = Scenario.Campus[kerb].Position;
        var (nearest, nearestM) = ((SimulatedShuttle?)null, fleet.Shuttle.HailRangeM);
        for (var i = 0; i < Shuttles.Count; i++)
        {
            var distanceM = Shuttles[i].Vehicle.Pose.Position.DistanceTo(place);
            if (distanceM <= nearestM && Shuttles[i].Agent.Status.Free)
            {
                (nearest, nearestM) = (Shuttles[i], distanceM);
            }
        }

        if (nearest?.Agent.Hail(destination, NowS) == HailAnswer.Accepted)
        {
            crowd.Remove(customer.Number);
            pickups.Add((customer.Person, NowS));
            Hailed?.Invoke(nearest, destination);
        }
    }

    private void Deliver()
    {
        while (Coordinator is not null && Coordinator.Outbox.TryDequeue(out var message))
        {
            Broadcast(message);
        }

        for (var i = 0; i < Shuttles.Count; i++)
        {
            while (Shuttles[i].Agent.Outbox.TryDequeue(out var message))
            {
                Broadcast(message);
            }
        }
    }

    private void Broadcast(FleetMessage message)
    {
        Sent?.Invoke(message);
        for (var i = 0; i < Shuttles.Count; i++)
        {
            var agent = Shuttles[i].Agent;
            if ((message is not GoalOrder order || order.Shuttle == agent.Picture.Self.Name) && Arrives())
            {
                agent.Receive(message, NowS);
            }
        }

        if (Arrives())
        {
            Coordinator?.Receive(message, NowS);
        }
    }

    private bool Arrives() => Scenario.Settings.LossShare == 0 || losses.NextDouble() >= Scenario.Settings.LossShare;
}
