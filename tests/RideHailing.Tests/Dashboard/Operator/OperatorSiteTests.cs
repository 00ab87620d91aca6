using System.Net;
using System.Text.Json;
using RideHailing.Core.Campus;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;
using RideHailing.Dashboard.Operator;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Dashboard.Operator;

internal sealed class OperatorSiteTests
{
    [Test]
    public void An_empty_map_says_why()
    {
        using var served = new ServedFleet();
        var site = served.Serve(served.Fleet.AddCoordinator());
        void Expect(string? title) => served.Json(site, "api/fleet", fleet => title
            == (fleet.GetProperty("notice") is { ValueKind: JsonValueKind.Object } notice
                ? notice.GetProperty("title").GetString()
                : null));

        Expect("Waiting for the clock");
        served.Fleet.Run(2);
        Expect("No shuttle has been heard");
        served.Fleet.AddShuttle("lost", x: 0, new CampusGraph([new(1, new(0, 0))], []));
        served.Fleet.Run(2);
        Expect("The shuttles are on another map");
        var shuttle = served.Fleet.AddShuttle("a", x: 0).Shuttle;
        served.Fleet.Run(3);
        Expect(null);
        served.Fleet.Graph.Remove(shuttle.Node);
        served.Fleet.Run(8);
        Expect("Every shuttle has fallen silent");
    }

    [Test]
    public void Links_show_the_flow_that_was_seen_and_nothing_where_nobody_looked()
    {
        using var served = new ServedFleet();
        served.Fleet.AddShuttle("a", x: 25).Street.Parked = true;
        var site = served.Serve(served.Fleet.AddCoordinator());
        served.Fleet.Run(300);

        var flow = served.Json(site, "api/demand").GetProperty("flow").Deserialize<double?[]>()!;

        // Six walkers a minute go east, and the prior's empty minute pulls five minutes of that down by a sixth.
        Assert.That(flow[0], Is.EqualTo(5).Within(0.5));
        Assert.That(flow[1], Is.LessThan(0.05));
        Assert.That(flow[4..], Has.All.Null);
        Assert.That(served.Get(site, "api/forecast?id=11").Status, Is.EqualTo(HttpStatusCode.NotFound));
    }

    [Test]
    public void The_shuttles_diagnostics_are_heard_only_while_a_page_is_open()
    {
        using var served = new ServedFleet();
        var site = served.Serve(served.Fleet.AddCoordinator());
        using var publisher = served.Fleet.Graph.Probe.Advertise(
            "/diagnostics", "diagnostic_msgs/msg/DiagnosticArray", RideHailing.Ros.Transport.Qos.Default);
        served.Get(site, "metrics");
        Assert.That(publisher.Matched, Is.Zero);

        served.Json(site, "api/fleet");
        Assert.That(publisher.Matched, Is.EqualTo(1));

        served.Fleet.Run(31);
        Assert.That(publisher.Matched, Is.Zero);
    }

    [Test]
    public void A_shuttle_that_does_not_answer_is_not_reported_as_out_of_service()
    {
        using var served = new ServedFleet();
        var shuttle = served.Fleet.AddShuttle("a", x: 0).Shuttle;
        var site = served.Serve(served.Fleet.AddCoordinator());
        served.Fleet.Run(3);
        served.Fleet.Graph.Remove(shuttle.Node);

        var (status, text) = served.Post(site, "api/service", new { Shuttle = "a", InService = false }, running: true);

        Assert.That(status, Is.EqualTo(HttpStatusCode.Conflict));
        Assert.That(text, Does.Contain("No answer on /a/set_in_service"));
    }

    [Test]
    public void A_forecasts_bars_are_few_and_sum_to_one_however_busy_the_node()
    {
        var random = new Random(9);
        for (var trial = 0; trial < 100; trial++)
        {
            var evidence = new EvidenceTotals(Street.Campus);
            (evidence.Walkers[0], evidence.WindowS[0]) = (Math.Pow(10, random.Next(5)), random.Next(1, 3000));
            (evidence.Pickups[0], evidence.Others[0]) = (random.Next(50), random.Next(50));
            var beliefs = new Beliefs(Street.Campus, new(), evidence);

            var view = ForecastView.Of(beliefs, new NodeId(0), 300);

            Assert.That(view.Bars, Has.Length.InRange(6, 24));
            Assert.That(view.Bars.Sum(), Is.EqualTo(1).Within(1e-9));
            var first = Enumerable.Range(0, view.BarWidth).Sum(beliefs.Forecast(new NodeId(0), 300).Probability);
            Assert.That(view.Bars[0], Is.EqualTo(first).Within(1e-9));
        }
    }
}
