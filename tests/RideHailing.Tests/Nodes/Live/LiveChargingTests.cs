using RideHailing.Core.Charging;
using RideHailing.Core.Service;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class LiveChargingTests
{
    [Test]
    public void A_low_shuttle_goes_to_charge_and_leaves_only_once_it_is_unplugged()
    {
        using var fleet = new DepotFleet { Battery = (0.15f, PowerStatus.Discharging) };

        fleet.RunUntil(() => fleet.Wishes is [.., { Wish: ChargeWish.Charge, Charger: 10 }]);
        Assert.That(fleet.Street.X, Is.LessThan(10));
        Assert.That(fleet.Hail(40).Success, Is.False);

        fleet.Battery = (0.5f, PowerStatus.Charging);
        fleet.Run(5);
        fleet.Battery = (1, PowerStatus.Full);
        fleet.Run(60);
        Assert.That(fleet.Wishes[^1], Is.EqualTo(new ChargingMessage(ChargeWish.Leave, true, 10, Plugged: true)));
        Assert.That(fleet.Street.X, Is.LessThan(10));
        Assert.That(fleet.Diagnostic("battery"), Does.Contain("waits to be unplugged"));

        fleet.Battery = (1, PowerStatus.Discharging);
        fleet.RunUntil(() => fleet.Street.X > 170);
        Assert.That(fleet.Wishes[^1].Wish, Is.EqualTo(ChargeWish.None));
    }

    [Test]
    public void A_shuttle_that_starts_on_a_wall_socket_stays_there()
    {
        using var fleet = new DepotFleet(new() { Battery = new() { RangeKm = 60 } });

        fleet.Run(20);
        Assert.That(fleet.Diagnostic("battery"), Does.Contain("may be plugged in"));
        fleet.Battery = (0.4f, PowerStatus.Charging);
        fleet.Run(40);

        Assert.That(fleet.Street.X, Is.EqualTo(120));
        Assert.That(fleet.Hail(40).Success, Is.False);
    }

    [Test]
    public void Braking_that_charges_the_battery_is_not_taken_for_a_plug()
    {
        using var fleet = new DepotFleet(x: 0) { Battery = (0.9f, PowerStatus.Discharging) };
        fleet.RunUntil(() => fleet.Street.X > 30);

        fleet.Battery = (0.9f, PowerStatus.Charging);

        fleet.RunUntil(() => fleet.Street.X > 170);
    }

    [Test]
    public void A_switch_in_the_socket_overrules_the_battery()
    {
        using var fleet = new DepotFleet { Battery = (0.9f, PowerStatus.Discharging) };
        var plug = fleet.Graph.Probe.Advertise<BoolMessage>("/a/plugged_in", Qos.Default);
        fleet.Run(1);

        plug.Publish(new(true));
        fleet.Run(30);
        Assert.That(fleet.Street.X, Is.EqualTo(120));

        plug.Publish(new(false));
        fleet.RunUntil(() => fleet.Street.X > 170);
    }

    [Test]
    public void A_battery_that_falls_silent_at_a_charger_keeps_the_shuttle_there_until_a_person_has_looked()
    {
        using var fleet = new DepotFleet { Battery = (0.15f, PowerStatus.Discharging) };
        fleet.RunUntil(() => fleet.Wishes is [.., { Wish: ChargeWish.Charge }]);

        fleet.Battery = null;
        fleet.Run(40);

        Assert.That(fleet.Diagnostic("battery"), Does.Contain("silent").And.Contain("may be plugged in"));
        Assert.That(fleet.Wishes[^1].Plugged);
    }

    [Test]
    public void A_ride_that_would_leave_too_little_to_reach_a_charger_is_refused_and_logged()
    {
        // Above the reserve it may plan for 0.4 * 1000 m / 1.3 = 308 m. To node 40 and back is 360 m.
        using var fleet = new DepotFleet(new() { Battery = new() { RangeKm = 1 } }, x: 0);
        fleet.Battery = (0.5f, PowerStatus.Discharging);
        fleet.Run(2);

        Assert.That(fleet.Hail(40).Message, Does.Contain("too little charge"));
        Assert.That(fleet.Hail(30).Success);
        fleet.Run(20);

        Assert.That(fleet.Coordinator.Fleet.Journal.Entries.Select(entry => entry.Text), Has.One.EqualTo("LowCharge"));
    }

    [Test]
    public void Putting_a_shuttle_in_service_from_afar_does_not_forget_its_cable()
    {
        using var fleet = new DepotFleet(x: 0) { Battery = (1, PowerStatus.Full) };
        fleet.Shuttle.SetInService(false);
        fleet.Run(20);

        fleet.Shuttle.SetInService(true);
        fleet.Run(60);

        Assert.That((fleet.Street.X, fleet.Wishes[^1].Wish), Is.EqualTo((0.0, ChargeWish.Leave)));
    }

    [Test]
    public void A_shuttle_that_cannot_tell_whether_it_was_plugged_in_waits_for_a_persons_word()
    {
        using var fleet = new DepotFleet();
        fleet.Run(10);
        fleet.Coordinator.Operator.Send(new("a", ErrandKind.Charge, ""));
        fleet.RunUntil(() => fleet.Wishes is [.., { Wish: ChargeWish.Charge }]);

        fleet.Coordinator.Operator.Send(new("a", ErrandKind.None, ""));
        fleet.Run(60);
        Assert.That(fleet.Street.X, Is.LessThan(10));

        fleet.Shuttle.SetInService(true);
        fleet.RunUntil(() => fleet.Street.X > 170);
    }

    [Test]
    public void A_battery_that_gives_no_level_still_says_that_it_is_charging()
    {
        using var fleet = new DepotFleet { Battery = (float.NaN, PowerStatus.Charging) };

        fleet.Run(40);

        Assert.That(fleet.Street.X, Is.EqualTo(120));
    }

    [Test]
    public void With_no_battery_topic_a_shuttle_says_nothing_of_one()
    {
        using var fleet = new DepotFleet();
        var conditions = fleet.Graph.Listen<ShuttleConditionMessage>("/fleet/conditions");

        fleet.RunUntil(() => fleet.Street.X > 170);

        Assert.That((conditions.Count, fleet.Wishes.Count), Is.EqualTo((0, 0)));
    }
}
