using System.IO.Hashing;
using RideHailing.Bags.Storage;
using ZstdSharp;

namespace RideHailing.Bags.Mcap;

/// <summary>Writes MCAP's ros2 profile: zstd chunks with checksums, message indexes and a full summary.</summary>
internal sealed class McapWriter : IDisposable
{
    private readonly Stream stream;
    private readonly int chunkBytes;
    private readonly Compressor compressor = new();
    private readonly Dictionary<string, int> schemaIds = [];
    private readonly List<Channel> channels = [];
    private readonly BagContents contents = new();
    private readonly McapBuffer chunk = new();
    private readonly McapBuffer output = new();
    private readonly McapBuffer schemaRecords = new();
    private readonly McapBuffer channelRecords = new();
    private readonly McapBuffer chunkIndexes = new();
    private (long StartNs, long EndNs)? chunkTimes;
    private int chunkCount;

    public McapWriter(Stream stream, int chunkBytes = 1 << 20)
    {
        this.stream = stream;
        this.chunkBytes = chunkBytes;
        output.Bytes(McapFormat.Magic).Begin(McapOp.Header).String("ros2").String("RideHailingRos").End();
    }

    private long Position => stream.Position + output.Length;

    public int AddChannel(BagTopic topic, string schema)
    {
        if (schemaIds.TryAdd(topic.Type, schemaIds.Count + 1))
        {
            foreach (var target in new[] { output, schemaRecords })
            {
                target.Begin(McapOp.Schema).UInt16(schemaIds.Count).String(topic.Type);
                target.String("ros2msg").String(schema).End();
            }
        }

        channels.Add(new Channel(topic));
        var metadata = new McapBuffer().String(OfferedQos.Key).String(OfferedQos.Describe(topic.Latched));
        foreach (var target in new[] { output, channelRecords })
        {
            target.Begin(McapOp.Channel).UInt16(channels.Count).UInt16(schemaIds[topic.Type]);
            target.String(topic.Name).String(topic.Encoding).Sized(metadata.Span).End();
        }

        return channels.Count;
    }

    public void Write(int channelId, long timeNs, ReadOnlySpan<byte> data)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(timeNs);
        var channel = channels[channelId - 1];
        channel.Index.Int64(timeNs).Int64(chunk.Length);
        chunk.Begin(McapOp.Message).UInt16(channelId).UInt32(channel.Count++);
        chunk.Int64(timeNs).Int64(timeNs).Bytes(data).End();
        var (startNs, endNs) = chunkTimes ?? (timeNs, timeNs);
        chunkTimes = (Math.Min(startNs, timeNs), Math.Max(endNs, timeNs));
        contents.Cover(timeNs);
        if (chunk.Length >= chunkBytes)
        {
            EndChunk();
        }
    }

    /// <summary>Writes the summary and the footer, and returns what the file holds.</summary>
    public BagContents Finish()
    {
        EndChunk();
        channels.ForEach(channel => contents.Add(channel.Topic, channel.Count));
        output.Begin(McapOp.DataEnd).UInt32(0).End();
        Flush();

        var summaryStart = Position;
        var offsets = new McapBuffer();
        (McapOp, McapBuffer)[] groups =
        [
            (McapOp.Schema, schemaRecords),
            (McapOp.Channel, channelRecords),
            (McapOp.Statistics, Statistics()),
            (McapOp.ChunkIndex, chunkIndexes),
        ];
        foreach (var (op, group) in groups.Where(group => group.Item2.Length > 0))
        {
            offsets.Begin(McapOp.SummaryOffset).Bytes([(byte)op]).Int64(Position).Int64(group.Length).End();
            output.Bytes(group.Span);
        }

        var offsetsStart = Position;
        output.Bytes(offsets.Span).Bytes([(byte)McapOp.Footer]).Int64(McapFormat.FooterBytes - McapFormat.PrefixBytes);
        output.Int64(summaryStart).Int64(offsetsStart);
        output.UInt32(Crc32.HashToUInt32(output.Span)).Bytes(McapFormat.Magic);
        Flush();
        return contents;
    }

    public void Dispose()
    {
        compressor.Dispose();
        stream.Dispose();
    }

    private McapBuffer Statistics()
    {
        var counts = new McapBuffer();
        foreach (var (index, channel) in channels.Index())
        {
            counts.UInt16(index + 1).Int64(channel.Count);
        }

        var record = new McapBuffer().Begin(McapOp.Statistics);
        record.Int64(contents.Messages).UInt16(schemaIds.Count).UInt32(channels.Count).UInt32(0).UInt32(0);
        record.UInt32(chunkCount).Int64(contents.StartNs).Int64(contents.EndNs).Sized(counts.Span).End();
        return record;
    }

    private void EndChunk()
    {
        if (chunkTimes is not var (startNs, endNs))
        {
            return;
        }

        var packed = compressor.Wrap(chunk.Span);
        var chunkStart = Position;
        output.Begin(McapOp.Chunk).Int64(startNs).Int64(endNs).Int64(chunk.Length);
        output.UInt32(Crc32.HashToUInt32(chunk.Span)).String(Inflater.Zstd).Int64(packed.Length).Bytes(packed).End();

        var indexStart = Position;
        var offsets = new McapBuffer();
        foreach (var (index, channel) in channels.Index().Where(entry => entry.Item.Index.Length > 0))
        {
            offsets.UInt16(index + 1).Int64(Position);
            output.Begin(McapOp.MessageIndex).UInt16(index + 1).Sized(channel.Index.Span).End();
            channel.Index.Clear();
        }

        chunkIndexes.Begin(McapOp.ChunkIndex).Int64(startNs).Int64(endNs);
        chunkIndexes.Int64(chunkStart).Int64(indexStart - chunkStart).Sized(offsets.Span).Int64(Position - indexStart);
        chunkIndexes.String(Inflater.Zstd).Int64(packed.Length).Int64(chunk.Length).End();
        chunkCount++;
        chunk.Clear();
        chunkTimes = null;
        Flush();
    }

    private void Flush()
    {
        stream.Write(output.Span);
        stream.Flush();
        output.Clear();
    }

    private sealed record Channel(BagTopic Topic)
    {
        /// <summary>The time and offset of each of its messages in the open chunk.</summary>
        public McapBuffer Index { get; } = new();

        public long Count { get; set; }
    }
}
