using RideHailing.Core.Campus;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Hosts.Gazebo;

/// <summary>Walks the pedestrian models of a stage about Gazebo, by velocity commands.</summary>
internal sealed class CrowdNode
{
    public const string DefaultName = "crowd";

    // A model heads for where its person will be this much later, which also makes up for late or lost commands.
    private const double AheadS = 0.5;
    private const double SmallestChangeMps = 0.02;

    private readonly RosNode node;
    private readonly GazeboScene scene;
    private readonly Dictionary<string, Model> models;

    public CrowdNode(RosNode node, GazeboScene scene)
    {
        this.node = node;
        this.scene = scene;
        models = scene.Actors.Index().ToDictionary(
            actor => GazeboNames.Person(actor.Index),
            actor =>
                new Model(actor.Item, node.Advertise<Twist>(GazeboNames.PersonCommands(actor.Index), Qos.Default)));

        // Through ros_gz_bridge each person comes in a message of their own.
        var qos = Qos.SensorData with { Depth = models.Count + 1 };
        node.Subscribe<TFMessage>(GazeboNames.PeoplePlaces, qos, message => Array.ForEach(message.Transforms, Steer));
    }

    /// <summary>Gives each shuttle the people whom Gazebo has in its range, where its camera is not bridged.</summary>
    public void PublishTracks()
    {
        foreach (var name in scene.Shuttles.Select((_, i) => GazeboNames.Shuttle(i)))
        {
            var tracks = node.Advertise<Detection3DArray>($"/{name}/tracks", Qos.Default);
            node.Subscribe<Odometry>($"/{name}/odom", Qos.SensorData, odometry => tracks.Publish(SeenFrom(odometry)));
        }
    }

    private Detection3DArray SeenFrom(Odometry shuttle)
    {
        var (header, from) = (shuttle.Header, new Point(shuttle.Pose.Pose.Position.X, shuttle.Pose.Pose.Position.Y));
        var seen = new List<Detection3D>();
        foreach (var (name, model) in models)
        {
            if (model.PositionAt(header.Stamp.Seconds) is { } at
                && at.DistanceTo(from) <= scene.Scenario.Settings.Fleet.Sensor.RangeM)
            {
                seen.Add(Detection3D.Person(header, name, at.X, at.Y));
            }
        }

        return new Detection3DArray(header, [.. seen]);
    }

    private void Steer(TransformStamped place)
    {
        if (models.TryGetValue(place.ChildFrameId, out var model))
        {
            model.Steer(place, scene.ScenarioTime(place.Header.Stamp.Seconds));
        }
        else
        {
            node.Log.WarnSparingly(
                "stranger", "Gazebo has a person whom this crowd lacks. Give both the same scenario, map and seed.");
        }
    }

    private sealed class Model(ActorSchedule actor, Publisher<Twist> commands)
    {
        private TransformStamped? latest;
        private Vector3 velocity;

        /// <summary>Null while it is under the ground.</summary>
        public Point? PositionAt(double gazeboS) =>
            latest?.Transform.Translation is { } at && ActorSchedule.IsAboveGround(at.Z)
                ? new Point(at.X, at.Y) + (new Point(velocity.X, velocity.Y) * (gazeboS - latest.Header.Stamp.Seconds))
                : null;

        public void Steer(TransformStamped place, double timeS)
        {
            var (at, to) = (place.Transform.Translation, actor.PlaceAt(timeS + AheadS));
            var wish = new Vector3((to.X - at.X) / AheadS, (to.Y - at.Y) / AheadS, (to.Z - at.Z) / AheadS);
            var change = Math.Abs(wish.X - velocity.X) + Math.Abs(wish.Y - velocity.Y) + Math.Abs(wish.Z - velocity.Z);

            // Repeating it each second serves a Gazebo that had not yet heard of us.
            var due = place.Header.Stamp.Sec != latest?.Header.Stamp.Sec;
            latest = place;
            if (double.IsFinite(change) && (due || change > SmallestChangeMps))
            {
                velocity = wish;
                commands.Publish(new Twist(velocity, default));
            }
        }
    }
}
