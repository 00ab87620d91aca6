using System.Net;
using System.Net.Sockets;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Hosts.Demo;
using RideHailing.Ros.Node;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Hosts.Demo;

internal sealed class LiveDemoTests
{
    [Test]
    public void AtFullSpeedTheNodesKeepStepWithTheWorldAndLearnOfEveryRider()
    {
        using var domain = new DdsDomain();
        var paper = ScenarioFile.Paper();
        var scenario = paper with { Settings = paper.Settings with { Shuttles = 3, DurationS = 720 } };
        using var demo = new LiveDemo(scenario, new Seed(1, 0), domain.Id);
        var activities = new HashSet<Activity?>();
        var (lags, farthestOffM) = (0, 0.0);

        demo.Run(double.PositiveInfinity, Watch, CancellationToken.None);

        var evidence = EvidenceTotals.Of(scenario.Campus, demo.Coordinator.Fleet.Ledger);
        Assert.That(lags, Is.Zero);
        Assert.That(farthestOffM, Is.LessThan(scenario.Settings.Fleet.Shuttle.ArrivalRadiusM));
        Assert.That(activities, Is.SupersetOf((Activity[])[Activity.Exploring, Activity.Waiting, Activity.Riding]));
        Assert.That(demo.World.Served, Is.Positive.And.EqualTo(evidence.Pickups.Sum()));
        Assert.That(evidence.Walkers.Sum(), Is.GreaterThan(30));
        Assert.That(demo.Shuttles.SelectMany(shuttle => shuttle.Node.Dropped), Is.Empty);
        Assert.That(demo.World.Warnings, Is.Empty);

        void Watch()
        {
            foreach (var (vehicle, shuttle) in demo.World.Vehicles.Zip(demo.Shuttles))
            {
                activities.Add(vehicle.Status?.Activity);
                lags += shuttle.Node.Clock.Now.Seconds == demo.World.NowS
                    && shuttle.Agent.Pose?.Position == vehicle.Position
                    ? 0
                    : 1;
                var offM = scenario.Campus.Links.Min(link => link.Path.Project(vehicle.Position).OffM);
                farthestOffM = Math.Max(farthestOffM, offM);
            }
        }
    }

    [Test]
    public void CustomersHailCallAndShareAndTheFleetCountsEachRiderOnce()
    {
        using var domain = new DdsDomain();
        var paper = ScenarioFile.Paper();
        var fleet = paper.Settings.Fleet with { Shuttle = paper.Settings.Fleet.Shuttle with { Seats = 3 } };
        var settings = paper.Settings with { Shuttles = 3, DurationS = 720, CallShare = 0.4, Fleet = fleet };
        using var demo = new LiveDemo(paper with { Settings = settings }, new Seed(1, 0), domain.Id);
        var (world, fullest) = (demo.World, 0);

        demo.Run(
            double.PositiveInfinity,
            () => fullest = Math.Max(fullest, world.Vehicles.Max(vehicle => vehicle.OnBoard)),
            CancellationToken.None);

        Assert.That(new[] { world.Called, world.Served - world.Called, world.Shared }, Has.All.Positive);
        Assert.That(world.Served, Is.EqualTo(demo.Shuttles.Sum(shuttle => shuttle.Agent.Status.Riders)));
        Assert.That(fullest, Is.InRange(2, 3));
        Assert.That(world.Warnings, Is.Empty);
    }

    [Test]
    public void AShuttleThatRunsLowDrivesToAChargerAndItsBatteryFills()
    {
        using var domain = new DdsDomain();
        var paper = ScenarioFile.Paper();
        var fleet = paper.Settings.Fleet with { Battery = new() { RangeKm = 30 } };
        var settings = paper.Settings with { Shuttles = 1, DurationS = 500, BatteryStart = 0.19, Fleet = fleet };
        using var demo =
            new LiveDemo(UsualChargers.AddTo(paper with { Settings = settings }), new Seed(1, 0), domain.Id);

        demo.Run(double.PositiveInfinity, () => { }, CancellationToken.None);

        Assert.That(demo.Shuttles[0].Agent.Condition.Plugged);
        Assert.That(demo.Shuttles[0].Agent.Condition.Level, Is.GreaterThan(0.22));
    }

    [Test]
    public void ARunIsTheSameWhetherOrNotTheMachineHasTimeToSpareBetweenSteps()
    {
        var paper = ScenarioFile.Paper();
        var fleet = paper.Settings.Fleet with { Shuttle = paper.Settings.Fleet.Shuttle with { Seats = 3 } };
        var settings = paper.Settings with { DurationS = 200, CallShare = 0.4, Fleet = fleet };
        List<Point> Trace(int spareTurns)
        {
            using var domain = new DdsDomain();
            using var demo = new LiveDemo(paper with { Settings = settings }, new Seed(1, 0), domain.Id);
            RosNode[] nodes =
            [
                demo.Coordinator.Node,
                .. demo.Shuttles.Select(shuttle => shuttle.Node),
                .. demo.World.Vehicles.Select(vehicle => vehicle.Node),
            ];
            var trace = new List<Point>();
            void AfterStep()
            {
                trace.AddRange(demo.World.Vehicles.Select(vehicle => vehicle.Position));
                for (var turn = 0; turn < spareTurns; turn++)
                {
                    Array.ForEach(nodes, node => node.SpinOnce(TimeSpan.Zero));
                }
            }

            demo.Run(double.PositiveInfinity, AfterStep, CancellationToken.None);
            return trace;
        }

        Assert.That(Trace(spareTurns: 4), Is.EqualTo(Trace(spareTurns: 0)));
    }

    [Test]
    public void TheAutopilotReachesEveryNodeInTheTimeOfTheQuickestRoute()
    {
        var campus = ScenarioFile.Paper().Campus;
        var router = Router.ForShuttles(campus);
        var start = campus.Stops[0];
        foreach (var end in campus.Stops.Skip(1))
        {
            var follower = new PoseFollower(campus, new Pose(campus[start].Position, 0));
            Assert.That(follower.DriveTo(campus[end].Position));

            follower.Move(router.From(start).CostTo(end) - 0.1);
            Assert.That(follower.PosesLeft, Is.EqualTo(1));
            follower.Move(0.2);
            Assert.That(follower.Pose.Position.DistanceTo(campus[end].Position), Is.LessThan(1e-9));
        }
    }

    [Test]
    public void ADemoKeepsOutOfOtherDemosDomainsTheUsersAndThoseWithAParticipant()
    {
        using var first = new DemoDomain(null);
        int occupied;
        using var participant = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        using (var second = new DemoDomain($"{first.Id + 1}"))
        {
            occupied = second.Id;
            Assert.That(occupied, Is.Not.AnyOf(first.Id, first.Id + 1));
            participant.Bind(new IPEndPoint(IPAddress.Loopback, 7410 + (250 * occupied)));
        }

        using var third = new DemoDomain($"{first.Id + 1}");

        Assert.That(third.Id, Is.Not.AnyOf(first.Id, first.Id + 1, occupied));
    }
}
