using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Live;

/// <summary>What shuttles and coordinators do alike: hear the fleet, share evidence and show their beliefs.</summary>
internal sealed class FleetLink
{
    /// <summary>How often a state machine is ticked, in the node's own time.</summary>
    public static readonly TimeSpan TickPeriod = TimeSpan.FromSeconds(0.2);

    /// <summary>The start of 2020. A computer with no battery for its clock wakes long before.</summary>
    public static readonly RosTime EarliestDate = new(1_577_836_800);

    private readonly RosNode node;
    private readonly Action<FleetMessage> receive;
    private readonly Publisher<EvidenceMessage> evidence;
    private readonly ServiceDayEncoder days;
    private Publisher<CallsMessage>? calls;
    private Publisher<ShuttleConditionMessage>? conditions;
    private Publisher<DirectivesMessage>? directives;
    private Publisher<RideLogMessage>? rideLog;

    public FleetLink(RosNode node, FleetState fleet, Action<FleetMessage> receive)
    {
        this.node = node;
        this.receive = receive;
        Encoder = new FleetEncoder(fleet.Campus);
        Decoder = new FleetDecoder(fleet.Campus);
        CallEncoder = new CallEncoder(fleet.Campus);
        CallDecoder = new CallDecoder(fleet.Campus);
        evidence = node.Advertise<EvidenceMessage>(FleetTopics.Evidence, Qos.Default);
        Listen<HeartbeatMessage>(FleetTopics.Heartbeat, Decoder.Decode);
        Listen<ShuttleStatusMessage>(FleetTopics.Status, Decoder.Decode);
        Listen<EvidenceMessage>(FleetTopics.Evidence, Decoder.Decode);
        CompareClocks(fleet);
        days = new ServiceDayEncoder(fleet.Campus);
        IfOffered("It shares no batteries, orders or ride log.", () => JoinServiceDay(new(fleet.Campus)));

        var beliefs = node.Advertise<BeliefsMessage>("~/beliefs", Qos.Default with { Depth = 1 });
        node.Every(TimeSpan.FromSeconds(1), () =>
        {
            if (beliefs.Matched > 0 && node.Clock.IsRunning)
            {
                beliefs.Publish(Encoder.EncodeBeliefs(fleet, node.Clock.Now));
            }
        });
    }

    public FleetEncoder Encoder { get; }

    public FleetDecoder Decoder { get; }

    public CallEncoder CallEncoder { get; }

    public CallDecoder CallDecoder { get; }

    /// <summary>Checks a name for the fleet, which is a ROS name without its leading slash.</summary>
    public static string FleetName(string rosName) => FleetDecoder.IsName(rosName.TrimStart('/'))
        ? rosName.TrimStart('/')
        : throw new InvalidDataException($"{rosName} is too long. Use {FleetDecoder.LongestName} characters at most.");

    public static ulong NewRun() => (ulong)Random.Shared.NextInt64();

    public void Listen<T>(string topic, Func<T, FleetMessage> decode, bool reliable = true)
    {
        void Hear(T message)
        {
            // Before /clock begins there is no telling what is fresh, and peers repeat all that matters.
            if (node.Clock.IsRunning)
            {
                receive(decode(message));
            }
        }

        var qos = FleetTopics.Listening with { Reliable = reliable };
        node.Subscribe<T>(topic, qos, Hear, FleetDecoder.MaxMessageBytes);
    }

    /// <summary>Sends any message that both kinds of node have a topic for.</summary>
    public void Share(FleetMessage message)
    {
        switch (message)
        {
            case EvidenceBatch batch:
                evidence.Publish(FleetEncoder.Encode(batch));
                break;
            case CallBatch batch:
                calls?.Publish(CallEncoder.Encode(batch));
                break;
            case ShuttleCondition condition:
                conditions?.Publish(days.Encode(condition));
                break;
            case DirectiveBatch batch:
                directives?.Publish(days.Encode(batch));
                break;
            case JournalBatch batch:
                rideLog?.Publish(ServiceDayEncoder.Encode(batch));
                break;
        }
    }

    /// <summary>For a shuttle. Call it inside <see cref="IfOffered"/>.</summary>
    public void TellConditions() =>
        conditions = node.Advertise<ShuttleConditionMessage>(FleetTopics.Conditions, Qos.Default);

    /// <summary>Call it inside <see cref="IfOffered"/>.</summary>
    public void JoinCalls()
    {
        calls = node.Advertise<CallsMessage>(FleetTopics.Calls, Qos.Default);
        Listen<CallsMessage>(FleetTopics.Calls, CallDecoder.Decode);
    }

    /// <summary>Opens what the messages or keys of release 0.1.0 lack, so that a node with those still runs.</summary>
    /// <param name="loss">What the log says if it cannot be opened.</param>
    /// <param name="open">Opens it.</param>
    public void IfOffered(string loss, Action open)
    {
        try
        {
            open();
        }
        catch (Exception missing) when (missing is InvalidDataException or IOException)
        {
            node.Log.Warn($"{loss} {missing.Message}");
        }
    }

    private void JoinServiceDay(ServiceDayDecoder decoder)
    {
        directives = node.Advertise<DirectivesMessage>(FleetTopics.Directives, Qos.Default);
        rideLog = node.Advertise<RideLogMessage>(FleetTopics.RideLog, Qos.Default);
        Listen<ShuttleConditionMessage>(FleetTopics.Conditions, decoder.Decode);
        Listen<DirectivesMessage>(FleetTopics.Directives, decoder.Decode);
        Listen<RideLogMessage>(FleetTopics.RideLog, decoder.Decode);
    }

    private void CompareClocks(FleetState fleet)
    {
        Publisher<ClockReadingMessage>? readings = null;
        IfOffered("Clocks are not compared, so a wrong one misdates evidence.", () =>
        {
            readings = node.Advertise<ClockReadingMessage>(FleetTopics.Clocks, Qos.SensorData);
            Listen<ClockReadingMessage>(FleetTopics.Clocks, Decoder.Decode, reliable: false);
        });

        void Read()
        {
            var reading = fleet.ReadClock(node.Clock.Now, node.Clock.Step);
            readings?.Publish(FleetEncoder.Encode(reading));
        }

        fleet.Clock.Earliest = node.Clock.IsSimulated ? RosTime.Never : EarliestDate;
        node.EveryInRosTime(TimeSpan.FromSeconds(1), Read);
        if (node.Clock.IsRunning)
        {
            Read();
        }
    }
}
