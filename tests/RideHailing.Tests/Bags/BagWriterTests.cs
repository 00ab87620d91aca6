using RideHailing.Bags;
using RideHailing.Bags.Mcap;

namespace RideHailing.Tests.Bags;

internal sealed class BagWriterTests
{
    private static readonly BagTopic Tracks = new("/tracks", "a/msg/A");
    private static readonly BagTopic Camera = new("/camera", "b/msg/B") { Latched = true };

    [Test]
    public void A_written_bag_reads_back_and_its_metadata_names_its_file()
    {
        using var scratch = new ScratchFolder();
        using (var writer = new BagWriter(scratch.PathOf("run")))
        {
            writer.AddTopic(Camera, "uint8 b");
            writer.Write(writer.AddTopic(Tracks, "uint8 a"), 7, [0, 1, 0, 0, 9]);
        }

        var read = BagReading.Of(scratch.PathOf("run"));

        Assert.That(read.Contents.Topics, Is.EqualTo(new[] { (Camera, 0L), (Tracks, 1L) }));
        Assert.That(read.Messages, Is.EqualTo(new[] { ("/tracks", 7L, new byte[] { 0, 1, 0, 0, 9 }) }));
        Assert.That(BagMetadata.Read(scratch.PathOf("run"), Assert.Fail)!.FileNames.Single(), Is.EqualTo("run_0.mcap"));
        Assert.That(() => new BagWriter(scratch.PathOf("run")), Throws.TypeOf<InvalidDataException>());
    }

    [Test]
    public void Chunks_that_overlap_in_time_are_read_in_order_with_or_without_a_summary([Values] bool finished)
    {
        using var scratch = new ScratchFolder();
        var random = new Random(2);
        var written = Enumerable.Range(0, 500).Select(n => (TimeNs: (long)random.Next(100), Number: n)).ToList();
        using (var writer = new McapWriter(File.Create(scratch.PathOf("a.mcap")), chunkBytes: 350))
        {
            var channel = writer.AddChannel(Tracks, "");
            written.ForEach(message => writer.Write(channel, message.TimeNs, BitConverter.GetBytes(message.Number)));
            if (finished)
            {
                writer.Finish();
            }
        }

        var read = BagReading.Of(scratch.PathOf("a.mcap"));

        Assert.That(
            read.Messages.Select(message => (message.TimeNs, BitConverter.ToInt32(message.Data))),
            Is.EqualTo(written.OrderBy(message => message.TimeNs)));
        Assert.That(read.Warnings, Has.Count.EqualTo(finished ? 0 : 1));
    }

    [Test]
    public void A_damaged_chunk_costs_only_its_own_messages_and_is_not_even_loaded_when_unwanted()
    {
        using var scratch = new ScratchFolder();
        var file = scratch.PathOf("a.mcap");
        var fleet = new byte[1000];
        new Random(3).NextBytes(fleet);
        using (var writer = new McapWriter(File.Create(file), chunkBytes: 1))
        {
            var (tracks, camera) = (writer.AddChannel(Tracks, ""), writer.AddChannel(Camera, ""));
            writer.Write(tracks, 1, [1]);
            writer.Write(camera, 2, fleet);
            writer.Write(tracks, 3, [3]);
            writer.Finish();
        }

        var bytes = File.ReadAllBytes(file);
        bytes[bytes.AsSpan().IndexOf(fleet.AsSpan(500, 16))] ^= 1;
        File.WriteAllBytes(file, bytes);

        var all = BagReading.Of(file);

        Assert.That(all.Messages.Select(message => message.TimeNs), Is.EqualTo(new long[] { 1, 3 }));
        Assert.That(all.Warnings, Has.One.Contains("checksum"));
        Assert.That(BagReading.Of(file, topic => topic == Tracks).Warnings, Is.Empty);
    }
}
