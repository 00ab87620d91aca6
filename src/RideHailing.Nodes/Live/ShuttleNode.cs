using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Navigation;
using RideHailing.Nodes.Settings;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Live;

/// <summary>
/// Hosts a shuttle's agent on a ROS node, which the caller spins and disposes. From another thread, reach it through
/// <see cref="RosNode.Post"/> and <see cref="RosNode.Ask"/>.
/// </summary>
internal sealed class ShuttleNode
{
    public const string DefaultName = "shuttle";

    private readonly FleetLink link;
    private readonly INavigator navigator;
    private readonly Publisher<ShuttleStatusMessage> statuses;
    private readonly ConductWatch conduct = new();
    private readonly BatteryLink battery;
    private Publisher<ShuttlePlanMessage>? plans;
    private Activity loggedActivity;

    /// <summary>The shuttle's name in the fleet is the node's namespace or, if it has none, the node's name.</summary>
    public ShuttleNode(RosNode node, CampusGraph campus, ShuttleNodeSettings settings, ulong? run = null)
    {
        Node = node;
        var name = FleetLink.FleetName(node.Name.Namespace == "/" ? node.Name.Name : node.Name.Namespace);
        Agent = new ShuttleAgent(name, run ?? FleetLink.NewRun(), campus, settings.Fleet.WithPlanners());
        Settings = new(node, settings, changed => Fleet.Settings = changed.Fleet.WithPlanners());
        Diagnostics = new NodeDiagnostics(node);
        Door = new RiderDoor(node, Agent, Act);
        Driver = new DriverDesk(node, Agent, Act);
        _ = new ShuttleSensors(node, Agent, settings.Perception, Diagnostics);

        // Of messages that arrive together, these two are handled before any goal.
        var commands = new CommandInputs(node);
        commands.Listen<BoolMessage>("boarding", message => Hold(message.Data));
        commands.Listen<HailMessage>("hail", message => Hail(message.Destination));
        node.Serve("request_ride", (RequestRideRequest request) => Hail(request.Destination));
        node.Serve("cancel_ride", (TriggerRequest _) => EndRide());
        node.Serve("set_in_service", (SetBoolRequest request) => SetInService(request.Data));

        link = new FleetLink(node, Fleet, Receive);
        link.Listen<GoalOrderMessage>(FleetTopics.GoalOf(name), link.Decoder.Decode);
        link.IfOffered("It cannot tell whether its coordinator hears it.", () =>
            link.Listen<RollCallMessage>(FleetTopics.RollCall, link.Decoder.Decode, reliable: false));
        link.IfOffered("request_ride_to is not offered.", () => node.Serve(
            "request_ride_to", (RequestRideToRequest request) => NamedHail.Answer(request, Fleet.Campus, Hail)));
        link.IfOffered("It takes no calls, and no parties by ROS.", ServeSeats);
        link.IfOffered("Its driver can report nothing by ROS.", () =>
        {
            link.TellConditions();
            node.Serve("take_break", (SetBoolRequest request) => Driver.TakeBreak(request.Data));
            node.Serve<ReportBlockedRequest, ReportBlockedResponse>("report_blocked", Driver.ReportBlocked);
        });
        battery = new BatteryLink(node, Agent, link, Act);
        statuses = node.Advertise<ShuttleStatusMessage>(FleetTopics.Status, Qos.Default);
        navigator = settings.Navigation.CreateNavigator(
            node, campus, settings.Perception.MapFrame, settings.Ros.Distribution);
        if (Fleet.Turns.Coverage.Warning(campus) is { } loss)
        {
            node.Log.Warn(loss);
        }

        node.EveryInRosTime(FleetLink.TickPeriod, () =>
        {
            Agent.Tick(Now);
            Act();
        });

        Diagnostics.Add("duty", () => DutyHealth.Of(Agent));
        Diagnostics.Add("battery", () => battery.Health);
        Diagnostics.Add("peers", () => FleetHealth.Peers(Fleet, Now));
        Diagnostics.Add("coordinator", () => FleetHealth.Coordinator(Agent, Now));
        Diagnostics.Add("skew", () => ClockHealth.Of(Agent));
        Diagnostics.Add(ConductWatch.Name, () => conduct.Check(Now));
        Diagnostics.Add("navigation", CheckNavigation);
        Diagnostics.Add("commands", () => commands.Health);
        if (settings.Fleet.Planner.Assembly != "")
        {
            Diagnostics.Add("planner", () => FleetHealth.Planner(Agent.PlannerFault));
        }
    }

    public RosNode Node { get; }

    /// <summary>Read it freely. Commands go through the node's methods, which also act on their outcome.</summary>
    public ShuttleAgent Agent { get; }

    public FleetState Fleet => Agent.Fleet;

    public LiveSettings<ShuttleNodeSettings> Settings { get; }

    public NodeDiagnostics Diagnostics { get; }

    public RiderDoor Door { get; }

    public DriverDesk Driver { get; }

    /// <summary>Whether a rider is on board who has not yet said where to.</summary>
    public bool AwaitsDestination => Agent.Duty.AwaitsDestination;

    private RosTime Now => Node.Clock.Now;

    /// <param name="destination">The map's id of a node.</param>
    public RequestRideResponse Hail(int destination) => Door.Hail(destination, Party.One);

    /// <summary>Ends the ride where the shuttle is.</summary>
    public TriggerResponse EndRide()
    {
        var ended = Agent.EndRide(Now);
        Act();
        return new(ended, ended ? "Stopping to let the rider off." : "No rider is on board.");
    }

    public SetBoolResponse SetInService(bool inService) => Driver.SetInService(inService);

    /// <summary>Keeps the shuttle still until it is released, as while a door is open.</summary>
    public void Hold(bool held)
    {
        Agent.Hold(held, Now);
        Act();
    }

    /// <summary>Keeps the shuttle still until a hail is taken. Its end does not release an open door's hold.</summary>
    public void HoldForDestination(bool awaited)
    {
        Agent.AwaitDestination(awaited, Now);
        Act();
    }

    /// <summary>Shares the last evidence and stops the vehicle. Call it once the node no longer spins.</summary>
    public void Stop()
    {
        Agent.Flush(Now);
        Send();
        navigator.Halt();
    }

    private void ServeSeats()
    {
        Node.Serve("request_seats", (RequestSeatsRequest request) =>
        {
            var party = new Party(Math.Max(1, (int)request.People), request.Wheelchair);
            var (success, message) = Door.Hail(request.Destination, party);
            return new RequestSeatsResponse(success, message);
        });
        Node.Serve("change_destination", (RequestRideRequest request) => Door.Redirect(request.Destination));
        Node.Serve("meet_caller", (SetBoolRequest request) => Door.Meet(request.Data));
        link.JoinCalls();
        plans = Node.Advertise<ShuttlePlanMessage>(FleetTopics.Plans, Qos.Default);
    }

    /// <summary>
    /// A navigator that has been given no drive sees nothing wrong in standing. Nor is anything wrong in the tick
    /// between one stop and the drive to the next, when there is a route.
    /// </summary>
    private Health CheckNavigation() =>
        Agent is { Drive: null, Status.Activity: Activity.Riding, Destination: { } end } && Agent.Arrivals(Now) is []
            ? new(
                DiagnosticLevel.Error,
                $"A rider is on board, and no open route leads to node {Fleet.Campus[end].MapId}. Open a link, or "
                + "call cancel_ride.")
            : navigator.Health;

    private void Receive(FleetMessage message)
    {
        Agent.Receive(message, Now);
        if (message is GoalOrder or CallBatch)
        {
            Act();
        }
    }

    private void Act()
    {
        navigator.Update(Agent, Now);
        Send();
        if (Agent.Status is var status && status.Activity != loggedActivity)
        {
            loggedActivity = status.Activity;
            Node.Log.Info($"{status.Activity}{(status.Goal is { } goal ? $": {goal.Reason}" : "")}.");
        }
    }

    private void Send()
    {
        while (Agent.Outbox.TryDequeue(out var message))
        {
            switch (message)
            {
                case ShuttleCondition condition:
                    battery.Tell(condition);
                    link.Share(condition);
                    break;
                case ShuttlePlan plan:
                    plans?.Publish(link.CallEncoder.Encode(plan));
                    break;
                case ShuttleStatus status:
                    conduct.See(status, Now);
                    statuses.Publish(link.Encoder.Encode(status));
                    break;
                default:
                    link.Share(message);
                    break;
            }
        }
    }
}
