using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Node;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Gazebo;

/// <summary>Has the customer who has waited longest ask each free shuttle that comes near for a ride.</summary>
internal sealed class Hailing
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly RosNode node;
    private readonly Stage stage;
    private readonly Func<double> scenarioS;
    private readonly Dictionary<string, ServiceClient<RequestRideRequest, RequestRideResponse>> shuttles;
    private readonly Dictionary<string, Person> asking = [];

    public Hailing(RosNode node, Stage stage, Func<double> scenarioS)
    {
        this.node = node;
        this.stage = stage;
        this.scenarioS = scenarioS;
        shuttles = stage.Shuttles.Select((_, i) => GazeboNames.Shuttle(i)).ToDictionary(
            name => name, name => node.Connect<RequestRideRequest, RequestRideResponse>($"/{name}/request_ride"));
        node.Subscribe<ShuttleStatusMessage>(FleetTopics.Status, FleetTopics.Listening, Hear);
    }

    private void Hear(ShuttleStatusMessage status)
    {
        var name = status.Sender.Name;
        if (status.Activity is not (Activity.Idle or Activity.Exploring or Activity.ToPost or Activity.Waiting)
            || asking.ContainsKey(name) || !shuttles.TryGetValue(name, out var shuttle) || shuttle.Matched == 0)
        {
            return;
        }

        var (role, customer) = FirstInLine(new Point(status.Pose.Position.X, status.Pose.Position.Y));
        if (customer?.Route.Ride is not var (kerb, destination))
        {
            return;
        }

        var (from, to) = (stage.Scenario.Campus[kerb].MapId, stage.Scenario.Campus[destination].MapId);
        asking[name] = customer;
        shuttle.Call(new RequestRideRequest(to), Patience, answer =>
        {
            asking.Remove(name);
            if (answer is { Success: true })
            {
                role.Board(customer);
                node.Log.Info($"{name} picks up a rider at node {from}, for node {to}.");
            }
        });
    }

    private (Role Role, Person? Customer) FirstInLine(Point shuttle)
    {
        var (campus, rangeM) = (stage.Scenario.Campus, stage.Scenario.Settings.Fleet.Shuttle.HailRangeM);
        return stage.Roles.Select(role => (role, customer: role.WaitingAt(scenarioS())))
            .Where(one => one.customer?.Route.Ride is var (kerb, _) && !asking.ContainsValue(one.customer)
                && campus[kerb].Position.DistanceTo(shuttle) <= rangeM)
            .OrderBy(one => one.customer!.HailS)
            .FirstOrDefault();
    }
}
