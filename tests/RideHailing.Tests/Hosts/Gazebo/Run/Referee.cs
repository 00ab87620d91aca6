using RideHailing.Hosts.Gazebo;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>
/// Records a run, and lets Gazebo take each step only once every node has dealt with the last. A node does one thing
/// at a time, so its answer to a parameter query shows that. The run then goes as fast as the machine allows.
/// </summary>
internal sealed class Referee : IDisposable
{
    /// <summary>The run has a network to itself, so any domain will do.</summary>
    public const int DomainId = 0;

    private const long StepNs = 200_000_000;

    private readonly RosNode node;
    private readonly Action watchProcesses;
    private readonly Publisher<ClockMessage> limits;
    private readonly List<ServiceClient<GetParameterTypesRequest, GetParameterTypesResponse>> nodes;

    public Referee(Recording recording, IEnumerable<string> nodeNames, Action watchProcesses)
    {
        this.watchProcesses = watchProcesses;
        var name = new NodeName("referee");
        node = new RosNode(name, new CycloneTransport(name, new DdsOptions(DomainId)), new() { UseSimTime = true });
        limits = node.Advertise<ClockMessage>("/gazebo/run_until", Qos.Default);
        nodes =
        [
            .. nodeNames.Select(peer =>
                node.Connect<GetParameterTypesRequest, GetParameterTypesResponse>($"{peer}/get_parameter_types")),
        ];
        node.Subscribe<TFMessage>(GazeboNames.PeoplePlaces, FleetTopics.Listening, recording.Add);
        node.Subscribe<EvidenceMessage>(FleetTopics.Evidence, FleetTopics.Listening, recording.Add);
        node.Subscribe<ShuttleStatusMessage>(FleetTopics.Status, FleetTopics.Listening, recording.Add);
        foreach (var shuttle in recording.Shuttles)
        {
            node.Subscribe<Odometry>($"/{shuttle.Name}/odom", FleetTopics.Listening, shuttle.Add);
        }
    }

    /// <summary>Returns once Gazebo and the nodes are up, and the condition holds.</summary>
    public void AwaitStart(Func<bool> ready)
    {
        Await(() => node.Clock.IsRunning && limits.Matched > 0);
        nodes.ForEach(peer => Await(() => peer.Matched > 0));
        Await(ready);
    }

    public void RunUntil(double endS)
    {
        for (var limitNs = StepNs; limitNs <= endS * 1e9; limitNs += StepNs)
        {
            var behind = nodes.Count;
            nodes.ForEach(peer => Query(peer, () => behind--));
            Await(() => behind == 0);
            limits.Publish(new ClockMessage(Time.FromNanoseconds(limitNs)));
            Await(() => node.Clock.Stamp.Nanoseconds >= limitNs);
        }
    }

    public void Dispose() => node.Dispose();

    // A first query is lost if the server has not yet found the way back.
    private static void Query(ServiceClient<GetParameterTypesRequest, GetParameterTypesResponse> peer, Action done) =>
        peer.Call(new([]), TimeSpan.FromSeconds(2), answer => (answer is null ? () => Query(peer, done) : done)());

    private void Await(Func<bool> condition) => Eventually.Holds(condition, () =>
    {
        watchProcesses();
        node.SpinOnce(TimeSpan.FromMilliseconds(100));
    });
}
