using System.Net;
using System.Net.Sockets;
using System.Text;
using RideHailing.Dashboard.Hosting;
using RideHailing.Nodes.Live;

namespace RideHailing.Tests.Dashboard.Hosting;

internal sealed class WebHostTests
{
    private const string Risk = """{"risk": 0.9}""";

    private ServedFleet served = null!;
    private CoordinatorNode coordinator = null!;
    private Uri site = null!;

    private bool RiskChanged => coordinator.Settings.Current.Fleet.Planner.Risk == 0.9;

    [SetUp]
    public void Start()
    {
        served = new ServedFleet();
        coordinator = served.Fleet.AddCoordinator();
        site = served.Serve(coordinator);
    }

    [TearDown]
    public void Stop() => served.Dispose();

    [TestCase("Host", "localhost:9000", 200)]
    [TestCase("Host", "[::1]:9000", 200)]
    [TestCase("Sec-Fetch-Site", "same-origin", 200)]
    [TestCase("Host", "rebound.example", 403)]
    [TestCase("Host", "127.0.0.1.rebound.example", 403)]
    [TestCase("Origin", "http://other.example", 403)]
    [TestCase("Origin", "http://127.0.0.1:1", 403)]
    [TestCase("Origin", "null", 403)]
    [TestCase("Sec-Fetch-Site", "cross-site", 403)]
    [TestCase("Sec-Fetch-Site", "same-site", 403)]
    public void Only_the_page_itself_and_local_programs_can_read_or_command(string header, string value, int status)
    {
        foreach (var request in new[] { new(HttpMethod.Get, new Uri(site, "api/fleet")), Command(Risk) })
        {
            request.Headers.Add(header, value);
            Assert.That((int)served.Send(request).StatusCode, Is.EqualTo(status));
        }

        Assert.That(RiskChanged, Is.EqualTo(status == 200));
    }

    [TestCase(Risk, "text/plain", 415)]
    [TestCase(Risk, "application/x-www-form-urlencoded", 415)]
    [TestCase("", "application/json", 400)]
    [TestCase("null", "application/json", 400)]
    [TestCase("{}", "application/json", 400)]
    [TestCase("""{"risk": "high"}""", "application/json", 400)]
    [TestCase("""{"risk": 7}""", "application/json", 409)]
    public void A_bad_command_is_refused_and_changes_nothing(string body, string type, int status)
    {
        var before = coordinator.Settings.Current;

        Assert.That((int)served.Send(Command(body, type)).StatusCode, Is.EqualTo(status));
        Assert.That(coordinator.Settings.Current, Is.SameAs(before));
    }

    [Test]
    public void A_command_past_the_size_limit_is_refused()
    {
        var response = served.Send(Command(Risk.PadRight(WebHost.MaxBodyBytes + 1)));

        Assert.That((response.StatusCode, RiskChanged), Is.EqualTo((HttpStatusCode.RequestEntityTooLarge, false)));
    }

    [Test]
    public void Damaged_commands_are_never_a_fault_of_the_server()
    {
        var random = new Random(9);
        const string Whole = """{"fromNode": 10, "toNode": 20, "closed": true, "bothWays": true}""";
        served.Fleet.Run(5);
        var statuses = Enumerable.Range(0, 100).Select(_ =>
        {
            var body = Whole.Remove(random.Next(Whole.Length), 1)
                .Insert(random.Next(Whole.Length), random.GetString("{}[]\",:-09e.\\ ", random.Next(3)));
            return (int)served.Send(Command(body, path: "api/link")).StatusCode;
        });

        Assert.That(statuses.Distinct().ToArray(), Is.SubsetOf(new[] { 200, 400, 409 }).And.Contain(400));
    }

    [Test]
    public void A_connection_past_the_limit_is_closed_at_once()
    {
        var clients = Enumerable.Range(0, AccessControl.MaxConnections + 1)
            .Select(_ => new TcpClient(site.Host, site.Port)).ToList();
        int Closed() => clients.Count(client => client.Client.Poll(0, SelectMode.SelectRead));

        Eventually.Holds(() => Closed() > 0);
        var closed = Closed();
        clients.ForEach(client => client.Dispose());

        Assert.That(closed, Is.EqualTo(1));
    }

    [Test]
    public void The_page_may_load_nothing_from_elsewhere_and_be_framed_by_nobody()
    {
        var headers = served.Send(new(HttpMethod.Get, site)).Headers;

        Assert.That(
            headers.GetValues("Content-Security-Policy").Single(),
            Does.StartWith("default-src 'none'").And.Contain("frame-ancestors 'none'").And.Not.Contain("unsafe"));
    }

    [TestCase("api/fleet", null, 401)]
    [TestCase("metrics", null, 401)]
    [TestCase("metrics", "Bearer 0123456789abcde", 401)]
    [TestCase("metrics", "Bearer 0123456789abcdef", 200)]
    [TestCase("healthz", null, 200)]
    [TestCase("/", null, 200)]
    public void With_a_token_any_host_name_will_do_but_all_data_needs_the_token(string path, string? given, int status)
    {
        using var folder = new ScratchFolder();
        site = served.Serve(new DashboardSettings { TokenFile = folder.Write("token", "\uFEFF0123456789abcdef\r\n") })!;
        var request = new HttpRequestMessage(HttpMethod.Get, new Uri(site, path));
        request.Headers.Host = "van.example";
        if (given is not null)
        {
            request.Headers.Add("Authorization", given);
        }

        Assert.That((int)served.Send(request).StatusCode, Is.EqualTo(status));
        Assert.That(served.Send(Command(Risk)).StatusCode, Is.EqualTo(HttpStatusCode.Unauthorized));
    }

    private HttpRequestMessage Command(string body, string type = "application/json", string path = "api/risk") =>
        new(HttpMethod.Post, new Uri(site, path)) { Content = new StringContent(body, Encoding.UTF8, type) };
}
