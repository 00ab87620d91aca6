using System.Text.Json;
using RideHailing.Bags;

namespace RideHailing.Tests.Bags;

/// <summary>Bags that ROS 2 and Foxglove wrote.</summary>
internal sealed class RecordedBagTests
{
    [Test]
    public void Every_recorded_bag_gives_its_expected_topics_and_messages_in_order()
    {
        var bags = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(
            File.ReadAllText(Repository.Shared("data/bags/expected.json")))!;
        Assert.That(bags, Is.Not.Empty);
        foreach (var (name, expected) in bags)
        {
            var read = BagReading.Of(Repository.Shared($"data/bags/{name}"));

            var topics = expected.GetProperty("topics").EnumerateObject()
                .Select(topic => (topic.Name, Type: $"{topic.Value.GetProperty("type")}",
                    Count: topic.Value.GetProperty("count").GetInt64()))
                .ToList();
            Assert.That(
                read.Contents.Topics.Select(entry => (entry.Topic.Name, entry.Topic.Type, entry.Count)),
                Is.EquivalentTo(topics),
                name);
            Assert.That(
                read.Messages.CountBy(message => message.Topic).Select(entry => (entry.Key, (long)entry.Value)),
                Is.EquivalentTo(topics.Where(topic => topic.Count > 0).Select(topic => (topic.Name, topic.Count))),
                name);
            Assert.That(read.Messages.Select(message => message.TimeNs), Is.Ordered, name);
            Assert.That(read.Messages.All(message => message.Data is [0, 1, ..]), $"{name} holds CDR");
            Assert.That(read.Warnings, Is.Empty, name);
        }
    }

    [Test]
    public void Every_conformance_file_gives_the_messages_of_its_json()
    {
        var files = Directory.GetFiles(Repository.Shared("data/bags/mcap-conformance"), "*.mcap");
        Assert.That(files, Is.Not.Empty);
        foreach (var file in files)
        {
            var json = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.ChangeExtension(file, "json")));
            var records = json.GetProperty("records").EnumerateArray().ToLookup(
                record => $"{record.GetProperty("type")}",
                record => record.GetProperty("fields").EnumerateArray().ToDictionary(f => $"{f[0]}", f => f[1]));
            var channel = records["Channel"].First();
            var expected = records["Message"]
                .Select(fields => (
                    Topic: $"{channel["topic"]}",
                    TimeNs: long.Parse($"{fields["log_time"]}"),
                    Data: fields["data"].EnumerateArray().Select(item => byte.Parse($"{item}")).ToArray()))
                .OrderBy(message => message.TimeNs);

            var read = BagReading.Of(file);

            var topic = new BagTopic($"{channel["topic"]}", $"{records["Schema"].First()["name"]}")
            {
                Encoding = $"{channel["message_encoding"]}",
            };
            Assert.That(read.Messages, Is.EqualTo(expected), file);
            Assert.That(read.Contents.Topics, Is.EqualTo(new[] { (topic, 10L) }), file);
            Assert.That(read.Warnings, Is.Empty, file);
        }
    }

    [Test]
    public void One_file_of_a_message_compressed_bag_gives_its_messages_decompressed()
    {
        var file = Repository.Shared("data/bags/rosbag2-zstd-message-split/message_compression_3.db3");

        var read = BagReading.Of(file, topic => topic.Name == "/topic");

        Assert.That(read.Messages[0].Data[8..26], Is.EqualTo("Hello, world! 4444"u8.ToArray()));
    }

    [TestCase("bagel-mcap-zstd")]
    [TestCase("rosbag2-zstd-file-split")]
    [TestCase("rosbag2-split-no-metadata-db3")]
    [TestCase("rosbag2-humble-talker")]
    public void Reading_writes_nothing_in_a_bags_folder(string name)
    {
        using var scratch = new ScratchFolder();
        var folder = BagReading.CopyShared(name, scratch);
        var before = Snapshot(folder);

        using var bag = Bag.Open(folder, Assert.Fail);

        Assert.That(bag.Read(_ => true).Count(), Is.EqualTo(bag.Contents.Messages));
        Assert.That(Snapshot(folder), Is.EquivalentTo(before));
    }

    [TestCase("rosbag2-humble-talker")]
    [TestCase("bagel-mcap")]
    public void A_latched_topic_is_known_from_numbers_and_from_words(string name)
    {
        var topics = BagReading.Of(Repository.Shared($"data/bags/{name}")).Contents.Topics;

        Assert.That(topics.Single(entry => entry.Topic.Latched).Topic.Name, Is.EqualTo("/rosout"));
    }

    private static List<(string, DateTime)> Snapshot(string folder) =>
        [.. Directory.GetFiles(folder).Append(folder).Select(path => (path, File.GetLastWriteTimeUtc(path)))];
}
