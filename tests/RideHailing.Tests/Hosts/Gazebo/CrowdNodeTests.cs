using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Hosts.Gazebo;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Hosts.Gazebo;

/// <summary>The crowd against models that obey their commands and report one by one, as in Harmonic.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class CrowdNodeTests : IDisposable
{
    private static readonly Point Station = new(185, 75);

    private readonly TestGraph graph = new();
    private readonly GazeboScene scene = SmallCampus.GazeboScene();
    private readonly CrowdNode crowd;
    private readonly Vector3[] places;
    private readonly List<Twist>[] commands;
    private readonly Publisher<TFMessage> tf;
    private readonly Publisher<ClockMessage> clock;
    private int frames;

    public CrowdNodeTests()
    {
        var node = graph.Add(new NodeName("crowd"), useSimTime: true);
        crowd = new CrowdNode(node, scene);
        _ = new HailGenerator(node, scene, () => scene.ScenarioTime(node.Clock.Now.Seconds));
        places = [.. scene.Actors.Select(actor => actor.PlaceAt(scene.ScenarioTime(0)))];
        commands = [.. places.Select((_, i) => graph.Listen<Twist>(GazeboNames.PersonCommands(i)))];
        tf = graph.Probe.Advertise<TFMessage>(GazeboNames.PeoplePlaces, Qos.Default);
        clock = graph.Probe.Advertise<ClockMessage>("/clock", Qos.Default);
    }

    private Header Now => new(Time.FromSeconds(frames * 0.1), "map");

    private IEnumerable<(string Name, Point At)> Out =>
        places.Index().Where(model => ActorSchedule.IsAboveGround(model.Item.Z))
        .Select(model => (GazeboNames.Person(model.Index), new Point(model.Item.X, model.Item.Y)));

    public void Dispose() => graph.Dispose();

    [Test]
    public void Whoever_is_above_the_ground_is_where_the_scenario_has_them()
    {
        var furthestM = 0.0;
        graph.Run(200, () =>
        {
            Step();
            foreach (var (actor, at) in scene.Actors.Zip(places).Where(
                model => ActorSchedule.IsAboveGround(model.Second.Z)))
            {
                var due = actor.PlaceAt(scene.ScenarioTime(Now.Stamp.Seconds));
                furthestM = Math.Max(furthestM, double.Hypot(due.X - at.X, due.Y - at.Y));
            }
        });
        Assert.That(furthestM, Is.InRange(1e-6, 0.5));
    }

    [Test]
    public void Its_tracks_are_the_people_within_range_of_the_shuttle()
    {
        crowd.PublishTracks();
        var tracks = graph.Listen<Detection3DArray>("/shuttle2/tracks");
        graph.Run(30, Step);
        var here = Out.First().At + new Point(19, 0);
        graph.Probe.Advertise<Odometry>("/shuttle2/odom", Qos.Default)
            .Publish(new(Now, "base_link", new(PoseMessage.Planar(here.X, here.Y, 1)), new(default(Twist))));
        graph.Settle();
        Assert.That(
            tracks.Single().Detections.Select(one =>
                (one.Id, new Point(one.Bbox.Center.Position.X, one.Bbox.Center.Position.Y))),
            Is.EquivalentTo(Out.Where(one => one.At.DistanceTo(here) <= 20)).And.Not.EquivalentTo(Out));
    }

    [TestCase(19, true, true)]
    [TestCase(19, false, true)]
    [TestCase(21, true, false)]
    public void A_customer_hails_a_shuttle_in_range_and_leaves_the_kerb_if_taken(double awayM, bool takes, bool hails)
    {
        var asked = new List<int>();
        graph.Probe.Serve("/shuttle1/request_ride", (RequestRideRequest request) =>
        {
            asked.Add(request.Destination);
            return new RequestRideResponse(takes, "");
        });
        bool IsWaiting(ActorSchedule actor) => actor.WaitingAt(scene.ScenarioTime(Now.Stamp.Seconds)) is not null;
        graph.RunUntil(() => scene.Actors.Any(IsWaiting), Step);
        var model = scene.Actors.ToList().FindIndex(IsWaiting);
        graph.Run(2, Step);

        var status = new ShuttleStatus(new Sender("shuttle1", 1, 1), 1, Activity.Exploring)
        {
            Pose = new Pose(Station - new Point(awayM, 0), 0),
        };
        graph.Probe.Advertise<ShuttleStatusMessage>(FleetTopics.Status, Qos.Default)
            .Publish(new FleetEncoder(scene.Scenario.Campus).Encode(status));
        graph.Run(2, Step);
        Assert.That(asked, Is.EqualTo(Enumerable.Repeat(3, hails ? 1 : 0)));
        Assert.That(ActorSchedule.IsAboveGround(places[model].Z), Is.EqualTo(!(hails && takes)));
    }

    [Test]
    public void A_model_of_another_world_is_reported()
    {
        tf.Publish(new([new(Now, "person499", default)]));
        graph.Settle();
        Assert.That(graph.Log, Does.Contain("same scenario, map and seed"));
    }

    private void Step()
    {
        frames++;
        for (var i = 0; i < places.Length; i++)
        {
            var (at, by) = (places[i], commands[i].LastOrDefault().Linear);
            places[i] = new Vector3(at.X + (by.X * 0.1), at.Y + (by.Y * 0.1), at.Z + (by.Z * 0.1));
            tf.Publish(new([new(Now, GazeboNames.Person(i), new(places[i], Quaternion.Identity))]));
        }

        clock.Publish(new ClockMessage(Now.Stamp));
    }
}
