using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Sensing;

namespace RideHailing.Core;

/// <summary>
/// A whole fleet in one process, with no ROS: tracks and hails in, beliefs and goals out. It runs the same shuttle
/// agents and coordinator as the live nodes. Equal calls give equal results. Use it from one thread at a time.
/// </summary>
public sealed class ShuttleFleet
{
    private readonly CampusGraph campus;
    private readonly FleetSettings settings;
    private readonly Coordinator coordinator;
    private readonly Dictionary<string, ShuttleAgent> shuttles = [];
    private double? latestS;

    /// <summary>Makes a fleet that has no shuttle and knows nothing yet.</summary>
    /// <param name="campus">The map, of at most 65,536 nodes and as many links.</param>
    /// <param name="sensorRangeM">How far all round a shuttle its tracker reliably sees people: 1 to 200.</param>
    /// <exception cref="ArgumentOutOfRangeException">The map or the range is outside its limits.</exception>
    public ShuttleFleet(CampusGraph campus, double sensorRangeM)
    {
        ArgumentNullException.ThrowIfNull(campus);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(campus.Nodes.Count, Cell.MaxSubjects);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(campus.Links.Count, Cell.MaxSubjects);
        if (sensorRangeM is not (>= 1 and <= 200))
        {
            throw new ArgumentOutOfRangeException(nameof(sensorRangeM), sensorRangeM, "Give 1 to 200 metres.");
        }

        this.campus = campus;
        settings = new FleetSettings
        {
            Sensor = new SensorSettings { RangeM = sensorRangeM },
            Vehicle = VehicleSettings.Point,
            Rides = new() { TakesCalls = false },
            SelfDispatch = Duration.Zero,
        };
        coordinator = new Coordinator("coordinator", run: 0, campus, settings);
        coordinator.TakeOver();
    }

    private RosTime Now => new(latestS ?? 0);

    private Beliefs Beliefs => coordinator.Fleet.BeliefsAt(Now);

    /// <summary>
    /// Takes one frame of one shuttle, and plans. Call it for each shuttle at least once a second. A shuttle joins
    /// with its first frame, and is left out of plans while it is silent.
    /// </summary>
    /// <param name="shuttle">Its name.</param>
    /// <param name="timeS">When the frame was seen, on one clock for the whole fleet that never goes back.</param>
    /// <param name="pose">Where the shuttle was.</param>
    /// <param name="tracks">Everyone that it saw. An empty frame is evidence of an empty street.</param>
    /// <exception cref="ArgumentOutOfRangeException">The time is not finite.</exception>
    public void Observe(string shuttle, double timeS, Pose pose, ReadOnlySpan<Track> tracks)
    {
        if (!double.IsFinite(timeS))
        {
            throw new ArgumentOutOfRangeException(nameof(timeS), timeS, "Give a finite time.");
        }

        if (!shuttles.TryGetValue(shuttle, out var agent))
        {
            shuttles[shuttle] = agent = new ShuttleAgent(shuttle, run: 1, campus, settings);
        }

        latestS = Math.Max(timeS, latestS ?? timeS);
        agent.UpdatePose(pose, new RosTime(timeS));
        agent.Observer.Observe(
            new TrackFrame(0, new RosTime(timeS), new Footprint(pose, settings.Sensor.RangeM), tracks));
        agent.Tick(Now);
        Deliver(agent.Outbox);
        coordinator.Tick(Now);
        Deliver(coordinator.Outbox);
    }

    /// <summary>Someone beside a shuttle wants a ride. The ride ends when the shuttle is seen to arrive.</summary>
    /// <returns>False if it has a rider or no recent pose, is there already, or has no route there.</returns>
    /// <exception cref="KeyNotFoundException">No such shuttle has been observed.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The campus has no such node.</exception>
    public bool Hail(string shuttle, NodeId destination)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)destination.Index, (uint)campus.Nodes.Count);
        return shuttles[shuttle].Hail(destination, Now) == HailAnswer.Accepted;
    }

    /// <summary>Where a shuttle is to wait, look or set its rider down. Null if it has no goal.</summary>
    /// <exception cref="KeyNotFoundException">No such shuttle has been observed.</exception>
    public NodeId? GoalOf(string shuttle) => shuttles[shuttle].Status.Goal?.End;

    /// <summary>The poses that a shuttle is to drive through from here. Empty means stand still.</summary>
    /// <exception cref="KeyNotFoundException">No such shuttle has been observed.</exception>
    public IReadOnlyList<Pose> RouteOf(string shuttle) => shuttles[shuttle].Drive?.Waypoints() ?? [];

    /// <summary>The belief about the people who enter a link. It trails the frames by up to 2 s.</summary>
    public GammaBelief WalkersOn(LinkId link) => Beliefs.Link(link);

    /// <summary>The customers who will come to a node within a time from now.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The horizon is below zero.</exception>
    public CustomerForecast Forecast(NodeId node, double horizonS) => Beliefs.Forecast(node, horizonS);

    /// <summary>Shuttles here need not hear each other, since they cannot lose their coordinator.</summary>
    private void Deliver(Queue<FleetMessage> outbox)
    {
        while (outbox.TryDequeue(out var message))
        {
            if (message is GoalOrder order)
            {
                shuttles[order.Shuttle].Receive(order, Now);
            }
            else
            {
                coordinator.Receive(message, Now);
            }
        }
    }
}
