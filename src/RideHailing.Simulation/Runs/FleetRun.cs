using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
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
    private readonly PlannerVariant variant;
    private readonly FleetSettings fleet;
    private readonly Crowd crowd;
    private readonly RunClock clock;
    private readonly FleetKnowledge? shared;
    private readonly FleetNetwork network;
    private readonly SimulatedShuttle[] shuttles;
    private readonly List<(Person Customer, double TimeS)> pickups = [];

    // The customer for whom each shuttle is braking, and those whom a shuttle has stopped for.
    private readonly Dictionary<SimulatedShuttle, Crowd.Presence> flagged = [];
    private readonly HashSet<int> answered = [];

    // A busy shuttle that has turned a customer away does not stop for them again.
    private readonly HashSet<(int Customer, SimulatedShuttle Shuttle)> turnedAway = [];
    private readonly Callers callers;
    private ulong coordinatorRuns;
    private bool wasOpen = true;
    private double busyAtS;

    /// <param name="scenario">The world.</param>
    /// <param name="population">Its people.</param>
    /// <param name="variant">The planner.</param>
    /// <param name="seed">Fixes the faults of trackers and of the network.</param>
    /// <param name="mayShare">
    /// Whether nodes that would all hear everything hold one <see cref="FleetKnowledge"/>, and so send no evidence.
    /// </param>
    public FleetRun(Scenario scenario, Population population, PlannerVariant variant, Seed seed, bool mayShare = false)
    {
        Scenario = scenario;
        Population = population;
        this.variant = variant;
        fleet = variant.Apply(scenario.Settings.SimulatedFleet) with { Journal = new() { KeepDays = 0 } };
        Yard = scenario.Settings.HasBatteries ? new ChargingYard(scenario.Campus, scenario.Settings) : null;
        fleet = variant.Planner == PlannerNames.Parked ? WithParking(fleet, population) : fleet;
        clock = new RunClock(scenario.Settings, population.Open);
        crowd = new Crowd(population);
        callers = new Callers(crowd);
        shared = mayShare && scenario.Settings is { LossShare: 0, OutageLengthS: 0 }
            ? new FleetKnowledge(scenario.Campus, fleet, nodes: population.Depots.Count + 1)
            : null;
        shuttles =
        [
            .. population.Depots.Select((depot, i) => new SimulatedShuttle(
                new ShuttleAgent(NameOf(i), run: 1, scenario.Campus, fleet, shared),
                scenario.Settings.Physics == Physics.Street
                    ? new StreetVehicle(scenario.Campus, fleet, scenario.StartingPose(depot))
                    : new PointVehicle(scenario.StartingPose(depot)),
                new Tracker(scenario.Settings, seed.For("tracker", i)))),
        ];
        network = new FleetNetwork(
            [.. shuttles.Select(shuttle => shuttle.Agent)],
            scenario.Settings.LossShare,
            seed.For("network"),
            isShared: shared is not null);
        Coordinator = StartCoordinator();
        Coordinator.TakeOver();
        foreach (var ledger in shuttles.Select(each => each.Agent.Fleet.Ledger).Union([Coordinator.Fleet.Ledger]))
        {
            ledger.Restore(population.History.Pages);
        }
    }

    /// <inheritdoc cref="FleetNetwork.Sent"/>
    public event Action<FleetMessage>? Sent
    {
        add => network.Sent += value;
        remove => network.Sent -= value;
    }

    /// <summary>Raised when a shuttle takes a customer to a node.</summary>
    public event Action<SimulatedShuttle, NodeId>? Hailed;

    public Scenario Scenario { get; }

    public Population Population { get; }

    public IReadOnlyList<SimulatedShuttle> Shuttles => shuttles;

    /// <summary>Null where shuttles have no batteries.</summary>
    public ChargingYard? Yard { get; }

    /// <summary>Null during an outage.</summary>
    public Coordinator? Coordinator { get; private set; }

    /// <summary>The time of the latest step.</summary>
    public double NowS => clock.NowS;

    /// <summary>The same, as the nodes' clocks have it.</summary>
    public RosTime Now => new(NowS);

    public IReadOnlyList<(Person Customer, double TimeS)> Pickups => pickups;

    /// <summary>By the whole fleet, with riders or without.</summary>
    public double DrivenM { get; private set; }

    /// <inheritdoc cref="Callers.BrokenPickups"/>
    public int BrokenPickups => callers.BrokenPickups(Coordinator?.Desk, Now);

    /// <summary>The horizon that the planner has.</summary>
    public double HorizonS => fleet.Planner.HorizonS;

    /// <summary>Takes one step, or returns false if the run is over.</summary>
    public bool Step()
    {
        var settings = Scenario.Settings;
        if (!clock.MoveNext(hasWork: wasOpen || !HasRetired()))
        {
            return false;
        }

        crowd.AdvanceTo(NowS);
        KeepHours();
        for (var i = 0; i < shuttles.Length; i++)
        {
            var (agent, vehicle, tracker) = shuttles[i];
            var drive = Yard?.IsFlat(i) == true ? null : agent.Drive;
            var from = vehicle.Pose.Position;
            var arrived = vehicle.Move(drive, settings.StepS);
            var drivenM = from.DistanceTo(vehicle.Pose.Position);
            DrivenM += drivenM;
            tracker.Look(vehicle.Pose.Position, crowd, NowS);
            agent.UpdatePose(vehicle.Pose, Now);
            if (Yard is not null)
            {
                agent.Battery.Read(Yard.Step(i, agent.Condition, vehicle, drivenM, settings.StepS, NowS), Now);
            }

            agent.Observer.Observe(new TrackFrame(0, Now, new(vehicle.Pose, fleet.Sensor.RangeM), tracker.Tracks));
            agent.Tick(Now);
            if (arrived)
            {
                agent.DriveSucceeded(drive!.Number, Now);
            }

            if (vehicle.IsStanding && flagged.Count > 0 && flagged.Remove(shuttles[i], out var customer))
            {
                PickUp(shuttles[i], customer);
                agent.Hold(false, Now);
            }

            if (vehicle.IsStanding && callers.Meet(agent, Now, Duration.FromSeconds(settings.StepS)) is { } caller)
            {
                pickups.Add((caller, NowS));
            }
        }

        foreach (var customer in crowd.Waiting)
        {
            if (!customer.Person.Calls)
            {
                TryHail(customer);
            }
        }

        var sinceStartS = clock.SinceStartS;
        var down = sinceStartS >= settings.OutageStartS && sinceStartS < settings.OutageStartS + settings.OutageLengthS;
        Coordinator = down ? null : Coordinator ?? StartCoordinator();
        Deliver();
        foreach (var customer in crowd.Waiting)
        {
            if (customer.Person.Calls && callers.Call(customer, Coordinator, Now))
            {
                Deliver();
            }
        }

        callers.HearAnswers(Coordinator?.Desk);
        Coordinator?.Tick(Now);
        if (Coordinator?.PlannerFault is { } fault)
        {
            throw new InvalidDataException(fault);
        }

        Deliver();
        return true;
    }

    /// <summary>Shares the evidence that the shuttles still hold back.</summary>
    public void Flush()
    {
        foreach (var shuttle in Shuttles)
        {
            shuttle.Agent.Flush(Now);
        }

        Deliver();
    }

    private static string NameOf(int shuttle) => $"shuttle{shuttle + 1}";

    private static FleetSettings WithParking(FleetSettings fleet, Population population)
    {
        var customers = population.History.Customers.Sum() > 0
            ? population.History.Customers
            : population.CustomersBetween(double.NegativeInfinity, double.PositiveInfinity);
        var homes = ParkedPlanner.Stops(customers, population.Depots.Count).Index()
            .ToDictionary(home => NameOf(home.Index), home => home.Item);
        var catalog = fleet.Planner.Catalog.With(PlannerNames.Parked, () => new ParkedPlanner(homes));
        return fleet with { Planner = fleet.Planner with { Catalog = catalog } };
    }

    /// <summary>
    /// After a leap over the night the coordinator is heard first, or that would pass for its silence.
    /// </summary>
    private void KeepHours()
    {
        if (clock.IsOpen && !wasOpen)
        {
            Coordinator?.Tick(Now);
            Deliver();
        }

        (wasOpen, busyAtS) = (clock.IsOpen, clock.IsOpen ? NowS : busyAtS);
    }

    /// <summary>With batteries, only a spell of quiet shows that no shuttle is about to take its turn.</summary>
    private bool HasRetired()
    {
        var isQuiet = Shuttles.All(one =>
            one.Agent is { Destination: null, Drive: null, Duty.Itinerary.IsEmpty: true } && one.Vehicle.IsStanding);
        busyAtS = isQuiet ? busyAtS : NowS;
        var retired = isQuiet
            && (Yard is null || NowS - Math.Max(busyAtS, Yard.GainedAtS) > fleet.Battery.PlugWait.Seconds + 60);
        if (retired)
        {
            Flush();
        }

        return retired;
    }

    private Coordinator StartCoordinator() => new(
        "coordinator",
        ++coordinatorRuns,
        Scenario.Campus,
        fleet,
        variant.Foresees ? Population.CustomersBetween : null,
        shared);

    /// <summary>A customer hails the nearest shuttle with room that can stop in range, and waits for it.</summary>
    private void TryHail(Crowd.Presence customer)
    {
        if (answered.Contains(customer.Number))
        {
            return;
        }

        var place = Scenario.Campus[customer.Person.Origin].Position;
        var (nearest, nearestM) = ((SimulatedShuttle?)null, fleet.Shuttle.HailRangeM);
        for (var i = 0; i < shuttles.Length; i++)
        {
            var (agent, vehicle, _) = shuttles[i];
            var distanceM = vehicle.Pose.Position.DistanceTo(place);
            if (distanceM <= nearestM && (agent.Status.Free || MayShare(shuttles[i], customer))
                && vehicle.StoppingPlace.DistanceTo(place) <= fleet.Shuttle.HailRangeM)
            {
                nearest = shuttles[i];
                nearestM = distanceM;
            }
        }

        if (nearest is { Vehicle.IsStanding: true })
        {
            PickUp(nearest, customer);
        }
        else if (nearest is not null)
        {
            flagged[nearest] = customer;
            answered.Add(customer.Number);
            nearest.Agent.Hold(true, Now);
        }
    }

    private bool MayShare(SimulatedShuttle shuttle, Crowd.Presence customer) =>
        Scenario.Settings.SharesRides && shuttle.Agent is { TakesHails: true, Duty.KeepsStill: false }
        && shuttle.Agent.HasRoomFor(Party.One) && !turnedAway.Contains((customer.Number, shuttle));

    private void PickUp(SimulatedShuttle shuttle, Crowd.Presence customer)
    {
        var destination = customer.Person.Destination;
        if (shuttle.Agent.Hail(destination, Now) == HailAnswer.Accepted)
        {
            crowd.Remove(customer.Number);
            pickups.Add((customer.Person, NowS));
            Hailed?.Invoke(shuttle, destination);
        }
        else if (shuttle.Agent.Duty.Itinerary.Rides.Count > 0)
        {
            turnedAway.Add((customer.Number, shuttle));
            answered.Remove(customer.Number);
        }
    }

    private void Deliver() => network.Deliver(Coordinator, Now);
}
