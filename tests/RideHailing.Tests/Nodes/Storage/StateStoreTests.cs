using Microsoft.Data.Sqlite;
using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Storage;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Nodes.Storage;

internal sealed class StateStoreTests
{
    private static readonly string Sample = SampleState.Describe(SampleState.Value);

    private ScratchFolder folder;
    private List<string> warnings;

    private string Store => folder.PathOf("east.db");

    [SetUp]
    public void Prepare() => (folder, warnings) = (new ScratchFolder(), []);

    [TearDown]
    public void Clear() => folder.Dispose();

    [Test]
    public void What_was_written_is_read_back_and_a_removed_page_is_not()
    {
        SampleState.Write(Store);
        using (var store = Open())
        {
            Assert.That(SampleState.Describe(store.Found), Is.EqualTo(Sample));
            store.Write(new StateUpdate(NodeState.None, [], [SampleState.Value.Pages[0].Page]));
        }

        using var again = Open();
        Assert.That(again.Found.Pages.Single().Page, Is.EqualTo(SampleState.Value.Pages[1].Page));
        Assert.That(warnings, Is.Empty);
    }

    /// <summary>That file stands for the stores on vehicles. Never make it again.</summary>
    [Test]
    public void A_store_of_version_1_is_read()
    {
        File.Copy(Repository.PathOf("tests/RideHailing.Tests/Nodes/Storage/version-1.db"), Store);

        using var store = Open();

        Assert.That(SampleState.Describe(store.Found), Is.EqualTo(Sample));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void A_store_of_version_1_becomes_this_version_with_its_first_change_and_keeps_a_whole_itinerary()
    {
        File.Copy(Repository.PathOf("tests/RideHailing.Tests/Nodes/Storage/version-1.db"), Store);
        var call = new Ride(new(4_000_000_000, 9), new(1), new(2))
        {
            Party = new(2, Wheelchair: true),
            Call = new(Ticket: ulong.MaxValue, Turn: 3),
            PickUpBy = new RosTime(1e9),
            LongestRide = Duration.FromSeconds(90),
        };
        StoredState changed;
        using (var store = Open())
        {
            var duty = store.Found.Node.Duty;
            duty = duty with { Itinerary = duty.Itinerary.Append(call.Become(RideState.Assigned)) };
            changed = store.Found with { Node = store.Found.Node with { Duty = duty } };
            store.Write(new StateUpdate(changed.Node, [], []));
        }

        using var again = Open();
        Assert.That(again.Found.Node.Duty, Is.EqualTo(changed.Node.Duty));
        Assert.That(SampleState.Describe(again.Found), Is.EqualTo(SampleState.Describe(changed)));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void A_coordinators_calls_are_stored_whole()
    {
        var terms = new Ride(new RideId(7, 1), new NodeId(0), new NodeId(3))
        {
            Party = new(2, Wheelchair: true),
            PickUpBy = new RosTime(1234.5),
            Call = new(ulong.MaxValue, Turn: 2),
        };
        var call = new CallRecord(terms, RideState.Asked, [new("east", 9)]) { Promised = true }.Refuse(Refusal.Lost);
        using (var store = Open())
        {
            store.Write(new(NodeState.None with { Calls = [call] }, [], []));
        }

        using var again = Open();

        var found = again.Found.Node.Calls.Single();
        Assert.That(found.Takers, Is.EqualTo(call.Takers));
        Assert.That(found with { Takers = call.Takers }, Is.EqualTo(call));
    }

    [Test]
    public void A_store_of_an_earlier_version_is_read([Values(2, 3, 4)] int version)
    {
        File.Copy(Repository.PathOf($"tests/RideHailing.Tests/Nodes/Storage/version-{version}.db"), Store);

        using var store = Open();

        Assert.That(SampleState.Describe(store.Found), Is.EqualTo(Sample));
        Assert.That(store.Found.Node.Duty.Doubt, Is.EqualTo(Doubt.None));
    }

    [Test]
    public void A_store_of_a_later_version_is_refused_untouched()
    {
        SampleState.Write(Store);
        Run($"PRAGMA user_version = {StoreFile.Version + 1}");
        var before = File.ReadAllBytes(Store);

        Assert.That(Open, Throws.TypeOf<InvalidDataException>().With.Message.Contains("Use the later release"));
        Assert.That(File.ReadAllBytes(Store), Is.EqualTo(before));
    }

    [TestCase("UPDATE pages SET number = number + 1")]
    [TestCase("UPDATE pages SET cells = zeroblob(28)")]
    [TestCase("UPDATE pages SET hourly = NULL")]
    [TestCase("UPDATE facts SET json = replace(json, 'true', 'false')")]
    [TestCase("DELETE FROM facts")]
    [TestCase("DROP TABLE pages")]
    [TestCase("PRAGMA application_id = 5")]
    public void A_damaged_store_is_set_aside_beside_earlier_ones(string damage)
    {
        folder.Write("east.db.damaged-1", "earlier");
        SampleState.Write(Store);
        Run(damage);
        var damaged = File.ReadAllBytes(Store);

        using var store = Open();
        store.Write(new StateUpdate(NodeState.None, SampleState.Value.Pages, []));

        Assert.That(store.Found.Pages, Is.Empty);
        Assert.That(store.Found.Node.Duty.Doubt, Is.EqualTo(Doubt.StoreDamaged));
        Assert.That(warnings.Single(), Does.Contain("east.db.damaged-2"));
        Assert.That(File.ReadAllBytes($"{Store}.damaged-2"), Is.EqualTo(damaged));
        Assert.That(File.ReadAllText($"{Store}.damaged-1"), Is.EqualTo("earlier"));
    }

    [Test]
    public void A_flipped_bit_or_a_cut_is_noticed_or_does_not_matter()
    {
        var sound = File.ReadAllBytes(SampleState.Write(Store));
        var used = Enumerable.Range(0, sound.Length).Where(i => sound[i] != 0).ToArray();
        var random = new Random(1);
        var noticed = 0;
        for (var trial = 0; trial < 500; trial++)
        {
            var bytes = sound[..(trial % 10 == 0 ? random.Next(200, sound.Length) : sound.Length)];
            bytes[used[random.Next(used.Length)] % bytes.Length] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(Store, bytes);
            try
            {
                using var file = new StoreFile(Store, create: false);
                Assert.That(SampleState.Describe(file.Read()!.Value.State), Is.EqualTo(Sample), $"Trial {trial}");
            }
            catch (Exception error) when (error is DamagedStoreException or InvalidDataException)
            {
                noticed++;
            }
        }

        Assert.That(noticed, Is.GreaterThan(250));
    }

    [Test]
    public void A_store_has_one_writer_by_any_name_and_can_be_read_meanwhile()
    {
        SampleState.Write(Store);
        var link = File.CreateSymbolicLink(folder.PathOf("link.db"), Store).FullName;
        using var first = Open();

        Assert.That(
            () => StateStore.Open(link, Street.Campus, replaceDamaged: true, warnings.Add),
            Throws.TypeOf<StoreInUseException>().With.Message.Contains("in use by another process"));
        Assert.That(StateStore.ReadEvidence(Store, Street.Campus, warnings.Add), Has.Count.EqualTo(2));
    }

    private StateStore Open() => StateStore.Open(Store, Street.Campus, replaceDamaged: true, warnings.Add);

    private void Run(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Store};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
