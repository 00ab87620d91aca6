using System.Runtime.CompilerServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Settings;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Live;

/// <summary>
/// Hosts the coordinator on a ROS node, which the caller spins and disposes. From another thread, reach it through
/// <see cref="RosNode.Post"/> and <see cref="RosNode.Ask"/>.
/// </summary>
internal sealed class CoordinatorNode
{
    public const string DefaultName = "coordinator";

    private static readonly Duration KeepGoalTopic = Duration.FromSeconds(600);

    private readonly FleetLink link;
    private readonly Publisher<HeartbeatMessage> heartbeats;
    private readonly Dictionary<string, Publisher<GoalOrderMessage>?> goals = [];
    private readonly ConditionalWeakTable<RosterEntry, ConductWatch> conduct = [];
    private bool wasLeading;

    public CoordinatorNode(RosNode node, CampusGraph campus, CoordinatorNodeSettings settings, ulong? run = null)
    {
        Node = node;
        var name = FleetLink.FleetName(node.Name.FullName);
        Coordinator = new Coordinator(name, run ?? FleetLink.NewRun(), campus, settings.Fleet.WithPlanners());
        Settings = new(node, settings, Adopt);
        Adopt(settings);
        Calls = new CallCounter(node, Coordinator, Send);
        Operator = new OperatorDesk(node, Coordinator, Calls);
        Streets = new StreetDesk(node, Coordinator, news => Operator.Log("", news));
        link = new FleetLink(node, Fleet, Receive);
        heartbeats = node.Advertise<HeartbeatMessage>(FleetTopics.Heartbeat, Qos.Default);
        node.Serve<SetLinkClosedRequest, SetLinkClosedResponse>("~/set_link_closed", SetLinkClosed);
        node.EveryInRosTime(FleetLink.TickPeriod, Tick);
        link.IfOffered("Shuttles cannot tell whether this coordinator hears them.", CallRolls);
        link.IfOffered("It takes no calls.", ServeCalls);
        link.IfOffered("It takes no operator's orders by ROS.", ServeOperator);

        Diagnostics = new NodeDiagnostics(node);
        Diagnostics.Add("peers", () => FleetHealth.Peers(Fleet, node.Clock.Now));
        Diagnostics.Add("role", () => FleetHealth.Role(Coordinator));
        Diagnostics.Add("service", () => FleetHealth.Service(Fleet, node.Clock.Now));
        Diagnostics.Add("skew", () => ClockHealth.Of(Coordinator, node.Clock.Now));
        if (settings.Fleet.Planner.Assembly != "")
        {
            Diagnostics.Add("planner", () => FleetHealth.Planner(Coordinator.PlannerFault));
        }

        var drawing = new FleetMarkers(Fleet, settings.MapFrame);
        var markers = node.Advertise<MarkerArray>(FleetTopics.Markers, Qos.Default with { Depth = 1 });
        node.Every(TimeSpan.FromSeconds(1), () =>
        {
            if (markers.Matched > 0 && Coordinator.Leading)
            {
                markers.Publish(drawing.Draw(node.Clock.Now));
            }
        });
    }

    public RosNode Node { get; }

    public Coordinator Coordinator { get; }

    public FleetState Fleet => Coordinator.Fleet;

    public LiveSettings<CoordinatorNodeSettings> Settings { get; }

    public NodeDiagnostics Diagnostics { get; }

    public CallCounter Calls { get; }

    public OperatorDesk Operator { get; }

    public StreetDesk Streets { get; }

    /// <summary>Whether a shuttle's statuses show it stuck or flapping.</summary>
    public Health ConductOf(RosterEntry shuttle) => conduct.GetOrCreateValue(shuttle).Check(Node.Clock.Now);

    public SetLinkClosedResponse SetLinkClosed(SetLinkClosedRequest request) => Streets.SetLinkClosed(request);

    private void ServeOperator()
    {
        Node.Serve("~/stop_fleet", (TriggerRequest _) => Operator.StopFleet());
        Node.Serve("~/resume_fleet", (TriggerRequest _) => Operator.ResumeFleet());
        Node.Serve<SendShuttleRequest, SendShuttleResponse>("~/send_shuttle", Operator.Send);
        Node.Serve<CallRideRequest, CallRideResponse>("~/book_ride", Operator.Book);
        Node.Serve<CloseStreetRequest, CloseStreetResponse>("~/close_street", Streets.CloseStreet);
    }

    private void ServeCalls()
    {
        link.JoinCalls();
        link.Listen<ShuttlePlanMessage>(FleetTopics.Plans, link.CallDecoder.Decode);
        Node.Serve<CallRideRequest, CallRideResponse>("~/call_ride", Calls.Ask);
        Node.Serve("~/follow_call", (FollowCallRequest request) => Calls.Follow(request.Ticket));
        Node.Serve("~/cancel_call", (FollowCallRequest request) => Calls.Cancel(request.Ticket));
    }

    private void CallRolls()
    {
        var rolls = Node.Advertise<RollCallMessage>(FleetTopics.RollCall, Qos.SensorData);
        Node.EveryInRosTime(TimeSpan.FromSeconds(1), () =>
        {
            if (Coordinator.CallRoll(Node.Clock.Now) is { } roll)
            {
                rolls.Publish(FleetEncoder.Encode(roll));
            }
        });
    }

    private void Receive(FleetMessage message)
    {
        Coordinator.Receive(message, Node.Clock.Now);
        if (message is CallBatch)
        {
            Calls.Flush();
        }
        else if (message is ShuttleStatus status && Fleet.Roster.Find(status.Sender.Name) is { } entry
            && ReferenceEquals(entry.Status, status))
        {
            conduct.GetOrCreateValue(entry).See(status, Node.Clock.Now);
        }
    }

    private void Adopt(CoordinatorNodeSettings settings)
    {
        Fleet.Settings = settings.Fleet.WithPlanners();
        foreach (var warning in settings.Fleet.Planner.IgnoredBy(settings.Fleet.Planner.Name))
        {
            Node.Log.WarnSparingly(warning, $"{warning} planner.name chooses it.");
        }
    }

    private void Tick()
    {
        Coordinator.Tick(Node.Clock.Now);
        MatchGoalTopicsToRoster();
        if (wasLeading != Coordinator.Leading)
        {
            wasLeading = Coordinator.Leading;
            Node.Log.Info(
                wasLeading ? "Leading the fleet."
                : Coordinator.HasSteppedDown ? "Stepping down, because its goals take no effect."
                : "Another coordinator leads. Standing by.");
        }

        Calls.Flush();
    }

    private void Send()
    {
        while (Coordinator.Outbox.TryDequeue(out var message))
        {
            switch (message)
            {
                case Heartbeat heartbeat:
                    heartbeats.Publish(link.Encoder.Encode(heartbeat));
                    break;
                case GoalOrder order:
                    goals.GetValueOrDefault(order.Shuttle)?.Publish(link.Encoder.Encode(order));
                    break;
                default:
                    link.Share(message);
                    break;
            }
        }
    }

    /// <summary>A standby keeps these open too, so that taking over waits on no discovery.</summary>
    private void MatchGoalTopicsToRoster()
    {
        var now = Node.Clock.Now;
        var present = Fleet.Roster.Entries
            .Where(entry => (now - entry.HeardAt).Abs <= KeepGoalTopic)
            .Select(entry => entry.Status.Sender.Name).ToHashSet();
        foreach (var (name, topic) in goals.Where(goal => !present.Contains(goal.Key)).ToList())
        {
            topic?.Dispose();
            goals.Remove(name);
        }

        foreach (var name in present.Where(name => !goals.ContainsKey(name)))
        {
            try
            {
                goals[name] = Node.Advertise<GoalOrderMessage>(FleetTopics.GoalOf(name), Qos.Default);
                Node.Log.Info($"Shuttle {name} has joined.");
            }
            catch (IOException refusal)
            {
                goals[name] = null;
                Node.Log.Warn($"Shuttle {name} can be sent no goals. Check the security policy. {refusal.Message}");
            }
        }
    }
}
