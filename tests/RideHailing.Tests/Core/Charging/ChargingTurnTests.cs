using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Fleet;
using RideHailing.Core.Service;
using RideHailing.Simulation.World;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Charging;

/// <summary>Two shuttles on a street of eleven nodes, with one plug at each end and a depot in the middle.</summary>
internal sealed class ChargingTurnTests
{
    private readonly Dictionary<FaultHost, double> levels = [];
    private FaultFleet fleet = null!;
    private double cap;

    private FaultHost A => fleet.Shuttles[0];

    private FaultHost B => fleet.Shuttles[1];

    [Test]
    public void A_shuttle_that_is_disabled_on_its_way_gives_up_its_plug([Values] bool losesItsPose)
    {
        Start("always", 0.15, 0.5);
        Until(() => A.Agent!.Condition.HasPlug);

        A.Sensing = !losesItsPose;
        A.Agent!.SetInService(losesItsPose, A.Now);

        Assert.That(Until(() => !B.Fleet.Conditions.Of(A.Name, B.Now)!.HasPlug), Is.LessThan(15));
    }

    [Test]
    public void At_night_the_emptiest_shuttle_holds_nobody_up_if_it_has_no_pose()
    {
        Start("12:00-13:00", 0.4, 0.6);
        A.Sensing = false;

        Until(() => levels[B] > 0.7);
    }

    [Test]
    public void A_battery_that_is_set_to_stop_short_is_charged_once_a_night()
    {
        Start("12:00-13:00", 0.7, 1);
        cap = 0.85;
        Until(() => A.Agent!.Condition.Wish == ChargeWish.Leave);
        Until(() => A.Agent!.Condition.Wish == ChargeWish.None);

        Assert.That(fleet.RunUntil(() => A.Agent!.Condition.Wish != ChargeWish.None, 900, Charge), Is.Null);
    }

    [Test]
    public void An_order_to_a_charger_that_is_out_of_range_is_carried_out_at_a_nearer_one()
    {
        Start("always", 0.03, 1);
        var far = new Errand(ErrandKind.Charge, new NodeId(10));
        var desk = fleet.Coordinators[0];

        desk.Fleet.Give(desk.Fleet.Directives.Draft(DirectiveKind.Shuttle, A.Name, desk.Now) with { Errand = far });

        Until(() => A.Agent!.Condition.Plugged);
        Assert.That(A.Vehicle!.Pose.Position.X, Is.LessThan(10));
    }

    [Test]
    public void A_post_ends_at_closing_even_for_a_shuttle_that_was_switched_off_then()
    {
        Start("00:00-00:30", 1, 1);
        var (desk, post) = (fleet.Coordinators[0], new Errand(ErrandKind.Post, new NodeId(7)));
        desk.Fleet.Give(desk.Fleet.Directives.Draft(DirectiveKind.Shuttle, A.Name, desk.Now) with { Errand = post });
        Until(() => A.Agent!.Condition.Errand == post);
        fleet.Run(5, Charge);

        fleet.Hosts.ForEach(host => host.Kill());
        fleet.NowS += 86400;
        fleet.Started().Run(30, Charge);

        Assert.That(A.Agent!.Condition.Errand, Is.Default);
    }

    [Test]
    public void A_parked_shuttle_whose_pose_wavers_logs_no_distance()
    {
        var agent = new ShuttleAgent("a", 1, FaultFleet.SmallCampus, new());
        var random = new Random(1);

        for (var timeS = 0.0; timeS < 600; timeS += 0.05)
        {
            agent.UpdatePose(new(new(0.05 * random.NextDouble(), 0.05 * random.NextDouble()), 0), new(timeS));
        }

        agent.Flush(new(600));
        Assert.That(agent.Fleet.Journal.Entries, Is.Empty);
    }

    private void Start(string hours, double a, double b)
    {
        var street = FaultFleet.Grid(columns: 11, rows: 1);
        var nodes = street.Nodes.Select((node, i) => node with { Chargers = i % 10 == 0 ? 1 : 0, IsDepot = i == 5 });
        var campus = new CampusGraph(nodes, street.Links.Select(link => link.Spec));
        fleet = new FaultFleet(seed: 1, shuttles: 2, coordinators: 1, campus)
        {
            Settings = new()
            {
                Battery = new() { RangeKm = 10 },
                Service = new() { HoursText = hours },
                Vehicle = VehicleSettings.Point,
            },
        };
        (A.Vehicle, B.Vehicle) = (new PointVehicle(new(new(150, 0), 0)), new PointVehicle(new(new(300, 0), 0)));
        (levels[A], levels[B], cap) = (a, b, 1);
        fleet.Started().Run(1, Charge);
    }

    private double Until(Func<bool> condition) =>
        fleet.RunUntil(condition, 1500, Charge) ?? throw new AssertionException("It never came about.");

    private void Charge()
    {
        foreach (var host in fleet.Shuttles)
        {
            var plugged = host.Agent!.Condition.Wish == ChargeWish.Charge;
            var gains = plugged && levels[host] < cap;
            levels[host] += gains ? 0.0005 : 0;
            var status = gains ? PowerStatus.Charging : plugged ? PowerStatus.NotCharging : PowerStatus.Discharging;
            host.Agent.Battery.Read(new(Math.Min(1, levels[host]), status), host.Now);
        }
    }
}
