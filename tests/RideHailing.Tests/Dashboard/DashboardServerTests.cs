using System.Net;
using System.Net.Sockets;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Settings;

namespace RideHailing.Tests.Dashboard;

internal sealed class DashboardServerTests
{
    [Test]
    public void Nodes_on_one_machine_each_find_a_loopback_port_of_their_own()
    {
        using var served = new ServedFleet();

        Uri[] sites = [.. Enumerable.Range(0, 3).Select(_ => served.Serve(new DashboardSettings())!)];

        Assert.That(sites.Select(site => site.Port), Is.Unique);
        Assert.That(sites.Select(site => site.Host), Has.All.EqualTo("127.0.0.1"));
        Assert.That(sites.Select(site => served.Get(site, "healthz")), Has.All.EqualTo((HttpStatusCode.OK, "ok\n")));
    }

    [Test]
    public void A_node_whose_port_is_taken_warns_runs_on_and_listens_once_the_port_is_free()
    {
        using var served = new ServedFleet();
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        var port = ((IPEndPoint)squatter.LocalEndpoint).Port;

        Assert.That(served.Serve(new DashboardSettings { Port = port }), Is.Null);
        served.Fleet.Run(5);
        Assert.That(served.Fleet.Graph.Log, Does.Contain($"cannot listen on 127.0.0.1:{port}").And.Contain("Leading"));

        squatter.Stop();
        Eventually.Holds(() =>
        {
            served.Fleet.Graph.Settle();
            return served.Fleet.Graph.Log.Contains($"is at http://127.0.0.1:{port}/", StringComparison.Ordinal);
        });
        Assert.That(served.Get(new Uri($"http://127.0.0.1:{port}"), "/").Text, Does.StartWith("<!doctype html>"));
    }

    [Test]
    public void A_page_that_is_turned_off_has_no_address()
    {
        using var served = new ServedFleet();

        Assert.That(served.Serve(new DashboardSettings { Enabled = false }), Is.Null);
    }

    [Test]
    public void A_node_that_has_stopped_is_not_healthy()
    {
        using var served = new ServedFleet();
        var coordinator = served.Fleet.AddCoordinator();
        var site = served.Serve(coordinator);

        served.Fleet.Graph.Remove(coordinator.Node);

        Assert.That(served.Get(site, "healthz").Status, Is.EqualTo(HttpStatusCode.ServiceUnavailable));
    }

    [TestCase("0.0.0.0", "needs a token")]
    [TestCase("192.0.2.7", "needs a token")]
    [TestCase("\"::\"", "needs a token")]
    [TestCase("8080", "must be an IP address")]
    [TestCase("127.0.0.1:8080", "must be an IP address")]
    [TestCase("\"[::1]:8080\"", "must be an IP address")]
    [TestCase("shuttle.example", "must be an IP address")]
    public void An_address_is_refused_unless_it_is_loopback_or_has_a_token(string address, string message)
    {
        var given = SettingsLoader.ParseArguments(["-p", $"dashboard.address:={address}"]).Parameters("/coordinator");

        Assert.That(
            () => new SettingsBinder<CoordinatorNodeSettings>(new()).Apply(new(), given),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains(message));
    }

    [TestCase("")]
    [TestCase("too-short")]
    [TestCase("two lines of secret\nwords, which is one too many")]
    public void A_file_that_holds_no_token_is_refused_without_being_quoted(string text)
    {
        using var served = new ServedFleet();
        using var folder = new ScratchFolder();
        var path = folder.Write("token", text);

        var error = Assert.Throws<InvalidDataException>(() => served.Serve(new DashboardSettings { TokenFile = path }));

        Assert.That(error.Message, Does.StartWith(path).And.Not.Contain("secret").And.Not.Contain("too-short"));
    }

    [Test]
    public void Metrics_count_riders_and_show_a_silent_shuttle_as_stale()
    {
        using var served = new ServedFleet();
        var (a, b) = (served.Fleet.AddShuttle("a", x: 0).Shuttle, served.Fleet.AddShuttle("b", x: 180).Shuttle);
        var (fleet, own) = (served.Serve(served.Fleet.AddCoordinator()), served.Serve(a));
        served.Fleet.Run(3);
        a.Hail(40);
        served.Fleet.Graph.Remove(b.Node);
        served.Fleet.Run(8);

        var lines = served.Get(fleet, "metrics").Text.Split('\n');

        Assert.That(lines, Is.SupersetOf(new[]
        {
            "# TYPE ridehail_riders_total counter",
            "ridehail_riders_total{shuttle=\"a\"} 1",
            "ridehail_shuttle_stale{shuttle=\"a\"} 0",
            "ridehail_shuttle_stale{shuttle=\"b\"} 1",
            "ridehail_shuttles{activity=\"boarding\"} 1",
            "ridehail_diagnostic_level{check=\"peers\"} 1",
            "ridehail_leading 1",
        }));
        var ownLines = served.Get(own, "metrics").Text.Split('\n');
        Assert.That(ownLines, Does.Contain("ridehail_riders_total{shuttle=\"a\"} 1"));
        Assert.That(ownLines, Has.One.Match("^ridehail_people_counted_total [1-9]"));
        Assert.That(ownLines, Does.Contain("ridehail_people_not_counted_total{reason=\"too_fast\"} 0"));

        var declared = lines.Concat(ownLines).Where(line => line.StartsWith("# TYPE", StringComparison.Ordinal));
        var documented = File.ReadLines(Repository.PathOf("docs/dashboard.md"))
            .Where(line => line.StartsWith("| `ridehail_", StringComparison.Ordinal));
        Assert.That(
            documented.Select(line => line.Split('`', '{')[1]),
            Is.EquivalentTo(declared.Select(line => line.Split(' ')[2]).Distinct()));
    }
}
