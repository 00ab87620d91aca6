using RideHailing.Core.Charging;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class OperatorServiceTests
{
    private DepotFleet fleet;

    private string Actions => string.Join('\n', fleet.Coordinator.Fleet.Journal.Actions.Select(entry => entry.Text));

    [SetUp]
    public void Start()
    {
        fleet = new DepotFleet();
        fleet.RunUntil(() => fleet.Shuttle.Agent.Status.Activity == Activity.Waiting);
    }

    [TearDown]
    public void Stop() => fleet.Dispose();

    [Test]
    public void A_stopped_fleet_sets_its_rider_down_and_then_takes_no_ride_and_no_goal_until_it_resumes()
    {
        Assert.That(fleet.Hail(20).Success);

        Assert.That(Trigger("stop_fleet").Message, Does.Not.Contain("may not stop"));
        fleet.Run(90);

        Assert.That(fleet.Street.X, Is.EqualTo(60).Within(7));
        Assert.That(fleet.Hail(40).Message, Does.Contain("stopped"));
        Assert.That(Book("20", "40").Status.Message, Does.Contain("stopped"));
        Trigger("resume_fleet");
        fleet.RunUntil(() => fleet.Street.X > 170);
        Assert.That(Actions, Is.EqualTo("The service was resumed.\nThe service was stopped."));
    }

    [Test]
    public void A_stop_lets_down_a_caller_who_is_still_waiting_and_tells_them()
    {
        var ticket = Book("10", "30").Ticket;

        Trigger("stop_fleet");
        fleet.Run(3);

        Assert.That(
            fleet.Coordinator.Calls.Follow(ticket).Status.Message, Does.Contain("after all").And.Contain("stopped"));
        Assert.That(Actions, Does.Contain("A ride was booked from stop 10 to stop 30."));
    }

    [Test]
    public void A_posted_shuttle_takes_hails_and_returns_to_its_post_until_it_is_released()
    {
        Assert.That(Send(ErrandKind.Post, "20").Success);
        fleet.RunUntil(() => fleet.Shuttle.Agent.Condition.IsThere);
        Assert.That(Book("30", "40").Success, Is.False);

        Assert.That(fleet.Hail(10).Success);
        fleet.RunUntil(() => fleet.Street.X < 10);
        fleet.Run(60);
        Assert.That(fleet.Street.X, Is.EqualTo(60).Within(7));

        Send(ErrandKind.None);
        fleet.RunUntil(() => fleet.Street.X > 170);
    }

    [Test]
    public void A_shuttle_that_is_sent_home_stays_there_out_of_service()
    {
        Send(ErrandKind.Depot);
        fleet.Run(90);

        Assert.That(
            (fleet.Street.X < 10, fleet.Shuttle.Agent.Status.Activity), Is.EqualTo((true, Activity.OutOfService)));
        Assert.That(fleet.Diagnostic("duty"), Is.EqualTo("At the depot."));
    }

    [Test]
    public void An_order_to_charge_is_carried_out_once()
    {
        fleet.Battery = (0.7f, PowerStatus.Discharging);
        Send(ErrandKind.Charge);
        fleet.RunUntil(() => fleet.Wishes is [.., { Wish: ChargeWish.Charge }]);

        fleet.Battery = (0.95f, PowerStatus.Charging);
        fleet.RunUntil(() => fleet.Wishes[^1].Wish == ChargeWish.Leave);
        fleet.Battery = (0.95f, PowerStatus.Discharging);

        fleet.RunUntil(() => fleet.Street.X > 170);
    }

    [TestCase("b", ErrandKind.Depot, "", "No shuttle called")]
    [TestCase("a", ErrandKind.Charge, "30", "There is no charger at")]
    [TestCase("a", ErrandKind.Post, "the moon", "matches no place")]
    [TestCase("a", ErrandKind.Break, "", "The errand must be")]
    public void An_order_that_makes_no_sense_is_refused(string shuttle, ErrandKind errand, string place, string why)
    {
        var answer = Send(errand, place, shuttle);

        Assert.That((answer.Success, Actions), Is.EqualTo((false, "")));
        Assert.That(answer.Message, Does.Contain(why));
    }

    [Test]
    public void A_whole_street_closes_with_a_warning_and_opens_by_itself_but_for_a_link_that_was_closed_before()
    {
        fleet.Hail(10);
        fleet.Run(2);

        var preview = Close(new("RUE DE L'ETE", 0, 0, "00:19", Reopen: false, DryRun: true));
        Assert.That(preview.Warnings, Has.Some.Contains("A rider on a cannot reach stop 10"));
        Assert.That(preview.Warnings, Has.Some.Contains("these stops: stop 30, stop 40"));
        Assert.That(fleet.Coordinator.Fleet.Closures.Links, Is.Empty);

        fleet.Coordinator.SetLinkClosed(new(30, 40, Closed: true, BothWays: false));
        Assert.That(Close(new("", 30, 20, "00:19", false, false)).Message, Does.Contain("opens at 00:19"));
        fleet.Run(2);
        Assert.That(fleet.Shuttle.Fleet.Closures.Links, Has.Count.EqualTo(4));

        fleet.RunUntil(() => fleet.Shuttle.Fleet.Closures.Links.Count == 1);
        Assert.That(fleet.Coordinator.Node.Clock.Now.Seconds, Is.EqualTo(19 * 60).Within(3));
        Assert.That(Actions, Does.StartWith("Rue de l'Été is open again"));
    }

    [Test]
    public void A_street_with_no_name_is_reopened_by_the_name_that_it_was_given()
    {
        var name = Close(new("", 10, 20, "", false, false)).Message.Split(" is closed")[0];
        Assert.That(fleet.Coordinator.Fleet.Closures.Links, Has.Count.EqualTo(2));

        Assert.That(Close(new(name, 0, 0, "", Reopen: true, false)).Success);

        Assert.That(fleet.Coordinator.Fleet.Closures.Links, Is.Empty);
    }

    [TestCase("Rue", "", "It has Rue de l'Été")]
    [TestCase("Rue de l'Été", "5pm", "is not a time")]
    [TestCase("Rue de l'Été", "1970-01-01 00:01", "has passed")]
    public void A_closure_that_is_unclear_closes_nothing(string street, string until, string why)
    {
        Assert.That(Close(new(street, 0, 0, until, false, false)).Message, Does.Contain(why));
        Assert.That(fleet.Coordinator.Fleet.Closures.Links, Is.Empty);
    }

    [Test]
    public void A_driver_reports_a_blocked_street_and_rests_once_the_rider_is_off()
    {
        fleet.Hail(10);
        fleet.RunUntil(() => fleet.Street.X < 160);

        var report = fleet.Graph.Call<ReportBlockedRequest, ReportBlockedResponse>("/a/report_blocked", new(true));
        fleet.Graph.Call<SetBoolRequest, SetBoolResponse>("/a/take_break", new(true));
        fleet.Run(90);

        Assert.That(report.Message, Does.Contain("from node 30 to node 20"));
        Assert.That(fleet.Coordinator.Fleet.Roster.Find("a")!.Status.Avoided, Has.One.Items);
        Assert.That((fleet.Street.X < 10, fleet.Hail(30).Success), Is.EqualTo((true, false)));
        Assert.That(Actions, Does.Contain("asked for a break").And.Contain("blocked"));
        fleet.Graph.Call<SetBoolRequest, SetBoolResponse>("/a/take_break", new(false));
        fleet.RunUntil(() => fleet.Street.X > 170);
    }

    [Test]
    public void At_closing_a_shuttle_ends_its_ride_and_goes_home_and_at_opening_it_sets_out()
    {
        // The simulated clock starts at 00:16:40.
        using var late = new DepotFleet(new() { Service = new() { HoursText = "00:00-00:17, 00:19-09:00" } });
        late.Run(15);
        Assert.That(late.Hail(20).Success);

        late.RunUntil(() => late.Street.X < 10);
        Assert.That(late.Shuttle.Fleet.Journal.Entries.Count(entry => entry.State == RideState.Done), Is.EqualTo(1));
        Assert.That(late.Hail(40).Message, Is.EqualTo("The service is closed. It resumes at 00:19."));

        late.RunUntil(() => late.Street.X > 20);
        Assert.That(late.Shuttle.Node.Clock.Now.Seconds, Is.InRange(19 * 60, (19 * 60) + 10));
    }

    private TriggerResponse Trigger(string service) =>
        fleet.Graph.Call<TriggerRequest, TriggerResponse>($"/coordinator/{service}", new());

    private CallRideResponse Book(string from, string to) =>
        fleet.Graph.Call<CallRideRequest, CallRideResponse>("/coordinator/book_ride", new(from, to, 1, false));

    private SendShuttleResponse Send(ErrandKind errand, string place = "", string shuttle = "a") =>
        fleet.Graph.Call<SendShuttleRequest, SendShuttleResponse>(
            "/coordinator/send_shuttle", new(shuttle, errand, place));

    private CloseStreetResponse Close(CloseStreetRequest request) =>
        fleet.Graph.Call<CloseStreetRequest, CloseStreetResponse>("/coordinator/close_street", request);
}
