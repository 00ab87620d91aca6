using RideHailing.Bags;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Nodes.Settings;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Replay;

/// <summary>
/// Tells a replayed agent of the rides that its shuttle gave. The shuttle's own status is the better witness, since
/// it also shows rides asked for by service, cancelled rides and time out of service. Without one, its hails serve.
/// </summary>
internal sealed class RecordedRides
{
    // No two vehicles stand this close together.
    private const double SamePlaceM = 1;

    private const double StandingMps = 0.2;

    private readonly ShuttleAgent agent;
    private readonly FleetSettings hearing;
    private readonly double atStopM;
    private readonly string trackTopic;
    private readonly Action<string> warn;
    private readonly FleetDecoder decoder;
    private readonly Dictionary<BagTopic, MessageHandler> handlers = [];
    private ShuttleStatus? own;
    private ShuttlePlan? planned;
    private bool warned;

    /// <param name="agent">Made with <see cref="Deaf"/> settings.</param>
    /// <param name="settings">The fleet's settings.</param>
    /// <param name="contents">What the bag holds.</param>
    /// <param name="trackTopic">The shuttle's tracks, whose namespace tells it from others in the bag.</param>
    /// <param name="warn">Told of the first message that cannot be used.</param>
    public RecordedRides(
        ShuttleAgent agent, FleetSettings settings, BagContents contents, string trackTopic, Action<string> warn)
    {
        this.agent = agent;
        this.trackTopic = trackTopic;
        this.warn = warn;
        hearing = Undelayed(settings);
        atStopM = settings.Vehicle.StopLineM + settings.Shuttle.ArrivalRadiusM;
        decoder = new FleetDecoder(agent.Fleet.Campus);
        foreach (var topic in ReplayTopics.Recorded(contents, [MessageType.Of<ShuttleStatusMessage>().Name]))
        {
            Listen<ShuttleStatusMessage>(topic, Hear);
        }

        foreach (var topic in ReplayTopics.Recorded(contents, [MessageType.Of<ShuttlePlanMessage>().Name]))
        {
            Listen<ShuttlePlanMessage>(topic, Hear);
        }

        // Hails in another shuttle's namespace are that shuttle's.
        var hails = ReplayTopics.Recorded(contents, [MessageType.Of<HailMessage>().Name]);
        foreach (var topic in hails.Where(topic => Holds(topic.Name[..Math.Max(0, topic.Name.LastIndexOf('/'))])))
        {
            Listen<HailMessage>(topic, Hear);
            agent.Fleet.Settings = hearing;
        }
    }

    public IReadOnlyDictionary<BagTopic, MessageHandler> Handlers => handlers;

    /// <summary>The stamp of the latest pose, which stands for that of the messages, since they have none.</summary>
    public RosTime Now
    {
        get;
        set
        {
            field = value;
            NoticeDropOff();
        }
    } = RosTime.Never;

    /// <summary>
    /// Settings for a recording that may hold no hails. To count its walkers as people who chose not to hail would
    /// teach that the busiest kerbs have no customers, so no kerb is in hailing range.
    /// </summary>
    public static FleetSettings Deaf(FleetSettings settings) =>
        Undelayed(settings) with { Shuttle = Undelayed(settings).Shuttle with { HailRangeM = -1 } };

    /// <summary>
    /// A recorded vehicle does not stand, turn or go home when asked, so the agent must not expect it to.
    /// </summary>
    private static FleetSettings Undelayed(FleetSettings settings) => settings with
    {
        Shuttle = settings.Shuttle with { Boarding = Duration.Zero, Alighting = Duration.Zero, Seats = 1 },
        Rides = settings.Rides with { TakesCalls = false },
        Service = settings.Service with { HoursText = ServiceHours.Always },
        Battery = new() { Enabled = false },
        Journal = new() { KeepDays = 0 },
        Vehicle = VehicleSettings.Point,
        Planner = settings.WithPlanners().Planner,
    };

    /// <summary>
    /// With hails alone to go by, a ride is over once the vehicle stands at its destination's stop line.
    /// </summary>
    private void NoticeDropOff()
    {
        if (own is null && agent is { SpeedMps: < StandingMps, Destination: { } end, Pose: { } pose }
            && pose.Position.DistanceTo(agent.Fleet.Campus[end].Position) <= atStopM)
        {
            agent.EndRide(Now);
        }
    }

    private bool Holds(string space) =>
        space.Length == 0 || trackTopic.TrimStart('/').StartsWith($"{space.TrimStart('/')}/", StringComparison.Ordinal);

    private void Listen<T>(BagTopic topic, Action<T> hear) => handlers[topic] = message =>
    {
        try
        {
            if (Now != RosTime.Never)
            {
                hear(CdrCodec.Decode<T>(message));
            }
        }
        catch (InvalidDataException error)
        {
            if (!warned)
            {
                warned = true;
                warn($"{topic.Name}: messages that cannot be used are dropped, with their rides. {error.Message}");
            }
        }
    };

    private void Hear(HailMessage hail)
    {
        if (own is null)
        {
            var destination = agent.Fleet.Campus.FindNode(hail.Destination);
            agent.Hail(destination ?? throw new InvalidDataException($"The map has no node {hail.Destination}."), Now);
        }
    }

    private void Hear(ShuttleStatusMessage message)
    {
        if (message.Sender.Map != agent.Fleet.Self.Map)
        {
            throw new InvalidDataException("They were recorded on another map.");
        }

        if (decoder.Decode(message) is not ShuttleStatus status || !IsOwn(status))
        {
            return;
        }

        var former = own?.Sender == status.Sender ? own : null;
        own = status;
        agent.Fleet.Settings = hearing;
        if (status.Activity == former?.Activity && status.Riders == former.Riders)
        {
            return;
        }

        var ride = status.Goal is { Kind: GoalKind.Ride } ? status.Goal : null;
        var boarded = status.Riders > former?.Riders;
        if (boarded || ride is null)
        {
            agent.EndRide(Now);
        }

        agent.SetInService(status.Activity != Activity.OutOfService, Now);
        if (boarded && ride is not null && planned?.Sender != status.Sender)
        {
            agent.Hail(ride.End, Now);
        }

        // This also covers a ride that began before the recording did.
        agent.Hold(status.Activity is Activity.Boarding or Activity.Riding or Activity.Alighting, Now);
    }

    /// <summary>A status names only the next stop, which on a shared ride need not be the new rider's.</summary>
    private void Hear(ShuttlePlanMessage message)
    {
        if (new CallDecoder(agent.Fleet.Campus).Decode(message) is not ShuttlePlan plan || plan.Sender != own?.Sender)
        {
            return;
        }

        var before = planned?.Sender == plan.Sender ? planned.Itinerary : plan.Itinerary;
        foreach (var ride in plan.Itinerary.Rides.Where(ride => ride is { State: RideState.OnBoard, From: not null }
            && !before.Rides.Any(each => each.Id == ride.Id && each.State == RideState.OnBoard)))
        {
            agent.CountRide(ride, Now);
        }

        planned = plan;
    }

    /// <summary>Where the tracks are in no shuttle's namespace, the shuttle is the one that stands there.</summary>
    private bool IsOwn(ShuttleStatus status) => status.Sender.Name == own?.Sender.Name || Holds(status.Sender.Name)
        || (own is null && status.Pose is { } said && agent.Pose?.Position.DistanceTo(said.Position) <= SamePlaceM);
}
