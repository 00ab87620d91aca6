using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Node;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Gazebo;

/// <summary>Has the customer who has waited longest ask each free shuttle that comes near for a ride.</summary>
internal sealed class HailGenerator
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly RosNode node;
    private readonly GazeboScene scene;
    private readonly Func<double> scenarioS;
    private readonly Dictionary<string, ServiceClient<RequestRideRequest, RequestRideResponse>> shuttles;
    private readonly Dictionary<string, Person> asking = [];

    public HailGenerator(RosNode node, GazeboScene scene, Func<double> scenarioS)
    {
        this.node = node;
        this.scene = scene;
        this.scenarioS = scenarioS;
        shuttles = scene.Shuttles.Select((_, i) => GazeboNames.Shuttle(i)).ToDictionary(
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

        var (actor, customer) = FirstInLine(new Point(status.Pose.Position.X, status.Pose.Position.Y));
        if (customer?.Route.Ride is not var (kerb, destination))
        {
            return;
        }

        var (from, to) = (scene.Scenario.Campus[kerb].MapId, scene.Scenario.Campus[destination].MapId);
        asking[name] = customer;
        shuttle.Call(new RequestRideRequest(to), Patience, answer =>
        {
            asking.Remove(name);
            if (answer is { Success: true })
            {
                actor.Board(customer);
                node.Log.Info($"{name} picks up a rider at node {from}, for node {to}.");
            }
        });
    }

    private (ActorSchedule ActorSchedule, Person? Customer) FirstInLine(Point shuttle)
    {
        var (campus, rangeM) = (scene.Scenario.Campus, scene.Scenario.Settings.Fleet.Shuttle.HailRangeM);
        return scene.Actors.Select(actor => (actor, customer: actor.WaitingAt(scenarioS())))
            .Where(one => one.customer?.Route.Ride is var (kerb, _) && !asking.ContainsValue(one.customer)
                && campus[kerb].Position.DistanceTo(shuttle) <= rangeM)
            .OrderBy(one => one.customer!.HailS)
            .FirstOrDefault();
    }
}
