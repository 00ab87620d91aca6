using System.Text.Json;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;
using RideHailing.Tests.Compatibility;
using RideHailing.Tests.Nodes.Live;
using RideHailing.Tests.Security;

namespace RideHailing.Tests.Faults;

/// <summary>
/// A shuttle's process with its vehicle on one host, and a coordinator's across Wi-Fi, in real time.
/// RIDEHAIL_RELEASE=0.1.0 runs that release.
/// </summary>
internal sealed class RoamingTests
{
    private const double LongestGapS = 1;
    private const double LongestRejoinS = 15;
    private const string Page = "http://127.0.0.1:8600/api/fleet";

    private readonly List<IDisposable> held = [];
    private Wifi wifi;
    private ScratchFolder folder;
    private Keystore? keystore;
    private FleetProbe vehicle = null!;
    private NodeProcess shuttle = null!;
    private Task<JsonElement?>? asking;
    private double? silentS;

    private double NowS => vehicle.Node.Clock.Steady.Seconds;

    [SetUp]
    public void Prepare()
    {
        wifi = new Wifi();
        folder = new ScratchFolder();
        (keystore, asking, silentS) = (null, null, null);
    }

    [TearDown]
    public void Clear()
    {
        held.ForEach(each => each.Dispose());
        held.Clear();
        keystore?.Dispose();
        folder?.Dispose();
        wifi?.Dispose();
    }

    [TestCase(DiscoveryRange.Subnet, false)]
    [TestCase(DiscoveryRange.Localhost, false)]
    [TestCase(DiscoveryRange.Localhost, true)]
    public void A_ride_goes_on_through_a_change_of_address_and_the_shuttle_rejoins(DiscoveryRange itsRange, bool secure)
    {
        keystore = secure ? new Keystore(0) : null;
        Wifi.Plug();
        Start(itsRange);

        RideThrough(() => PrivateNetwork.Ip("address flush dev wlan0"), () => Wifi.Number(3));

        Assert.That(shuttle.Log, Does.Contain("wlan0 (10.78.0.2)").And.Contain("wlan0 (10.78.0.3)"));
        Assert.That(shuttle.Stop("TERM"), Is.Zero);
    }

    [Test]
    public void A_ride_goes_on_while_the_interface_is_down()
    {
        Wifi.Plug();
        Start(DiscoveryRange.Subnet);

        RideThrough(() => PrivateNetwork.Ip("link set wlan0 down"), () => PrivateNetwork.Ip("link set wlan0 up"));
    }

    [Test]
    public void A_shuttle_that_starts_before_its_wifi_joins_when_that_comes_and_names_it([Values] bool hasSensorLan)
    {
        if (hasSensorLan)
        {
            Wifi.AddSensors();
        }

        Start(DiscoveryRange.Subnet);

        Wifi.Plug();

        AwaitRejoining();
        vehicle.Await(() => vehicle.Status("east") is { OrderNumber: > 0, SelfDispatching: false });
        vehicle.Await(() => shuttle.Log.Contains("wlan0 (10.78.0.2)"));
    }

    [Test]
    public void With_a_sensors_network_made_first_it_joins_unless_told_to_use_that_one([Values] bool told)
    {
        Wifi.AddSensors();
        Wifi.Plug();

        Start(DiscoveryRange.Subnet, told ? ["-p", "ros.interfaces:=[eth0]"] : []);

        if (told)
        {
            Pass(6, AskTheCoordinator);
            Assert.That(silentS, Is.Null);
            Assert.That(shuttle.Log, Does.Contain("On loopback and eth0 (192.168.1.10)."));
        }
        else
        {
            AwaitRejoining();
            Assert.That(shuttle.Log, Does.Contain("wlan0 (10.78.0.2)"));
        }
    }

    [Test]
    public void A_peer_that_every_interface_reaches_is_served_and_heard_once()
    {
        Wifi.AddSensors();
        Wifi.Plug();
        Start(DiscoveryRange.Subnet);
        var sequences = new List<long>();
        vehicle.Node.Subscribe<ShuttleStatusMessage>(
            "/fleet/status", Qos.Default, each => sequences.Add(each.Sequence));
        using var rides = vehicle.Node.Connect<RequestRideRequest, RequestRideResponse>("/east/request_ride");
        var answers = new List<bool?>();
        Pass(5);

        rides.Call(new(40), TimeSpan.FromSeconds(30), answer => answers.Add(answer?.Success));
        Pass(3);

        Assert.That((rides.Matched, answers.Single()), Is.EqualTo((1, true)));
        Assert.That(shuttle.Log, Does.Not.Contain("Refused a hail"));
        Assert.That(sequences, Is.Unique.And.Count.GreaterThan(4));
    }

    private void Start(DiscoveryRange vehicleRange, params string[] more)
    {
        var keys = keystore?.Add("/", new("publish", "*"), new("subscribe", "*"));
        held.Add(vehicle = new FleetProbe(new DdsOptions(0) { Range = vehicleRange, Security = keys }));
        vehicle.Park("east", x: 5);
        held.Add(new NodeProcess(PrivateNetwork.On(Wifi.Campus, Command(keys, ["coordinator", "--ros-args"]))));
        held.Add(shuttle = new NodeProcess(PrivateNetwork.Here(Command(
            keys,
            [
                "shuttle", "--ros-args", "-r", "__ns:=/east", "-r", "/tf:=tf", "-p", "navigation.mode:=goal-pose",
                "-p", "shuttle.boarding_s:=1", .. more,
            ]))));
        vehicle.Await(() => vehicle.Status("east") is { Activity: not Activity.Unlocated });
    }

    private System.Diagnostics.ProcessStartInfo Command(SecurityOptions? keys, string[] own)
    {
        var start = CommandRun.StartInfo(
        [
            .. own, "-p", "ros.transport:=embedded", "-p", $"storage.folder:={folder.Root}",
            "--", "--map", FleetProbe.WriteMap(folder),
        ]);
        start.ArgumentList[0] = Release.UnderTest.Program;
        start.Environment["ROS_SECURITY_ENABLE"] = keys is null ? "false" : "true";
        start.Environment["ROS_SECURITY_STRATEGY"] = "Enforce";
        start.Environment["ROS_SECURITY_KEYSTORE"] = keys?.Keystore ?? "";
        return start;
    }

    /// <summary>
    /// The gap is the longest that the vehicle stood, or that the node did not answer it. The node's last status must
    /// also have the vehicle where it is.
    /// </summary>
    private void RideThrough(Action fault, Action mend)
    {
        AwaitRejoining();
        var (street, hails) = (vehicle.Streets[0], vehicle.Node.Advertise<HailMessage>("/east/hail", Qos.Default));
        vehicle.Await(() => vehicle.Status("east")!.Riders == 1, () => hails.Publish(new HailMessage(40)));
        using var pings = vehicle.Node.Connect<SetBoolRequest, SetBoolResponse>("/east/set_in_service");
        vehicle.Await(() => vehicle.Status("east")!.Activity == Activity.Riding && pings.Matched > 0);
        street.Parked = false;
        vehicle.Await(() => street.X > 12);
        var (x, movedS, answeredS, gapS) = (street.X, NowS, NowS, 0.0);
        void Measure()
        {
            pings.Call(new(true), TimeSpan.FromSeconds(5), answer => answeredS = answer is null ? answeredS : NowS);
            (x, movedS) = street.X > x ? (street.X, NowS) : (x, movedS);
            gapS = Math.Max(gapS, NowS - Math.Min(movedS, answeredS));
            AskTheCoordinator();
        }

        fault();
        Pass(8, Measure);
        Assert.That(silentS, Is.GreaterThan(5), "The fault did not cut the shuttle off.");
        Assert.That(gapS, Is.LessThan(LongestGapS));
        mend();
        AwaitRejoining(Measure);
        Pass(3, Measure);

        TestContext.Progress.WriteLine($"The longest gap in navigation was {gapS:F2} s.");
        Assert.That(gapS, Is.LessThan(LongestGapS));
        Assert.That(vehicle.Status("east")!.Pose.Position.X, Is.EqualTo(street.X).Within(6));
        Assert.That(vehicle.Status("east") is { Activity: Activity.Riding, SelfDispatching: false });
        Assert.That(shuttle.Log, Does.Not.Contain("has been silent"));
    }

    private void AwaitRejoining(Action? each = null)
    {
        var startS = NowS;
        vehicle.Await(() => silentS <= 1 || NowS > startS + LongestRejoinS, each ?? AskTheCoordinator);
        TestContext.Progress.WriteLine($"The coordinator heard the shuttle after {NowS - startS:F1} s.");
        Assert.That(silentS, Is.LessThanOrEqualTo(1), "The coordinator does not hear the shuttle.");
    }

    private void AskTheCoordinator()
    {
        if (asking?.IsCompleted != false)
        {
            silentS = asking?.Result?.GetProperty("shuttles").EnumerateArray()
                .Select(each => (double?)each.GetProperty("silentS").GetDouble()).FirstOrDefault();
            asking = wifi.Ask(Page);
        }
    }

    private void Pass(double seconds, Action? each = null)
    {
        var endS = NowS + seconds;
        vehicle.Await(() => NowS >= endS, each);
    }
}
