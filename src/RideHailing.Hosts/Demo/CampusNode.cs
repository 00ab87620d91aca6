using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Demo;

/// <summary>The simulated campus on ROS. It keeps the time, and knows the fleet only by what that publishes.</summary>
internal sealed class CampusNode
{
    private const int MostWarnings = 20;
    private const double MeetingS = 5;

    private readonly Scenario scenario;
    private readonly Crowd crowd;
    private readonly Publisher<ClockMessage> clock;
    private readonly List<string> warnings = [];
    private readonly Phones phones;
    private readonly HashSet<RideId> shared = [];

    // A busy shuttle that has turned a customer away is not hailed by them again.
    private readonly HashSet<(int Customer, VehicleNode Vehicle)> turnedAway = [];
    private long steps;
    private int hailed;

    public CampusNode(RosNode node, Scenario scenario, Population population, IReadOnlyList<VehicleNode> vehicles)
    {
        this.scenario = scenario;
        Population = population;
        Vehicles = vehicles;
        crowd = new Crowd(population);
        phones = new Phones(node, scenario.Campus, crowd);
        NowS = scenario.Settings.StartS;
        clock = node.Advertise<ClockMessage>("/clock", Qos.Default);
        var decoder = new FleetDecoder(scenario.Campus);
        node.Subscribe<ShuttleStatusMessage>(FleetTopics.Status, FleetTopics.Listening, message =>
            vehicles.FirstOrDefault(vehicle => vehicle.Name == message.Sender.Name)?.Status =
                decoder.Decode(message) as ShuttleStatus);
        var plans = new CallDecoder(scenario.Campus);
        node.Subscribe<ShuttlePlanMessage>(FleetTopics.Plans, FleetTopics.Listening, message =>
        {
            if (plans.Decode(message) is ShuttlePlan plan)
            {
                Hear(plan);
            }
        });
        node.Subscribe<LogMessage>("/rosout", FleetTopics.Listening, Note);
    }

    public Population Population { get; }

    public IReadOnlyList<VehicleNode> Vehicles { get; }

    /// <summary>The time of the latest step.</summary>
    public double NowS { get; private set; }

    /// <summary>The simulated time that the steps so far have covered.</summary>
    public double ElapsedS => Math.Min(steps * scenario.Settings.StepS, scenario.Settings.DurationS);

    public IReadOnlyList<Crowd.Presence> Waiting => crowd.Waiting;

    /// <summary>The customers who have reached a kerb so far.</summary>
    public int Customers => Population.Customers.Count(customer => customer.HailS <= NowS);

    public int Served => hailed + Called;

    /// <summary>Those of the served who called.</summary>
    public int Called => phones.Served;

    /// <summary>The rides that have been on board together with another.</summary>
    public int Shared => shared.Count;

    /// <summary>The stops at which callers are waiting for their shuttles, once for each call.</summary>
    public IEnumerable<NodeId> Callers => Vehicles.SelectMany(vehicle => vehicle.Plan?.Itinerary.Stops ?? [])
        .Where(stop => stop.Kind == StopKind.PickUp).Select(stop => stop.Node);

    public bool IsConnected => phones.IsConnected && Vehicles.All(vehicle => vehicle.IsConnected);

    /// <summary>The first few different warnings and errors that nodes logged once they were under way.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Moves everyone on, and publishes the time and what each vehicle senses.</summary>
    public void Step()
    {
        var settings = scenario.Settings;
        NowS = settings.StartS + (steps++ * settings.StepS);
        crowd.AdvanceTo(NowS);
        clock.Publish(new ClockMessage(Time.FromSeconds(NowS)));
        foreach (var vehicle in Vehicles)
        {
            vehicle.Step(crowd, NowS, settings.StepS);
        }
    }

    /// <summary>Has a customer call, or else hail the nearest shuttle with room in range, if there is one.</summary>
    /// <returns>Whether time may go on. A hail takes the shuttle's answer first, and a call may take seconds.</returns>
    public Func<bool> Ask(Crowd.Presence customer)
    {
        if (customer.Person.Calls)
        {
            phones.Call(customer);
            return () => true;
        }

        var (kerb, destination) = customer.Person.Route.Ride!.Value;
        double DistanceM(VehicleNode vehicle) => vehicle.Position.DistanceTo(scenario.Campus[kerb].Position);
        var rangeM = scenario.Settings.Fleet.Shuttle.HailRangeM;
        var nearest = Vehicles.Where(one => one.HasRoom && DistanceM(one) <= rangeM)
            .Where(one => one.Status!.Free || !turnedAway.Contains((customer.Number, one)))
            .MinBy(DistanceM);
        var settled = nearest is null;
        nearest?.Hail(scenario.Campus[destination].MapId, accepted =>
        {
            settled = true;
            if (accepted)
            {
                crowd.Remove(customer.Number);
                hailed++;
            }
            else
            {
                turnedAway.Add((customer.Number, nearest));
            }
        });
        return () => settled;
    }

    private void Hear(ShuttlePlan plan)
    {
        Vehicles.FirstOrDefault(vehicle => vehicle.Name == plan.Sender.Name)?.Plan = plan;
        var onBoard = plan.Itinerary.Rides.Where(ride => ride.HasBoarded).ToList();
        onBoard.ForEach(phones.SeeOnBoard);
        shared.UnionWith(onBoard.Count > 1 ? onBoard.Select(ride => ride.Id) : []);
    }

    private void Note(LogMessage log)
    {
        // Nodes that have yet to meet say so, and a tracker's silence is timed in real seconds, which a stall uses up.
        // The tracker sees what its settings claim, so advice to change them is misled by where people start and end.
        if (ElapsedS <= scenario.Settings.Fleet.Takeover.Seconds + MeetingS
            || log.Msg.StartsWith("people: A footprint is set", StringComparison.Ordinal)
            || log.Msg.StartsWith($"tracker {SensorTopics.Tracks}:", StringComparison.Ordinal))
        {
            return;
        }

        var line = string.Concat($"{log.Name}: {log.Msg}".Where(letter => !char.IsControl(letter)));
        if (log.Level >= LogLevel.Warn && warnings.Count < MostWarnings && !warnings.Contains(line))
        {
            warnings.Add(line);
        }
    }
}
