using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>Judges a recording by Gazebo's poses and plain geometry. It uses neither tracks nor the observer.</summary>
internal sealed class GroundTruth(Scenario scenario, Recording recording)
{
    private const double SlowestWalkMps = 0.5;
    private const double KerbM = 2;
    private const double GettingInS = 3;

    public CampusGraph Campus => scenario.Campus;

    /// <summary>Where the scenario's customers hail.</summary>
    public Node BusyNode => NodeOf(Customers.From);

    public Node Destination => NodeOf(Customers.To);

    private RouteGroup Customers => scenario.Routes.Single(route => route.CustomerShare > 0);

    /// <summary>As a shuttle counts: each person once for each link that they walked while within its range.</summary>
    public int WalkersInView(ShuttleRecord shuttle)
    {
        var places = shuttle.Path.ToDictionary(step => step.Moment.Frame, step => step.Moment.Position);
        bool InView(Moment moment) => places.TryGetValue(moment.Frame, out var place)
            && place.DistanceTo(moment.Position) <= scenario.Settings.Fleet.Sensor.RangeM;
        return recording.People.Sum(walk => walk.Where(InView).Select(LinkWalked).OfType<Link>().Distinct().Count());
    }

    public IEnumerable<Node> NodesVisited(ShuttleRecord shuttle) =>
        Campus.Nodes.Where(node => shuttle.Path.Exists(step => IsAt(step.Moment, node)));

    public double FurthestOffPathM(ShuttleRecord shuttle) =>
        shuttle.Path.Max(step => Campus.Links.Min(link => link.Path.Project(step.Moment.Position).OffM));

    public double LongestWaitS(ShuttleRecord shuttle, Node node) => shuttle
        .Spells((moment, doing) => doing == Activity.Waiting && moment.IsStill && IsAt(moment, node))
        .Select(spell => spell[^1].TimeS - spell[0].TimeS).DefaultIfEmpty().Max();

    /// <summary>The rides that ended within the run.</summary>
    public IEnumerable<Ride> Rides(ShuttleRecord shuttle) =>
        shuttle.Spells((_, doing) => doing == Activity.Boarding)
            .Zip(shuttle.Spells((_, doing) => doing == Activity.Alighting))
            .Where(stops => stops.Second[^1] != shuttle.Path[^1].Moment)
            .Select(stops => new Ride(stops.First[^1], stops.Second[^1], SomeoneLeftKerb(stops.First[0].TimeS)));

    public bool IsAt(Moment moment, Node node) =>
        moment.Position.DistanceTo(node.Position) <= scenario.Settings.Fleet.Shuttle.ArrivalRadiusM;

    private bool SomeoneLeftKerb(double timeS) => recording.People.Exists(walk =>
        Math.Abs(walk[^1].TimeS - timeS) <= GettingInS && walk[^1].Position.DistanceTo(BusyNode.Position) <= KerbM);

    private Link? LinkWalked(Moment moment)
    {
        const double SameWay = 0.95;
        var speedMps = moment.Velocity.Length;
        return speedMps < SlowestWalkMps ? null : Campus.Links.FirstOrDefault(link =>
            link.Path.Project(moment.Position) is var (alongM, offM) && offM <= KerbM
            && alongM > KerbM && alongM < link.LengthM - KerbM
            && Point.FromAngle(link.Path.At(alongM).Yaw).Dot(moment.Velocity) >= SameWay * speedMps);
    }

    private Node NodeOf(int? mapId) => Campus[Campus.FindNode(mapId!.Value)!.Value];

    /// <param name="Boarded">The shuttle as boarding ended.</param>
    /// <param name="Alighted">The shuttle as alighting ended.</param>
    /// <param name="HadRider">Whether a pedestrian vanished from the busy kerb as boarding began.</param>
    internal sealed record Ride(Moment Boarded, Moment Alighted, bool HadRider);
}
