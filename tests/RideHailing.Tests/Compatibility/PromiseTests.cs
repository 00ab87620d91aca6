using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Compatibility;

/// <summary>Whatever release 0.1.0 offered is still there. Additions pass; removals and changes do not.</summary>
internal sealed class PromiseTests
{
    private readonly ProgramSurface program = new(Release.Current);

    [Test]
    public void The_released_commands_and_flags_remain() => Promises.AreKept("commands", program.Commands());

    [Test]
    public void The_released_JSON_keys_and_CSV_columns_remain() => Promises.AreKept("outputs", program.Outputs());

    [Test]
    public void The_released_messages_have_the_same_fields() => Promises.AreKept("messages", program.Messages());

    [Test]
    public void The_released_library_keeps_its_members() => Promises.AreKept("members", program.Library());

    [Test]
    public void The_released_settings_routes_and_metrics_remain()
    {
        using var fleet = new ProcessFleet(startS: 1000);
        fleet.AddCoordinator(Release.Current, "hq");
        fleet.AddShuttle(Release.Current, "a", x: 25);
        NodeSurface[] nodes = [new(fleet, "hq", "coordinator"), new(fleet, "a", "shuttle")];

        fleet.RunUntil(() => fleet.Statuses.GetValueOrDefault("a") is { OrderNumber: > 0 });

        Promises.AreKept("settings", nodes.SelectMany(node => node.Settings()));
        Promises.AreKept("routes", nodes.SelectMany(node => node.Routes(Promises.Of("routes"))));
        Promises.AreKept("metrics", nodes.SelectMany(node => node.Metrics()));
    }

    [TestCase("coordinator", "planner.name:=sensing")]
    [TestCase("shuttle", "navigation.mode:=goal-pose")]
    [TestCase("shuttle", "navigation.mode:=advisory")]
    public void A_peer_of_each_released_topic_and_service_is_matched(string command, string setting)
    {
        var promised = Promises.Of("endpoints").Select(line => line.Split(' '))
            .Where(words => words[0] == "both" || words[0] == command || words[0] == setting).ToList();
        using var domain = new DdsDomain();
        using var peer = new CycloneTransport(new NodeName("peer"), domain.Options);
        using var node = Release.Current.Start(
            domain, command, "--map", ProcessFleet.StreetMap, "--ros-args", "-r", "__ns:=/a", "-r", "__node:=n",
            "-p", "use_sim_time:=true", "-p", "ros.transport:=embedded", "-p", setting);

        // One at a time, or the peer's own endpoints would match each other.
        foreach (var words in promised)
        {
            using var endpoint = Counterpart(peer, role: words[1], name: words[2], type: words[3], qos: words[^1]);
            Eventually.Holds(() => endpoint.Matched > 0, text: string.Join(' ', words));
        }

        Assert.That(promised, Has.Count.GreaterThan(15));
    }

    [Test]
    public void A_removal_a_change_and_a_narrower_range_each_break_a_promise()
    {
        string[] promised = ["kept", "removed", "key number", "wider from 1 to 5", "narrower from 1 to 5"];
        string[] offered = ["kept", "added", "key string", "wider from 0.5 to 1E+09", "narrower from 2 to 9"];

        Assert.That(
            Promises.Broken(promised, offered), Is.EqualTo(new[] { "removed", "key number", "narrower from 1 to 5" }));
    }

    private static IEndpoint Counterpart(CycloneTransport peer, string role, string name, string type, string qos)
    {
        var policy = new Qos(Reliable: qos != "best-effort", Latched: qos == "latched", Depth: 1);
        return role switch
        {
            "publishes" => peer.Subscribe(name, type, policy, _ => { }),
            "subscribes" => peer.Advertise(name, type, policy),
            _ => peer.Connect(name, type, (_, _) => { }),
        };
    }
}
