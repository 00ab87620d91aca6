using System.Net;
using System.Text.Json;
using RideHailing.Dashboard;
using RideHailing.Dashboard.Onboard;
using RideHailing.Nodes.Live;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Dashboard.Onboard;

internal sealed class OnboardSiteTests
{
    private ServedFleet served = null!;
    private ShuttleNode shuttle = null!;
    private Street street = null!;
    private Uri site = null!;

    private IEnumerable<int> Destinations =>
        shuttle.Agent.Duty.Itinerary.Rides.Select(ride => Street.Campus[ride.To].MapId);

    [SetUp]
    public void Start()
    {
        served = new ServedFleet();
        (shuttle, street) = served.AddShuttle("a", seats: 3);
        site = served.Keep(DashboardServer.StartForRiders(shuttle))!;
        served.Fleet.Run(3);
    }

    [TearDown]
    public void Stop() => served.Dispose();

    [Test]
    public void A_rider_corrects_their_own_ride_and_can_neither_change_nor_end_anothers()
    {
        shuttle.Hail(40);
        served.Post(site, "api/ride", new { Destination = 20, People = 2 });
        var cabin = served.Json(site, "api/cabin");
        var own = cabin.GetProperty("correctable").GetString();
        var other = cabin.GetProperty("stops").EnumerateArray().Select(stop => stop.GetProperty("ride").GetString())
            .Single(ride => ride != own);

        Assert.That(cabin.GetProperty("whyClosed").GetString(), Is.EqualTo("The shuttle is full."));
        Assert.That(Redirect(other, 20), Is.EqualTo(HttpStatusCode.Conflict));
        Assert.That(Redirect(own, 30), Is.EqualTo(HttpStatusCode.OK));
        Assert.That(served.Post(site, "api/drop-off", new { }).Status, Is.EqualTo(HttpStatusCode.NotFound));
        Assert.That(Destinations, Is.EquivalentTo(new[] { 40, 30 }));

        street.Parked = true;
        served.Fleet.Run(OnboardSite.Patience.Seconds + 1);
        Assert.That(Redirect(own, 20), Is.EqualTo(HttpStatusCode.Conflict));
    }

    [Test]
    public void Someone_who_taps_and_walks_away_keeps_the_shuttle_for_a_minute()
    {
        served.Post(site, "api/board", new { OnBoard = true });

        served.Fleet.Run(OnboardSite.Patience.Seconds - 1);
        Assert.That(shuttle.AwaitsDestination);
        served.Fleet.Run(2);
        Assert.That(shuttle.AwaitsDestination, Is.False);
    }

    [Test]
    public void A_hold_that_staff_made_is_not_released_from_the_cabin()
    {
        shuttle.HoldForDestination(true);

        served.Post(site, "api/board", new { OnBoard = true });
        var (status, _) = served.Post(site, "api/board", new { OnBoard = false });
        served.Fleet.Run(OnboardSite.Patience.Seconds + 1);

        Assert.That((status, shuttle.AwaitsDestination), Is.EqualTo((HttpStatusCode.Conflict, true)));
        Assert.That(served.Json(site, "api/cabin").GetProperty("choosing").ValueKind, Is.EqualTo(JsonValueKind.True));
    }

    private HttpStatusCode Redirect(string? ride, int destination) =>
        served.Post(site, "api/redirect", new { ride, destination }).Status;
}
