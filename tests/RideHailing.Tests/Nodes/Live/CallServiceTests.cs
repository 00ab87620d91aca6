using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class CallServiceTests
{
    private StreetFleet fleet;
    private Street street;

    [SetUp]
    public void Start()
    {
        fleet = new StreetFleet();
        street = fleet.AddShuttle("east", x: 10).Street;
        street.Parked = true;
        fleet.AddCoordinator();
        fleet.Run(5);
    }

    [TearDown]
    public void Stop() => fleet.Dispose();

    [Test]
    public void A_call_by_service_ends_in_a_pick_up_and_an_arrival_and_its_ticket_is_never_published()
    {
        var heard = new List<byte>();
        fleet.Graph.Probe.Subscribe(
            "/fleet/calls", "ride_hailing_msgs/msg/Calls", Qos.Default, bytes => heard.AddRange(bytes));

        var (success, ticket, status) = Call("20", "40");

        Assert.That((success, status.Shuttle, status.FromNode), Is.EqualTo((true, "east", 20)));
        Assert.That(status.NextInS, Is.InRange(10, 20));
        street.Parked = false;
        fleet.RunUntil(() => Ask("follow_call", ticket).Status.Stage == CallStage.Here);
        Assert.That(fleet.Graph.Call<SetBoolRequest, SetBoolResponse>("/east/meet_caller", new(true)).Success);
        fleet.RunUntil(() => Ask("follow_call", ticket).Status.Stage == CallStage.Arrived);
        Assert.That(street.X, Is.EqualTo(180).Within(10));
        Assert.That(System.Text.Encoding.Latin1.GetString([.. heard]), Does.Contain("east").And.Not.Contain(ticket));
        Assert.That(fleet.Graph.Log, Does.Not.Contain(ticket));
    }

    [Test]
    public void Only_its_own_ticket_cancels_a_call()
    {
        var ticket = Call("20", "40").Ticket;

        Assert.That(Ask("cancel_call", ticket[1..]) is { Success: false, Status.Stage: CallStage.Unknown });
        Assert.That(Ask("cancel_call", ticket) is { Success: true, Status.Stage: CallStage.Cancelled });
        Assert.That(Ask("cancel_call", ticket).Success, Is.False);
    }

    [TestCase("20", "20", 1, "same stop")]
    [TestCase("nowhere", "20", 1, "matches no place")]
    [TestCase("20", "99", 1, "matches no place")]
    [TestCase("20", "40", 2, "No shuttle with room")]
    [TestCase("20", "40", 200, "at most 60")]
    public void A_call_that_cannot_be_served_gets_a_plain_no(string from, string to, byte people, string why)
    {
        var answer = Call(from, to, people);

        Assert.That((answer.Success, answer.Ticket), Is.EqualTo((false, "")));
        Assert.That(answer.Status.Message, Does.Contain(why));
    }

    [Test]
    public void A_party_hails_and_corrects_its_destination_by_service()
    {
        RequestSeatsResponse Hail(byte people) =>
            fleet.Graph.Call<RequestSeatsRequest, RequestSeatsResponse>("/east/request_seats", new(40, people, false));
        var statuses = fleet.Graph.Listen<ShuttleStatusMessage>("/fleet/status");

        Assert.That(Hail(2).Message, Does.Contain("cannot carry"));
        Assert.That(Hail(0).Success);
        var changed = fleet.Graph.Call<RequestRideRequest, RequestRideResponse>("/east/change_destination", new(30));

        Assert.That(changed.Success);
        Assert.That(statuses[^1].Goal.Nodes[^1], Is.EqualTo(30));
    }

    private CallRideResponse Call(string from, string to, byte people = 1) =>
        fleet.Graph.Call<CallRideRequest, CallRideResponse>("/coordinator/call_ride", new(from, to, people, false));

    private FollowCallResponse Ask(string service, string ticket) =>
        fleet.Graph.Call<FollowCallRequest, FollowCallResponse>($"/coordinator/{service}", new(ticket));
}
