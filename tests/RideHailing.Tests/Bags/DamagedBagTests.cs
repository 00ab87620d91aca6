using Microsoft.Data.Sqlite;

namespace RideHailing.Tests.Bags;

internal sealed class DamagedBagTests
{
    [TestCase("scenes/campus-driving-detection3d/tracks.mcap")]
    [TestCase("scenes/campus-driving-people-noisy/tracks.mcap")]
    [TestCase("bags/nav2-turtlebot-mcap/nav2_turtlebot.mcap")]
    [TestCase("bags/bagel-mcap/part_0.mcap")]
    [TestCase("bags/autoware-ego-db3/bag_ego_trajectory.db3")]
    public void A_file_cut_off_half_way_gives_what_is_readable_and_a_warning(string name)
    {
        using var scratch = new ScratchFolder();
        var whole = Repository.Shared($"data/{name}");
        var bytes = File.ReadAllBytes(whole);
        File.WriteAllBytes(scratch.PathOf("cut"), bytes[..(bytes.Length / 2)]);

        var all = BagReading.Of(whole).Messages;
        var read = BagReading.Of(scratch.PathOf("cut"));

        static (string, long, string) Flat((string Topic, long TimeNs, byte[] Data) message) =>
            (message.Topic, message.TimeNs, Convert.ToBase64String(message.Data));
        Assert.That(read.Messages, Has.Count.InRange(all.Count * 4 / 10, all.Count - 1));
        Assert.That(all.Select(Flat).ToHashSet().IsSupersetOf(read.Messages.Select(Flat)));
        Assert.That(read.Contents.Messages, Is.EqualTo(read.Messages.Count));
        Assert.That(read.Warnings, Has.One.Contains("cut off"));
    }

    [Test]
    public void Rows_that_are_still_in_the_write_ahead_log_are_read_and_the_files_are_left_alone()
    {
        using var scratch = new ScratchFolder();
        var file = scratch.PathOf("crashed #1 100%?.db3");
        using (var recorder = new SqliteConnection($"Data Source={scratch.PathOf("live.db3")};Pooling=false"))
        {
            recorder.Open();
            using var command = recorder.CreateCommand();
            command.CommandText = """
                PRAGMA journal_mode = WAL;
                CREATE TABLE topics(type TEXT, name TEXT, id INTEGER PRIMARY KEY);
                CREATE TABLE messages(id INTEGER PRIMARY KEY, data BLOB, timestamp INTEGER, topic_id INTEGER);
                INSERT INTO topics VALUES ('a/msg/A', '/a', 1);
                INSERT INTO messages VALUES (1, x'01', 20, 1);
                PRAGMA wal_checkpoint(TRUNCATE);
                INSERT INTO messages VALUES (2, x'02', 10, 1), (3, x'03', 30, 1);
                """;
            command.ExecuteNonQuery();
            File.Copy(scratch.PathOf("live.db3"), file);
            File.Copy(scratch.PathOf("live.db3-wal"), file + "-wal");
        }

        var before = Directory.GetFiles(scratch.Root).ToDictionary(path => path, File.ReadAllBytes);
        var read = BagReading.Of(file);

        Assert.That(read.Messages.Select(message => (int)message.Data[0]), Is.EqualTo(new[] { 2, 1, 3 }));
        Assert.That(read.Warnings, Has.One.Contains("-wal"));
        Assert.That(Directory.GetFiles(scratch.Root).ToDictionary(path => path, File.ReadAllBytes), Is.EqualTo(before));
        File.Delete(file + "-wal");
        Assert.That(BagReading.Of(file).Messages, Has.Count.EqualTo(1));
    }

    [TestCase("")]
    [TestCase("rosbag2_bagfile_information: [")]
    [TestCase("a: 1\na: 2")]
    public void Broken_metadata_is_passed_over_with_a_warning(string text)
    {
        using var scratch = new ScratchFolder();
        var folder = BagReading.CopyShared("rosbag2-split-mcap", scratch);
        File.WriteAllText(Path.Combine(folder, "metadata.yaml"), text);

        var read = BagReading.Of(folder);

        Assert.That(read.Messages, Has.Count.EqualTo(6074));
        Assert.That(read.Warnings, Has.One.Contains("metadata.yaml"));
    }

    [Test]
    public void An_absent_part_and_an_empty_part_are_named_and_the_rest_is_read()
    {
        using var scratch = new ScratchFolder();
        var folder = BagReading.CopyShared("rosbag2-split-db3", scratch);
        File.Delete(Path.Combine(folder, "wbag_1.db3"));
        File.WriteAllBytes(Path.Combine(folder, "wbag_4.db3"), []);

        var read = BagReading.Of(folder);

        Assert.That(read.Messages, Has.Count.InRange(3000, 4000));
        Assert.That(read.Warnings, Has.One.Contains("wbag_1.db3").And.One.Contains("wbag_4.db3"));
    }

    [Test]
    public void Without_metadata_part_10_follows_part_9()
    {
        using var scratch = new ScratchFolder();
        foreach (var part in new[] { 0, 1, 2 })
        {
            var source = Repository.Shared($"data/bags/rosbag2-split-no-metadata-db3/multiple_files_{part}.db3");
            File.Copy(source, scratch.PathOf($"run_{part + 8}.db3"));
        }

        var times = BagReading.Of(scratch.Root).Messages.ConvertAll(message => message.TimeNs);

        Assert.That(times, Is.Ordered.And.Count.EqualTo(3177));
    }

    [TestCase("#ROSBAG V2.0\n", "ROS 1 bag.*rosbags-convert")]
    [TestCase("", "empty")]
    [TestCase("a shopping list", "not an MCAP or SQLite file")]
    [TestCase("SQLite format 3\0 and no more", "damaged at its start")]
    public void What_is_not_a_bag_is_named_for_what_it_is(string content, string expected)
    {
        using var scratch = new ScratchFolder();
        var file = scratch.Write("drive.bag", content);

        Assert.That(
            () => BagReading.Of(file),
            Throws.TypeOf<InvalidDataException>().With.Message.StartWith(file).And.Message.Match(expected));
    }

    [Test]
    public void A_folder_of_unrelated_recordings_is_not_taken_for_one_bag()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("east.mcap", "");
        scratch.Write("west.mcap", "");

        Assert.That(() => BagReading.Of(scratch.Root), Throws.Exception.Message.Contains("several recordings"));
    }

    [TestCase("bags/mcap-conformance/TenMessages-ch-chx-mx-rch-rsh-st-sum.mcap", 0)]
    [TestCase("bags/mcap-conformance/TenMessages.mcap", 0)]
    [TestCase("bags/rosbag2-talker-mcap/talker.mcap", 0)]
    [TestCase("bags/bagel-mcap-zstd/part_0.mcap.zstd", 0)]
    [TestCase("scenes/campus-driving-people-noisy/tracks.mcap", 20_000)]
    [TestCase("bags/rosbag2-zstd-message-split/message_compression_3.db3", 0)]
    public void Random_damage_is_read_or_refused_and_a_false_length_allocates_nothing(string name, int keptBytes)
    {
        using var scratch = new ScratchFolder();
        var original = File.ReadAllBytes(Repository.Shared($"data/{name}"));
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var bytes = original[..(keptBytes > 0 ? keptBytes : original.Length)];
            for (var change = random.Next(1, 4); change > 0; change--)
            {
                // Lengths and offsets gather at a file's two ends.
                var reach = random.Next(2) == 0 ? Math.Min(400, bytes.Length - 8) : bytes.Length - 8;
                var at = random.Next(2) == 0 ? random.Next(reach) : bytes.Length - 8 - random.Next(reach);
                var value = BitConverter.GetBytes(random.NextInt64() >> random.Next(64));
                value.AsSpan(0, 1 << random.Next(4)).CopyTo(bytes.AsSpan(at));
            }

            File.WriteAllBytes(scratch.PathOf("fuzzed"), bytes);
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                BagReading.Of(scratch.PathOf("fuzzed"));
            }
            catch (InvalidDataException error)
            {
                Assert.That(error.Message, Does.StartWith(scratch.PathOf("fuzzed")));
            }

            Assert.That(GC.GetAllocatedBytesForCurrentThread() - allocated, Is.LessThan(32 << 20), $"trial {trial}");
        }
    }
}
