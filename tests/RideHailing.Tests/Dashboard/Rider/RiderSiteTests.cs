using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using RideHailing.Core.Rides;
using RideHailing.Dashboard;
using RideHailing.Dashboard.Operator;
using RideHailing.Dashboard.Rider;
using RideHailing.Nodes.Live;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Dashboard.Rider;

internal sealed class RiderSiteTests
{
    private static readonly RiderPageSettings Behind = new() { Enabled = true, Proxies = ["127.0.0.1"] };

    private ServedFleet served = null!;
    private CoordinatorNode coordinator = null!;
    private ShuttleNode shuttle = null!;
    private Uri site = null!;

    [SetUp]
    public void Start() => served = new ServedFleet();

    [TearDown]
    public void Stop() => served.Dispose();

    [Test]
    public async Task It_listens_only_when_asked_to()
    {
        await using var page = DashboardServer.StartForRiders(served.Fleet.AddCoordinator());

        Assert.That(await page.Address, Is.Null);
    }

    [Test]
    public void It_has_none_of_the_operators_files_queries_or_commands()
    {
        Open(Behind);
        var staff = OperatorSite.For(coordinator, new());
        var (_, riders) = RiderSite.For(coordinator, Behind);

        Assert.That(riders.Queries.Keys, Is.EqualTo(new[] { "/api/campus", "/api/hours" }));
        string[] commands = ["/api/search", "/api/call", "/api/ride", "/api/ride/cancel"];
        Assert.That(riders.Commands.Keys, Is.EquivalentTo(commands));
        var answers = staff.Queries.Keys.Except(riders.Queries.Keys).Append("/operator.js")
            .Select(path => served.Get(site, path).Status)
            .Concat(staff.Commands.Keys.Select(path => served.Post(site, path, new { }).Status));
        Assert.That(answers.ToList(), Has.Count.GreaterThan(10).And.All.EqualTo(HttpStatusCode.NotFound));
    }

    [Test]
    public void A_ride_is_seen_and_cancelled_only_with_its_own_ticket()
    {
        Open(Behind);
        var (mine, theirs) = (TicketOf(Call(from: 30, to: 40)), TicketOf(Call(from: 40, to: 20)));
        var nearly = mine[..^1] + (mine[^1] == '0' ? '1' : '0');

        Assert.That(mine, Does.Match("^[0-9a-f]{32}$").And.Not.EqualTo(theirs));
        Assert.That(Ride(mine).GetProperty("from").GetInt32(), Is.EqualTo(30));
        foreach (var guess in new[] { nearly, "", $"{CallCounter.HashOf(mine)}" })
        {
            Assert.That(Ride(guess).GetProperty("stage").GetString(), Is.EqualTo("unknown"));
            served.Post(site, "api/ride/cancel", new { Ticket = guess });
        }

        served.Fleet.Run(1);
        Assert.That(shuttle.Agent.Duty.Itinerary.Rides, Has.Count.EqualTo(2));

        Assert.That(served.Post(site, "api/ride/cancel", new { Ticket = mine }).Status, Is.EqualTo(HttpStatusCode.OK));
        served.Fleet.Run(1);
        Assert.That(shuttle.Agent.Duty.Itinerary.Rides.Single().Call?.Ticket, Is.EqualTo(CallCounter.HashOf(theirs)));
        Assert.That(served.Fleet.Graph.Log, Does.Not.Contain(mine).And.Not.Contain("192.0.2."));
    }

    [Test]
    public void A_driver_who_is_fetching_a_caller_is_not_told_to_set_anyone_down()
    {
        Open(Behind);
        TicketOf(Call(from: 20, to: 40));
        served.Fleet.Run(1);

        var next = served.Json(served.Serve(shuttle), "api/guidance").GetProperty("next");

        Assert.That(next.GetProperty("action").GetString(), Is.EqualTo("pick up the caller"));
    }

    [Test]
    public void A_call_that_is_sent_twice_brings_one_shuttle()
    {
        Open(Behind);
        var key = $"{Guid.NewGuid():N}";
        var first = TicketOf(Call(key: key));

        Assert.That(TicketOf(Call(key: key)), Is.EqualTo(first));
        Assert.That(coordinator.Calls.Book.Records.Count(), Is.EqualTo(1));
    }

    [TestCase(20, 20, 1, false, "Those two places have the same stop.")]
    [TestCase(20, 99, 1, false, "No shuttle stops there.")]
    [TestCase(20, 30, 0, false, "A party is 1 to")]
    [TestCase(20, 30, 257, false, "A party is 1 to")]
    [TestCase(20, 30, 9, false, "No shuttle in service has room for that many.")]
    [TestCase(20, 30, 1, true, "No shuttle in service has a wheelchair space.")]
    public void A_call_that_cannot_be_served_gets_a_plain_no(int from, int to, int people, bool wheelchair, string why)
    {
        Open(Behind);

        var (status, text) = Call(from, to, new Party(people, wheelchair));

        Assert.That(status, Is.EqualTo(HttpStatusCode.Conflict));
        Assert.That(text, Does.StartWith(why));
    }

    [Test]
    public void One_address_has_only_so_many_calls_waiting_and_all_together_only_so_many_more()
    {
        Open(Behind with { AddressWaitingCalls = 2, WaitingCalls = 3 });
        var first = TicketOf(Call());
        TicketOf(Call());

        Assert.That(Call().Status, Is.EqualTo(HttpStatusCode.TooManyRequests));
        TicketOf(Call(address: "192.0.2.2"));
        Assert.That(Call(address: "192.0.2.3").Status, Is.EqualTo(HttpStatusCode.TooManyRequests));

        served.Post(site, "api/ride/cancel", new { Ticket = first });
        TicketOf(Call());
        Assert.That(served.Fleet.Graph.Log, Does.Contain("because of rider_page.address_waiting_calls"));
    }

    [Test]
    public void An_address_that_no_listed_proxy_gave_is_not_believed()
    {
        Open(new() { Enabled = true, AddressCallsPerMin = 2 });
        TicketOf(Call(address: "192.0.2.1"));

        Assert.That(Call(address: "192.0.2.2").Status, Is.EqualTo(HttpStatusCode.TooManyRequests));
        Assert.That(served.Fleet.Graph.Log, Does.Contain("rider_page.proxies does not list"));
    }

    [Test]
    public void Past_the_limits_a_flood_is_refused_without_the_node_and_a_rider_is_still_answered()
    {
        Open(Behind with { AddressCallsPerMin = 2 });
        var ticket = TicketOf(Call());
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, MaxConnectionsPerServer = 8 });

        // The node does not spin meanwhile, so each of these answers has cost its thread nothing.
        var statuses = Task.WhenAll(Enumerable.Range(0, 1500).Select(async _ =>
        {
            using var request = Posting("api/search", new { Text = "gate" }, "192.0.2.1");
            using var response = await client.SendAsync(request);
            return response.StatusCode;
        })).Result;

        Assert.That(statuses.Distinct(), Is.EquivalentTo(new[] { HttpStatusCode.OK, HttpStatusCode.TooManyRequests }));
        Assert.That(Ride(ticket).GetProperty("stage").GetString(), Is.EqualTo("coming"));
        TicketOf(Call(address: "192.0.2.2"));
    }

    [Test]
    public async Task However_many_visitors_wait_on_a_busy_node_they_give_it_one_piece_of_work()
    {
        Open(Behind);
        var (_, riders) = RiderSite.For(coordinator, Behind);
        var before = riders.Questions;

        var answers = Enumerable.Range(0, 200).Select(i => riders.Commands[i % 2 == 0 ? "/api/ride" : "/api/call"](
            Request(new { Ticket = $"{i}", Key = $"{i:D32}", From = 20, To = 30, People = 1, Wheelchair = false }),
            CancellationToken.None)).ToList();

        Assert.That(riders.Questions - before, Is.EqualTo(1));
        Eventually.Holds(() => answers.TrueForAll(answer => answer.IsCompleted), () => served.Fleet.Run(0.1));
        var refused = (await Task.WhenAll(answers)).Count(reply => reply.Status == 429);
        Assert.That(coordinator.Calls.Book.Records.Count(), Is.EqualTo(100 - refused).And.InRange(10, 12));

        static HttpRequest Request(object body) => new DefaultHttpContext
        {
            Connection = { RemoteIpAddress = IPAddress.Loopback },
            Request = { Body = JsonContent.Create(body).ReadAsStream() },
        }.Request;
    }

    [Test]
    public void It_does_not_share_a_port_with_the_operators_page()
    {
        var node = served.Fleet.Graph.Add(new("coordinator"), useSimTime: true);
        var clashing = new CoordinatorNode(node, Street.Campus, new() { RiderPage = Behind with { Port = 8600 } });

        Assert.That(
            () => DashboardServer.StartForRiders(clashing),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains("rider_page.port 8600"));
    }

    private static string TicketOf((HttpStatusCode Status, string Text) answer)
    {
        Assert.That(answer.Status, Is.EqualTo(HttpStatusCode.OK), answer.Text);
        return JsonSerializer.Deserialize<JsonElement>(answer.Text).GetProperty("ticket").GetString()!;
    }

    private void Open(RiderPageSettings settings)
    {
        var node = served.Fleet.Graph.Add(new("coordinator"), useSimTime: true);
        coordinator = new CoordinatorNode(node, Street.Campus, new() { RiderPage = settings });
        (shuttle, var street) = served.AddShuttle("a", seats: 8);
        street.Parked = true;
        site = served.Keep(DashboardServer.StartForRiders(coordinator))!;
        served.Fleet.Run(3);
    }

    /// <summary>The address is only what a proxy in front would say that it heard. All goes over loopback.</summary>
    private HttpRequestMessage Posting(string path, object body, string address) =>
        new(HttpMethod.Post, new Uri(site, path))
        {
            Content = JsonContent.Create(body),
            Headers = { { Visitors.ForwardedFor, address } },
        };

    private (HttpStatusCode Status, string Text) Call(
        int from = 30, int to = 40, Party? party = null, string? key = null, string address = "192.0.2.1")
    {
        var (people, wheelchair) = (party?.People ?? 1, party?.Wheelchair ?? false);
        var body = new { Key = key ?? $"{Guid.NewGuid():N}", from, to, people, wheelchair };
        return ServedFleet.Read(served.Send(Posting("api/call", body, address)));
    }

    private JsonElement Ride(string ticket) => JsonSerializer.Deserialize<JsonElement>(
        ServedFleet.Read(served.Send(Posting("api/ride", new { ticket }, "192.0.2.1"))).Text).GetProperty("ride");
}
