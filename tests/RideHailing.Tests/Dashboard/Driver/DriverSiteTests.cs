using System.Net;
using System.Text.Json;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;
using RideHailing.Nodes.Live;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Dashboard.Driver;

internal sealed class DriverSiteTests
{
    private ServedFleet served = null!;
    private ShuttleNode shuttle = null!;
    private Street street = null!;
    private Uri site = null!;

    [SetUp]
    public void Start()
    {
        served = new ServedFleet();
        (shuttle, street) = served.Fleet.AddShuttle("a", x: 0);
        site = served.Serve(shuttle);
        served.Fleet.Run(3);
    }

    [TearDown]
    public void Stop() => served.Dispose();

    [Test]
    public void A_shuttle_with_no_coordinator_guides_a_rider_to_the_destination()
    {
        served.Post(site, "api/board", new { OnBoard = true });
        var offered = served.Json(site, "api/destinations").EnumerateArray().Select(each => each.GetProperty("id"));
        Assert.That(offered.Select(id => id.GetInt32()), Is.EqualTo(new[] { 20, 30, 40 }));

        served.Post(site, "api/ride", new { Destination = 30 });
        served.Fleet.RunUntil(() => street.X > 20);

        var guidance = served.Json(site, "api/guidance");
        var next = guidance.GetProperty("next");
        Assert.That(next.GetProperty("action").GetString(), Is.EqualTo("go straight on"));
        Assert.That(next.GetProperty("inM").GetDouble(), Is.EqualTo(40).Within(2));
        Assert.That(next.GetProperty("leftM").GetDouble(), Is.EqualTo(100).Within(2));
        var way = guidance.GetProperty("way").Deserialize<double[][]>()!;
        Assert.That(way.Select(point => point[0]), Is.EqualTo(new[] { 20.0, 60, 120 }).Within(2));

        Assert.That(served.Post(site, "api/board", new { OnBoard = true }).Status, Is.EqualTo(HttpStatusCode.Conflict));
        served.Post(site, "api/drop-off", new { });
        Assert.That(shuttle.Agent.Status.Activity, Is.EqualTo(Activity.Alighting));
    }

    [Test]
    public void A_stale_pose_gives_no_guidance()
    {
        served.Post(site, "api/ride", new { Destination = 30 });
        served.Fleet.RunUntil(() => street.X > 20);

        street.Located = false;
        served.Fleet.Run(30);

        var guidance = served.Json(site, "api/guidance");
        Assert.That(guidance.GetProperty("activity").GetString(), Is.EqualTo("unlocated"));
        Assert.That(guidance.GetProperty("next").ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(guidance.GetProperty("way").GetArrayLength(), Is.Zero);
        Assert.That(guidance.GetProperty("destination").GetInt32(), Is.EqualTo(30));
    }

    [Test]
    public void A_blind_shuttle_is_alive_but_not_ready()
    {
        Assert.That(served.Get(site, "readyz"), Is.EqualTo((HttpStatusCode.OK, "ok\n")));

        street.Located = false;
        served.Fleet.Run(10);

        Eventually.Holds(() => served.Get(site, "readyz") is (HttpStatusCode.ServiceUnavailable, var text)
            && text.Contains("pose: The pose is"));
        Assert.That(served.Get(site, "healthz").Status, Is.EqualTo(HttpStatusCode.OK));
    }

    [Test]
    public void A_refused_destination_keeps_the_shuttle_waiting_for_another()
    {
        served.Post(site, "api/board", new { OnBoard = true });

        var answer = served.Post(site, "api/ride", new { Destination = 99 });

        Assert.That(answer, Is.EqualTo((HttpStatusCode.Conflict, "The map has no node 99.\n")));
        Assert.That(served.Json(site, "api/guidance").GetProperty("choosing").GetBoolean());
    }

    [Test]
    public void Choosing_a_destination_does_not_drive_off_with_a_door_open()
    {
        shuttle.Hold(true);
        served.Post(site, "api/board", new { OnBoard = true });
        served.Post(site, "api/ride", new { Destination = 30 });

        served.Fleet.Run(30);
        Assert.That(street.X, Is.Zero);

        shuttle.Hold(false);
        served.Fleet.Run(5);
        Assert.That(street.X, Is.Positive);
    }

    [Test]
    public void Cancelling_the_ride_frees_a_shuttle_whose_tablet_died_before_a_destination_was_chosen()
    {
        served.Post(site, "api/board", new { OnBoard = true });

        Assert.That(shuttle.EndRide().Success);

        Assert.That(shuttle.Agent.Status.Activity, Is.EqualTo(Activity.Alighting));
        Assert.That(shuttle.Hail(40).Success, Is.False);
        served.Fleet.RunUntil(() => shuttle.Agent.Status.Activity == Activity.Idle);
    }

    [Test]
    public void A_shuttle_with_no_battery_topic_leaves_a_charger_only_once_its_driver_says_it_is_unplugged()
    {
        var campus = DepotFleet.Campus;
        var (other, body) = served.Fleet.AddShuttle("b", x: 60, campus);
        var node = served.Fleet.Graph.Add(new("coordinator"), useSimTime: true);
        var (page, desk) = (served.Serve(other), new CoordinatorNode(node, campus, new()).Operator);
        served.Fleet.Run(10);
        desk.Send(new("b", ErrandKind.Charge, ""));
        served.Fleet.RunUntil(() => other.Agent.Condition.Plugged);
        Assert.That(served.Post(page, "api/unplugged", new { }).Status, Is.EqualTo(HttpStatusCode.Conflict));

        desk.Send(new("b", ErrandKind.Post, "40"));
        served.Fleet.Run(30);
        Assert.That(body.X, Is.LessThan(15));
        var condition = served.Json(page, "api/guidance").GetProperty("condition");
        Assert.That(condition.GetProperty("awaitsUnplugging").GetBoolean());

        served.Post(page, "api/unplugged", new { });
        served.Fleet.RunUntil(() => body.X > 60);
    }

    [Test]
    public void A_hail_from_elsewhere_answers_the_drivers_question()
    {
        served.Post(site, "api/board", new { OnBoard = true });

        shuttle.Hail(40);
        served.Fleet.Run(15);

        Assert.That((shuttle.AwaitsDestination, street.X > 0), Is.EqualTo((false, true)));
    }
}
