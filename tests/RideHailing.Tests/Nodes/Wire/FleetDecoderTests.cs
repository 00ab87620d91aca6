using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Transport;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Nodes.Wire;

internal sealed class FleetDecoderTests
{
    private static readonly FleetEncoder Encoder = new(Street.Campus);
    private static readonly FleetDecoder Decoder = new(Street.Campus);
    private static readonly Sender Sender = new("east/a", 7, Street.Campus.Fingerprint);
    private static readonly Authority Claim = new(3, Sender.Source);
    private static readonly Goal Route = new(GoalKind.Route, [new(0), new(1)], "to look");
    private static readonly Closures Closed = new(2, [new(1), new(4)]);

    private static readonly ShuttleStatus Status = new(Sender, 5, Activity.Exploring)
    {
        Pose = new Pose(new Point(1, 2), 0),
        Goal = Route,
        ReadyAt = new NodeId(1),
        ReadyInS = 3,
        Authority = Claim,
        OrderNumber = 4,
        SelfDispatching = true,
        Closures = Closed,
        Avoided = [new(2)],
        Riders = 6,
        EmptyM = 8,
    };

    private static readonly EvidenceBatch Batch = new(
        Sender,
        [new(new PageId(false, 16), [new Cell(9, 1, 2, 3, 0, CellKind.Ride, 4)])],
        [new(new ChapterId(true, 0), 11)],
        [new(12, new ChapterId(false, 0), [13, 14])]);

    private static readonly GoalOrder Order = new(Sender, Claim, 1, "a", Route, new RosTime(1015.5));

    [Test]
    public void Every_message_comes_through_the_wire_unchanged()
    {
        static T Wire<T>(T message)
            where T : notnull => CdrCodec.Decode<T>(CdrCodec.Encode(message));
        var heartbeat = new Heartbeat(Sender, Claim, Closed);
        var blank = new ShuttleStatus(Sender, 0, Activity.Unlocated);

        FleetMessage[] sent = [Status, blank, Batch, Order, heartbeat];
        FleetMessage[] heard =
        [
            Decoder.Decode(Wire(Encoder.Encode(Status))),
            Decoder.Decode(Wire(Encoder.Encode(blank))),
            Decoder.Decode(Wire(FleetEncoder.Encode(Batch))),
            Decoder.Decode(Wire(Encoder.Encode(Order))),
            Decoder.Decode(Wire(Encoder.Encode(heartbeat))),
        ];

        static string Json(object message) => System.Text.Json.JsonSerializer.Serialize(message);
        Assert.That(heard.Select(Json), Is.EqualTo(sent.Select(Json)));
        Assert.That(Encoder.Encode(Order).Goal.Nodes, Is.EqualTo(new[] { 10, 20 }));
    }

    [Test]
    public void An_absurd_status_is_refused()
    {
        var sound = Encoder.Encode(Status);
        ShuttleStatusMessage[] absurd =
        [
            sound with { Sender = sound.Sender with { Name = "" } },
            sound with { Sender = sound.Sender with { Name = "a b" } },
            sound with { Sender = sound.Sender with { Name = new string('a', 101) } },
            sound with { Activity = (Activity)99 },
            sound with { Pose = PoseMessage.Planar(double.NaN, 0, 0) },
            sound with { ReadyAt = 1 },
            sound with { ReadyInS = double.NaN },
            sound with { EmptyM = double.PositiveInfinity },
            sound with { Avoided = [new(10, 40)] },
            sound with { Avoided = [.. Enumerable.Repeat(new LinkMessage(10, 20), 201)] },
            sound with { Goal = sound.Goal with { Kind = 3 } },
            sound with { Goal = sound.Goal with { Kind = (byte)GoalKind.Wait } },
        ];

        foreach (var message in absurd)
        {
            Assert.That(() => Decoder.Decode(message), Throws.TypeOf<InvalidDataException>(), $"{message}");
        }
    }

    [Test]
    public void An_order_must_be_a_route_or_a_wait_under_its_senders_own_authority()
    {
        var sound = Encoder.Encode(Order);
        GoalOrderMessage[] absurd =
        [
            sound with { Goal = sound.Goal with { Kind = (byte)GoalKind.Ride } },
            sound with { Goal = sound.Goal with { Nodes = [] } },
            sound with { Authority = default },
            sound with { Authority = sound.Authority with { Source = 1 } },
        ];

        foreach (var message in absurd)
        {
            Assert.That(() => Decoder.Decode(message), Throws.TypeOf<InvalidDataException>(), $"{message}");
        }
    }

    [Test]
    public void Damaged_fleet_messages_are_dropped_and_counted_and_the_fleet_goes_on()
    {
        using var fleet = new StreetFleet();
        var coordinator = fleet.AddCoordinator();
        var (shuttle, _) = fleet.AddShuttle("a", x: 0);
        fleet.Graph.Listen<MarkerArray>("/fleet/markers");
        fleet.Graph.Listen<BeliefsMessage>("/coordinator/beliefs");
        (IPublisher, byte[]) Source<T>(string topic, T message)
            where T : notnull =>
            (fleet.Graph.Probe.Advertise(topic, MessageType.Of<T>().Name, Qos.Default), CdrCodec.Encode(message));
        (IPublisher Topic, byte[] Sound)[] sources =
        [
            Source("/fleet/status", Encoder.Encode(Status)),
            Source("/fleet/evidence", FleetEncoder.Encode(Batch)),
            Source("/a/goal", Encoder.Encode(Order)),
        ];
        var random = new Random(4);

        for (var i = 0; i < 3000; i++)
        {
            var (topic, sound) = sources[i % sources.Length];
            var bytes = sound.ToArray();
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            topic.Publish(bytes);
            fleet.Run(i % 10 == 0 ? 0.1 : 0);
        }

        fleet.Run(20);
        Assert.That(shuttle.Node.Dropped.Keys, Is.EquivalentTo(["/fleet/status", "/fleet/evidence", "/a/goal"]));
        Assert.That(fleet.Graph.Log, Does.Not.Contain("Exception"));
        Assert.That(shuttle.Fleet.Authority.Source, Is.EqualTo(coordinator.Fleet.Self.Source));
    }
}
