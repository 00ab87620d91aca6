using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Fleet;

internal sealed class FleetClockTests
{
    private const double Unset = -FaultFleet.EpochS;

    private static readonly double[] HourErrorsS = [0, -3600, 3600];

    [Test]
    public void The_fleet_serves_the_same_riders_when_its_coordinators_clock_goes_an_hour_wrong([Values(1, 2)] int seed)
    {
        var served = HourErrorsS.Select(errorS => Served(seed, errorS, fromS: 30)).ToList();

        Assert.That(served[0], Is.GreaterThan(10));
        Assert.That(served, Has.All.EqualTo(served[0]));
    }

    /// <summary>The nodes then take longer to trust the date, so the runs part ways and only totals compare.</summary>
    [Test]
    public void The_fleet_serves_as_many_riders_when_its_coordinator_starts_an_hour_wrong()
    {
        var served = HourErrorsS
            .Select(errorS => Enumerable.Range(1, 12).Sum(seed => Served(seed, errorS, 0))).ToList();

        TestContext.Out.WriteLine($"Served with the clock right, slow and fast: {string.Join(", ", served)}");
        Assert.That(served, Has.All.EqualTo(served[0]).Within(5).Percent);
    }

    [Test]
    public void A_wrong_clock_dates_no_evidence_and_is_named(
        [Values(Unset, -3600, -40, 300, 3e7)] double errorS, [Values] bool fromTheStart)
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 2, coordinators: 1);
        var (wrong, leader) = (fleet.Shuttles[0], fleet.Coordinators[0]);
        wrong.ErrorS = fromTheStart ? errorS : 0;
        fleet.Started().Run(fromTheStart ? 0 : 10);
        wrong.ErrorS = errorS;
        var startS = fleet.NowS;

        Watch(fleet, wrong, 60);
        fleet.Run(10);

        AssertHoldsJustThatMinute(fleet, startS);
        Assert.That(ClockHealth.Of(wrong.Agent!).Message, Does.Contain($"{Math.Abs(errorS):F0} s"));
        Assert.That(ClockHealth.Of(fleet.Shuttles[1].Agent!).Level, Is.EqualTo(DiagnosticLevel.Ok));
        Assert.That(ClockHealth.Of(leader.Coordinator!, leader.Now).Message, Does.Contain(wrong.Name));
    }

    [Test]
    public void What_a_lone_shuttle_sees_before_its_clock_is_set_waits_and_is_then_dated_rightly()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 1, coordinators: 0);
        var shuttle = fleet.Shuttles[0];
        shuttle.ErrorS = Unset;
        var startS = fleet.Started().NowS;

        Watch(fleet, shuttle, 60);
        fleet.Run(60);
        Assert.That(shuttle.Fleet.Ledger.HeldPages, Is.Empty);
        Assert.That(ClockHealth.Of(shuttle.Agent!).Message, Does.Contain("No clock"));
        shuttle.ErrorS = 0;
        fleet.Run(10);

        AssertHoldsJustThatMinute(fleet, startS);
    }

    [Test]
    public void Evidence_that_no_clock_dates_within_an_hour_is_dropped_and_counted()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 1, coordinators: 0);
        fleet.Shuttles[0].ErrorS = Unset;

        fleet.Started().Run(3700);

        Assert.That(fleet.Shuttles[0].Fleet.UndatedCells, Is.Positive);
        Assert.That(fleet.Shuttles[0].Disk.Read().Pages, Is.Empty);
    }

    [Test]
    public void A_shuttle_out_of_range_keeps_the_fleets_date()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 2, coordinators: 1);
        var wrong = fleet.Shuttles[0];
        wrong.ErrorS = 900;
        fleet.Started().Run(10);

        fleet.Network.LossShare = 1;
        fleet.Run(4000);

        Assert.That(wrong.Fleet.Clock.DateOf(wrong.Now).Seconds, Is.EqualTo(fleet.NowS).Within(1));
    }

    [Test]
    public void Two_nodes_that_differ_both_take_the_coordinators_date_unless_that_is_unset(
        [Values(Unset, -900, 900)] double errorS)
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 1, coordinators: 1);
        fleet.Coordinators[0].ErrorS = errorS;

        fleet.Started().Run(20);

        Assert.That(
            fleet.Hosts.Select(host => host.Fleet.Clock.DateOf(host.Now).Seconds - fleet.NowS),
            Has.All.EqualTo(errorS == Unset ? 0 : errorS).Within(1));
    }

    [Test]
    public void A_ride_that_began_before_the_clock_was_set_is_resumed_after_a_restart()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 1, coordinators: 0, FaultFleet.Grid(columns: 9, rows: 9));
        var shuttle = fleet.Shuttles[0];
        shuttle.ErrorS = Unset;
        fleet.Started().Run(2);
        Assert.That(shuttle.Agent!.Hail(new NodeId(80), shuttle.Now), Is.EqualTo(HailAnswer.Accepted));

        shuttle.ErrorS = 0;
        fleet.Run(5);
        shuttle.Kill();
        shuttle.Start();

        Assert.That(shuttle.Agent.Duty is { Doubt: Doubt.None, Itinerary.IsEmpty: false });
    }

    private static void Watch(FaultFleet fleet, FaultHost host, double seconds) => fleet.Run(seconds, () =>
        host.Agent!.Recorder.AddLinkWindow(
            new LinkId(0), new(host.Now.Seconds - FaultFleet.StepS, host.Now.Seconds), 1));

    private static void AssertHoldsJustThatMinute(FaultFleet fleet, double startS)
    {
        foreach (var host in fleet.Hosts)
        {
            var watched = host.Fleet.Ledger.HeldPages.SelectMany(page => page.Cells.ToArray()
                .Where(cell => cell.Kind == CellKind.Link)
                .Select(cell => (AfterS: page.Id.StartS + (cell.Slot * Cell.SlotS) - startS, cell.WindowDs))).ToList();
            Assert.That(watched.Sum(each => each.WindowDs), Is.EqualTo(600));
            Assert.That(watched.Select(each => each.AfterS), Has.All.InRange(-10, 60));
            Assert.That(host.Disk.Read().Pages.Select(page => page.Page.StartS - startS), Has.All.InRange(-200, 200));
        }
    }

    /// <summary>For half an hour, people come to three kerbs, wait two minutes and hail a free shuttle.</summary>
    private static int Served(int seed, double errorS, double fromS)
    {
        var fleet = new FaultFleet(seed, shuttles: 3, coordinators: 1, FaultFleet.Grid(columns: 5, rows: 4));
        fleet.Coordinators[0].ErrorS = fromS == 0 ? errorS : 0;
        var (random, served) = (new Random(seed), 0);
        var waiting = new List<(int From, int To, double UntilS)>();
        fleet.Started().Run(1800, () =>
        {
            fleet.Coordinators[0].ErrorS = fleet.NowS >= FaultFleet.EpochS + fromS ? errorS : 0;
            if (random.Next(60) == 0)
            {
                waiting.Add((1 + (7 * random.Next(3)), 16 + random.Next(4), fleet.NowS + 120));
            }

            waiting.RemoveAll(person => person.UntilS < fleet.NowS);
            served += waiting.RemoveAll(person => fleet.Shuttles.Exists(host => host.Agent!.Status.Free
                && host.Vehicle!.Pose.Position.DistanceTo(fleet.Campus.Nodes[person.From].Position) < 15
                && host.Agent.Hail(new NodeId(person.To), host.Now) == HailAnswer.Accepted));
        });
        return served;
    }
}
