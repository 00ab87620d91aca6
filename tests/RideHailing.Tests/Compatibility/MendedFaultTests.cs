using System.Text.Json;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Storage;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Tests.Dashboard.Page;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Compatibility;

/// <summary>
/// Faults of release 0.1.0, on real processes. RIDEHAIL_RELEASE=0.1.0 runs them on that release, where each fails.
/// </summary>
internal sealed class MendedFaultTests
{
    private const double StartS = 1_750_000_000;
    private const double StartX = 25;

    private Release release;
    private ProcessFleet fleet;

    private Street Street => fleet.Streets["east"];

    private ShuttleStatusMessage? Status => fleet.Statuses.GetValueOrDefault("east");

    private string Store => fleet.Store("east.shuttle.db");

    [SetUp]
    public void Prepare()
    {
        release = Release.UnderTest;
        fleet = new ProcessFleet(StartS);
    }

    [TearDown]
    public void Clear() => fleet?.Dispose();

    [Test]
    public void Out_of_service_it_stays_so_with_a_store_that_cannot_be_written()
    {
        LeaveAStore(rider: false);
        File.Delete($"{Store}.lock");
        Directory.CreateDirectory($"{Store}.lock");

        AssertStandsAfterARestart();
    }

    [Test]
    public void It_stands_after_its_store_was_overwritten()
    {
        LeaveAStore(rider: false);
        using (var file = File.OpenWrite(Store))
        {
            file.Write(Enumerable.Repeat((byte)0x5a, 12 << 10).ToArray());
        }

        AssertStandsAfterARestart();
    }

    [Test]
    public void It_stands_while_the_last_run_holds_its_store()
    {
        LeaveAStore(rider: true);
        using var held = new FileStream($"{Store}.lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

        AssertStandsAfterARestart();
    }

    [Test]
    public void A_ride_of_three_days_ago_is_not_resumed()
    {
        LeaveAStore(rider: true);
        fleet.NowS += 3 * 86400;
        File.SetLastWriteTimeUtc(Store, DateTime.UtcNow.AddDays(-3));

        AssertStandsAfterARestart();
    }

    [TestCase("hq", -16)]
    [TestCase("east", 300)]
    public void A_wrong_clock_idles_no_shuttle_and_the_operator_is_told(string node, double errorS)
    {
        fleet.ClockErrorsS[node] = errorS;
        fleet.AddCoordinator(release, "hq");
        Start();

        Pass(60);

        Assert.That(Status, Has.Property("EmptyM").GreaterThan(20).And.Property("SelfDispatching").False);
        fleet.RunUntil(() => Ask("hq", "api/fleet").GetRawText().Contains("skew: "));
    }

    [Test]
    public void Setting_a_wall_clock_that_woke_in_1970_shortens_no_pause_and_leaves_no_such_evidence()
    {
        using var folder = new ScratchFolder();
        using var domain = new DdsDomain();
        var clock = new SettableClock(folder, errorS: 86400 - DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        using var vehicle = new FleetProbe(domain.Options);
        vehicle.Park("east", StartX);
        var street = vehicle.Streets[0];
        street.SkewS = clock.ErrorS;
        using var shuttle = release.Start(
            domain,
            clock.Fake,
            "shuttle", "--map", ProcessFleet.StreetMap, "--ros-args", "-r", "__ns:=/east", "-r", "/tf:=tf",
            "-p", "navigation.mode:=goal-pose", "-p", "ros.transport:=embedded",
            "-p", $"storage.folder:={folder.Root}");
        var hails = vehicle.Node.Advertise<HailMessage>("/east/hail", new(Reliable: true, Latched: false, 1));
        var startS = vehicle.Node.Clock.Steady.Seconds;
        vehicle.Await(() => vehicle.Status("east") is { Riders: 1 }, () =>
        {
            // The pause cannot begin before the shuttle has a pose.
            startS = vehicle.Status("east") is { HasPose: true } ? startS : vehicle.Node.Clock.Steady.Seconds;
            hails.Publish(new(40));
        });
        vehicle.Await(() => vehicle.Node.Clock.Steady.Seconds > startS + 5);

        street.SkewS = clock.ErrorS = 0;
        vehicle.Await(() => vehicle.Status("east")!.Activity == Activity.Riding);

        var pauseS = vehicle.Node.Clock.Steady.Seconds - startS;
        vehicle.Await(() => vehicle.Node.Clock.Steady.Seconds > startS + 20);
        shuttle.Stop("KILL");
        var pages = StateStore.ReadEvidence(folder.PathOf("east.shuttle.db"), Street.Campus, Assert.Fail);
        Assert.Multiple(() =>
        {
            Assert.That(pauseS, Is.GreaterThan(9.5));
            Assert.That(pages.Select(page => page.Page.StartS), Is.Not.Empty.And.All.GreaterThan(StartS));
        });
    }

    [Test]
    public void Another_vehicles_pose_does_not_end_a_ride()
    {
        StartARide();

        fleet.Namesakes.Add(new Street(fleet.Probe, "east", x: 180) { Parked = true, SkewS = 0.05 });
        Pass(40);

        Assert.That(Status!.Activity, Is.EqualTo(Activity.Riding));
    }

    [Test]
    public void A_shuttle_whose_rider_has_no_open_route_does_not_say_that_it_will_be_free()
    {
        fleet.AddCoordinator(release, "hq");
        fleet.RunUntil(() => fleet.Heartbeat is not null);
        StartARide();

        fleet.Call<SetLinkClosedRequest, SetLinkClosedResponse>(
            "/hq/coordinator/set_link_closed", new(30, 40, Closed: true, BothWays: true));
        Pass(10);

        Assert.That(Status!.HasReadyAt, Is.False);
        fleet.RunUntil(() => Ask("hq", "api/fleet").GetRawText().Contains("no open route"));
    }

    [Test]
    public void A_stale_pose_gives_the_driver_no_guidance()
    {
        StartARide();

        Street.Located = false;
        Pass(30);

        var guidance = Ask("east", "api/guidance");
        Assert.That(guidance.TryGetProperty("next", out var next) && next.ValueKind != JsonValueKind.Null, Is.False);
    }

    [Test]
    public void Leaving_service_after_the_ride_is_shown()
    {
        StartARide();
        Street.Parked = true;

        fleet.Call<SetBoolRequest, SetBoolResponse>("/east/set_in_service", new(false));

        var clock = System.Diagnostics.Stopwatch.StartNew();
        bool IsShown() => Ask("east", "api/guidance").GetRawText().Contains("out of service once");
        fleet.RunUntil(() => IsShown() || clock.Elapsed.TotalSeconds > 20);
        Assert.That(IsShown());
    }

    [Test]
    public void Parked_off_the_road_it_neither_flaps_nor_gives_up()
    {
        fleet.Map = Repository.PathOf("config/maps/paper-campus.geojson");
        fleet.Planner = "sensing";
        fleet.AddCoordinator(release, "hq");
        fleet.AddShuttle(release, "east", x: 560);
        Street.Y = -55;
        var changes = new List<Activity>();
        fleet.Probe.Subscribe<ShuttleStatusMessage>(
            "/fleet/status", new(Reliable: true, Latched: false, 1000), status => changes.Add(status.Activity));
        fleet.RunUntil(() => Status is { OrderNumber: > 0 });

        Pass(30);

        Assert.That(changes.Zip(changes.Skip(1)).Count(pair => pair.First != pair.Second), Is.LessThan(6));
        Assert.That(Street.Goals, Is.Not.Empty);
    }

    private void Start()
    {
        fleet.Statuses.Clear();
        fleet.AddShuttle(release, "east", StartX);
        Street.Parked = false;
        fleet.RunUntil(() => Status is { HasPose: true });
    }

    private void StartARide()
    {
        Start();
        Street.Parked = true;
        Assert.That(fleet.Call<RequestRideRequest, RequestRideResponse>("/east/request_ride", new(40)).Success);
        fleet.RunUntil(() => Status!.Activity == Activity.Riding);
    }

    private void LeaveAStore(bool rider)
    {
        (rider ? (Action)StartARide : Start)();
        fleet.Call<SetBoolRequest, SetBoolResponse>("/east/set_in_service", new(false));
        Assert.That(fleet.Processes["east"].Stop("TERM"), Is.Zero);
        fleet.Remove("east");
    }

    private void AssertStandsAfterARestart()
    {
        fleet.Planner = "sensing";
        fleet.AddCoordinator(release, "hq");
        fleet.RunUntil(() => fleet.Heartbeat is not null);
        Start();

        Pass(40);

        Assert.That((Street.X, Status!.Activity), Is.EqualTo((StartX, Activity.OutOfService)));
    }

    private void Pass(double seconds)
    {
        var endS = fleet.NowS + seconds;
        fleet.RunUntil(() => fleet.NowS >= endS);
    }

    private JsonElement Ask(string node, string path)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var page = new Uri(GridFleet.AddressOf(fleet.Processes[node]), path);
        return JsonSerializer.Deserialize<JsonElement>(client.GetStringAsync(page).GetAwaiter().GetResult());
    }
}
