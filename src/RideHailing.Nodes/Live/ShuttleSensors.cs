using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Live;

/// <summary>Feeds a shuttle's agent from its track topics, tf and pose topic, and reports on each.</summary>
internal sealed class ShuttleSensors
{
    public const string DefaultTracks = "tracks";
    public const string DefaultPose = "odom";

    private readonly RosNode node;
    private readonly PerceptionSettings settings;
    private readonly Duration poseTimeout;
    private readonly PoseGate gate = new();
    private (RosTime Stamp, RosTime HeardAt)? latestPose;

    public ShuttleSensors(RosNode node, ShuttleAgent agent, PerceptionSettings settings, NodeDiagnostics diagnostics)
    {
        this.node = node;
        this.settings = settings;
        poseTimeout = agent.Fleet.Settings.Shuttle.PoseTimeout;
        var topics = settings.Topics.DefaultIfEmpty(DefaultTracks).ToArray();
        settings.Check(topics.Length);
        var adapter = new PerceptionAdapter(
            agent.Fleet.Campus,
            settings,
            agent.Fleet.Settings.Sensor,
            (stampS, pose) =>
            {
                var stamp = new RosTime(stampS) - node.Clock.Step;
                latestPose = (stamp, node.Clock.Now);
                gate.Pass(agent, pose, stamp, node.Clock.Now);
            },
            frame => agent.Observer.Observe(frame.Later(-node.Clock.Step)),
            node.Log.Warn)
        {
            People = agent.Observer.People,
        };
        adapter.WatchPoses((stream, position, stamp) =>
            gate.Judge(agent, stream, position, stamp - node.Clock.Step, node.Clock.Now));

        var latched = Qos.LatchedLast with { Depth = 100 };
        node.Subscribe("/tf_static", PerceptionAdapter.TfType, latched, adapter.Transforms("/tf_static", true));
        var streaming = Qos.SensorData with { Depth = 200 };
        node.Subscribe("/tf", PerceptionAdapter.TfType, streaming, adapter.Transforms("/tf", false));
        _ = new DiscoveredInput(
            node,
            settings.PoseTopic is "" ? DefaultPose : settings.PoseTopic,
            [PerceptionAdapter.OdometryType, PerceptionAdapter.PoseType],
            adapter.Poses);
        foreach (var (sensor, topic) in topics.Index())
        {
            var input = new DiscoveredInput(
                node, topic, PerceptionAdapter.TrackTypes, (name, type) => adapter.Tracks(sensor, name, type));
            diagnostics.Add($"tracker {topic}", () => CheckTracker(input, adapter));
        }

        var people = new PeopleHealth(agent.Observer, agent.Fleet.Settings.Sensor);
        diagnostics.Add("people", () => people.Check(node.Clock.Steady));
        diagnostics.Add("pose", CheckPose);
        diagnostics.Add("perception", () => adapter.Problems.FirstOrDefault() is { } problem
            ? new Health(DiagnosticLevel.Warn, problem)
            : new Health(DiagnosticLevel.Ok, "Nothing is being dropped."));
    }

    /// <summary>
    /// A tracker that is silent when it sees nobody is taken to run for as long as it has a publisher.
    /// </summary>
    private Health CheckTracker(DiscoveredInput input, PerceptionAdapter adapter)
    {
        var mayBeSilent = settings.SilentWhenEmpty && input.IsPublished;
        adapter.Inputs.FirstOrDefault(each => each.Topic == input.Name)?.IsRunning = mayBeSilent;
        return input.Check(mayBeSilent);
    }

    private Health CheckPose()
    {
        if (latestPose is not var (stamp, heardAt))
        {
            return new Health(
                DiagnosticLevel.Error,
                $"Nothing places '{settings.BaseFrame}' in '{settings.MapFrame}'. Provide tf or pose.topic.");
        }

        if (gate.IsShut(node.Clock.Now))
        {
            return new Health(
                DiagnosticLevel.Error,
                $"The pose jumped by {gate.JumpM:F0} m, so the shuttle stands until it settles. If this lasts, "
                + "another vehicle may be publishing under this name.");
        }

        var age = node.Clock.Now - stamp;
        var (level, message) =
            age.Abs <= poseTimeout ? (DiagnosticLevel.Ok, "The pose is fresh.")
            : (heardAt - stamp).Abs <= poseTimeout ? (DiagnosticLevel.Error, $"The pose is {age.Seconds:F0} s old.")
            : (DiagnosticLevel.Error,
                $"Poses are stamped {(stamp - heardAt).Seconds:F0} s from this node's clock. "
                + "Check use_sim_time on every node.");
        return new Health(level, message, new KeyValue("age_s", $"{age.Seconds:F2}"));
    }
}
