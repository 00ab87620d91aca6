using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Storage;
using RideHailing.Ros.Messages;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Nodes.Storage;

/// <summary>A shuttle restarts under a coordinator that would send it exploring.</summary>
internal sealed class RestartTests
{
    private const double StartX = 25;

    private ScratchFolder folder;

    private string Store => folder.PathOf("east.db");

    [SetUp]
    public void MakeFolder() => folder = new ScratchFolder();

    [TearDown]
    public void RemoveFolder() => folder.Dispose();

    [Test]
    public void A_first_start_needs_nobodys_word_even_if_it_can_make_no_store([Values] bool writable)
    {
        if (!writable)
        {
            Directory.CreateDirectory($"{Store}.lock");
        }

        using var run = new Run(Store);

        Assert.That(run.Moves());
    }

    [Test]
    public void A_store_that_can_only_be_read_still_gives_the_duty([Values] bool rider)
    {
        Leave(rider);
        File.Delete($"{Store}.lock");
        Directory.CreateDirectory($"{Store}.lock");

        AssertKeepsDuty(rider);
    }

    [Test]
    public void A_disk_that_was_remounted_read_only_still_gives_the_duty([Values] bool rider)
    {
        if (Shell.Run($"mount -t tmpfs -o size=1m small {folder.Root}") != 0)
        {
            Assert.Ignore("Mounting a small disk needs root.");
        }

        try
        {
            Leave(rider);
            Assert.That(Shell.Run($"mount -o remount,ro {folder.Root}"), Is.Zero);

            AssertKeepsDuty(rider);
        }
        finally
        {
            Shell.Run($"umount -l {folder.Root}");
        }
    }

    [Test]
    public void After_damage_it_waits_for_a_person_however_often_it_restarts([Values] bool rider, [Values] bool emptied)
    {
        Leave(rider);
        var bytes = File.ReadAllBytes(Store);
        Array.Fill(bytes, (byte)0x5A, 4096, 12 * 1024);
        File.WriteAllBytes(Store, emptied ? [] : bytes);

        using (var first = new Run(Store))
        {
            first.AssertWaits("damaged");
        }

        using var second = new Run(Store);
        second.AssertWaits("damaged");
        second.Shuttle.SetInService(true);
        Assert.That(second.Moves());
    }

    [Test]
    public void While_another_process_has_the_store_it_stands_and_then_it_takes_up_the_ride()
    {
        Leave(rider: true);
        using var other = StateStore.Open(Store, Street.Campus, replaceDamaged: false, Assert.Fail);
        using var run = new Run(Store);
        run.AssertWaits("until it can read its store");

        other.Dispose();

        run.AwaitStore();
        Assert.That(run.Shuttle.Agent.Destination, Is.EqualTo(Street.Campus.FindNode(40)));
        Assert.That(run.Moves());
    }

    [Test]
    public void A_hold_that_comes_before_the_store_is_read_outlasts_the_reading()
    {
        Leave(rider: true);
        using var other = StateStore.Open(Store, Street.Campus, replaceDamaged: false, Assert.Fail);
        using var run = new Run(Store);
        run.Shuttle.Hold(true);

        other.Dispose();

        run.AwaitStore();
        Assert.That(run.Moves(), Is.False);
        run.Shuttle.Hold(false);
        Assert.That(run.Moves());
    }

    [Test]
    public void A_ride_of_three_days_ago_waits_for_a_person_however_often_it_restarts([Values] bool stillOnBoard)
    {
        Leave(rider: true);
        File.SetLastWriteTimeUtc(Store, DateTime.UtcNow.AddDays(-3));

        using (var first = new Run(Store))
        {
            first.AssertWaits("ride to node 40");
        }

        using var second = new Run(Store);
        second.AssertWaits("ride to node 40");
        if (!stillOnBoard)
        {
            Assert.That(second.Shuttle.EndRide().Success);
            second.AssertWaits("after an old ride");
        }

        second.Shuttle.SetInService(true);
        Assert.That(second.Shuttle.Agent.Destination, stillOnBoard ? Is.Not.Null : Is.Null);
        Assert.That(second.Moves());
    }

    [Test]
    public void An_old_store_with_no_ride_needs_nobodys_word()
    {
        new Run(Store).Dispose();
        File.SetLastWriteTimeUtc(Store, DateTime.UtcNow.AddDays(-3));

        using var run = new Run(Store);

        Assert.That(run.Moves());
    }

    [Test]
    public void Leaving_service_in_mid_ride_shows_as_pending()
    {
        using var run = new Run(Store);
        run.Fleet.Run(2);
        Assert.That(run.Shuttle.Hail(40).Success);

        run.Shuttle.SetInService(false);

        run.Fleet.Run(2);
        Assert.That((run.Duty.Level, run.Duty.Message), Is.EqualTo(
            (DiagnosticLevel.Warn, "It goes out of service once this ride is over.")));
    }

    /// <summary>Leaves a store whose shuttle has a rider, or else is out of service.</summary>
    private void Leave(bool rider)
    {
        using var run = new Run(Store);
        run.Fleet.Run(2);
        Assert.That(rider ? run.Shuttle.Hail(40).Success : run.Shuttle.SetInService(false).Success);
    }

    private void AssertKeepsDuty(bool rider)
    {
        using var run = new Run(Store);

        Assert.That(run.Shuttle.Agent.Destination, Is.EqualTo(rider ? Street.Campus.FindNode(40) : null));
        Assert.That(run.Moves(), Is.EqualTo(rider));
        Assert.That(run.Shuttle.Agent.Duty.Doubt, Is.EqualTo(Doubt.None));
        Assert.That(
            StreetFleet.Diagnostic(run.Shuttle.Diagnostics, "storage").Level, Is.EqualTo(DiagnosticLevel.Error));
    }

    private sealed class Run : IDisposable
    {
        private readonly Street street;
        private readonly NodeStorage storage;

        public Run(string store)
        {
            Fleet.AddCoordinator();
            (Shuttle, street) = Fleet.AddShuttle("east", StartX);
            storage = new NodeStorage(
                Shuttle.Node, store, new StateKeeper(Shuttle.Fleet, Shuttle.Agent), Shuttle.Diagnostics);
        }

        public StreetFleet Fleet { get; } = new();

        public ShuttleNode Shuttle { get; }

        public DiagnosticStatus Duty => StreetFleet.Diagnostic(Shuttle.Diagnostics, "duty");

        public bool Moves()
        {
            var moved = false;
            for (var second = 0; second < 20 && !moved; second++)
            {
                Fleet.Run(1);
                moved = street.X != StartX;
            }

            return moved;
        }

        public void AssertWaits(string reason)
        {
            Assert.That(Moves(), Is.False);
            Assert.That(Shuttle.Agent.Status.Activity, Is.EqualTo(Activity.OutOfService));
            Assert.That(Duty.Level, Is.EqualTo(DiagnosticLevel.Error));
            Assert.That(Duty.Message, Does.Contain(reason));
            Assert.That(Shuttle.Hail(30).Success, Is.False);
        }

        public void AwaitStore() =>
            Eventually.Holds(() => Shuttle.Agent.Duty.Doubt == Doubt.None, () => Fleet.Run(0.1));

        public void Dispose()
        {
            storage.Dispose();
            Fleet.Dispose();
        }
    }
}
