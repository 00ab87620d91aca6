using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Node;

namespace RideHailing.Tests.Nodes.Navigation;

/// <summary>An agent and its navigator, driving a <see cref="SimulatedNav2"/>.</summary>
internal sealed class ShuttleOnNav2 : TestShuttle
{
    public ShuttleOnNav2(
        TestGraph graph, CampusGraph campus, string name, Func<RosNode, SimulatedNav2> nav2,
        NavigationSettings settings)
        : base(campus, new FleetSettings { SelfDispatch = Duration.Zero }, name)
    {
        Nav2 = nav2(graph.Add(new NodeName("nav2", $"/{name}")));
        Navigator = settings.CreateNavigator(graph.Add(new NodeName("shuttle", $"/{name}")), campus, "map", "humble");
        Pose = Nav2.Pose;
    }

    public SimulatedNav2 Nav2 { get; }

    public INavigator Navigator { get; }

    public Activity Activity => Agent.Status.Activity;

    /// <summary>Every link that it has told the fleet to avoid, by the ids of its ends.</summary>
    public HashSet<(int, int)> Avoided { get; } = [];

    /// <summary>The links that it drove, away from junctions, each in the direction in which it faced.</summary>
    public List<(int, int)> Driven { get; } = [];

    public double DistanceTo(int node) => Pose.Position.DistanceTo(Campus.Nodes[node].Position);

    public void Step()
    {
        Nav2.Step();
        Pose = Nav2.Pose;
        NowS += 0.1;
        Tick();
        Navigator.Update(Agent, new RosTime(NowS));
        Avoided.UnionWith(Agent.Status.Avoided.Select(link => (Campus[link].Spec.From, Campus[link].Spec.To)));
        if (Nav2.SpeedMps > 1 && Campus.Nodes.All(node => node.Position.DistanceTo(Pose.Position) > 12))
        {
            var link = Campus.Links.MinBy(each => each.Path.Project(Pose.Position).OffM)!;
            var along = Math.Cos(Pose.Yaw - link.Path.At(link.Path.Project(Pose.Position).AlongM).Yaw) > 0;
            var ends = along ? (link.Spec.From, link.Spec.To) : (link.Spec.To, link.Spec.From);
            Driven.AddRange(Driven.Count > 0 && Driven[^1] == ends ? [] : [ends]);
        }
    }
}
