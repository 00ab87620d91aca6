using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Ros.Transport;

internal sealed class LegPlanTests
{
    private const string NamesWifi = "<General><Interfaces><NetworkInterface name=\"wlan0\"/></Interfaces></General>";

    private static readonly DdsOptions Campus = new(7) { Range = DiscoveryRange.Subnet };
    private static readonly HostInterface Sensors = new("eth0", 2, "192.168.1.10");
    private static readonly HostInterface Wifi = new("wlan0", 3, "10.0.0.5") { IsWireless = true, IsRouted = true };
    private static readonly HostInterface Renumbered = Wifi with { Address = "10.0.1.9" };

    [Test]
    public void A_new_address_replaces_only_its_own_leg()
    {
        var plan = Plan(Campus);
        var before = plan.For([Sensors, Wifi], []);

        var after = plan.For([Sensors, Renumbered], before);

        Assert.That(Names(after), Is.EqualTo(["", "wlan0 (10.0.1.9)", "eth0 (192.168.1.10)"]));
        Assert.That(Names(before.Except(after)), Is.EqualTo(["wlan0 (10.0.0.5)"]));
    }

    [Test]
    public void A_lost_carrier_or_gateway_ends_no_leg_but_a_remade_interface_does()
    {
        var plan = Plan(Campus);
        var before = plan.For([Sensors, Wifi], []);

        Assert.That(
            plan.For([Sensors, Wifi with { HasCarrier = false, IsRouted = false }], before), Is.EquivalentTo(before));
        Assert.That(plan.For([Sensors, Wifi with { Index = 9 }], before).Except(before), Has.One.Items);
    }

    [Test]
    public void A_tunnel_or_an_idle_bridge_is_used_only_if_it_is_named_or_alone()
    {
        HostInterface[] others = [new("tun0", 4, "10.8.0.2") { IsLan = false }, Sensors with { HasCarrier = false }];

        Assert.That(Names(Plan(Campus).For([.. others, Wifi], [])), Is.EqualTo(["", $"{Wifi}"]));
        Assert.That(Names(Plan(Campus).For(others, [])), Is.EqualTo(["", $"{others[0]}"]));
        Assert.That(
            Names(Plan(Campus with { Interfaces = ["tun0"] }).For([.. others, Wifi], [])),
            Is.EqualTo(["", $"{others[0]}"]));
    }

    [Test]
    public void Loopback_only_overrules_the_setting() =>
        Assert.That(Names(Plan(new(7) { Interfaces = ["wlan0"] }).For([Wifi], [])), Is.EqualTo([""]));

    [TestCase(true, "")]
    [TestCase(false, "<Internal><SocketReceiveBufferSize min=\"10MB\"/></Internal>")]
    [TestCase(false, NamesWifi)]
    public void A_lone_leg_is_replaced_only_when_there_is_a_new_address_to_use(bool secure, string userConfig)
    {
        var plan = Plan(Campus with { UserConfig = userConfig }, secure);
        var before = plan.For([Sensors, Wifi], []);

        Assert.That(Names(before), Is.EqualTo([$"{Wifi}"]));
        Assert.That(before[0].Config, Does.EndWith(userConfig));
        Assert.That(plan.For([Sensors], before), Is.EqualTo(before));
        Assert.That(plan.For([Wifi, Sensors with { Address = "192.168.1.11" }], before), Is.EqualTo(before));
        Assert.That(Names(plan.For([Sensors, Renumbered], before)), Is.EqualTo([$"{Renumbered}"]));
    }

    [Test]
    public void Interfaces_that_a_users_file_names_stand_unless_the_setting_names_others()
    {
        using var folder = new ScratchFolder();
        var options = Campus with { UserConfig = $"file://{folder.Write("mine.xml", NamesWifi)}" };

        Assert.That(Plan(options).For([Sensors, Wifi], [])[0].Config, Does.Not.Contain("<NetworkInterface"));
        Assert.That(
            Names(Plan(options with { Interfaces = ["eth0"] }).For([Sensors, Wifi], [])),
            Is.EqualTo(["", $"{Sensors}"]));
    }

    [Test]
    public void A_message_passes_once_however_many_paths_bring_it_and_each_repeat_of_its_words_passes_too()
    {
        var filter = new RepeatFilter();
        (byte[] Message, long WrittenNs, ulong Path)[] arrivals =
            [([1], 5, 1), ([1, 0, 0, 0], 5, 2), ([1], 6, 2), ([1], 6, 1), ([1], 6, 2), ([2], 6, 3)];

        Assert.That(
            arrivals.Select(each => filter.IsFirst(each.Message, each.WrittenNs, each.Path)),
            Is.EqualTo([true, false, true, false, true, true]));
    }

    private static LegPlan Plan(DdsOptions options, bool secure = false) =>
        new(options, CycloneRelease.V0Dot10, secure);

    private static IEnumerable<string> Names(IEnumerable<NetworkLeg> legs) =>
        [.. legs.Select(leg => string.Join(' ', leg.Interfaces))];
}
