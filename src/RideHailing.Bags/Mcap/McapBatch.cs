using System.Buffers;

namespace RideHailing.Bags.Mcap;

/// <summary>The wanted messages of one block, handed out in order of time. It is reused for later blocks.</summary>
internal sealed class McapBatch
{
    private readonly ArrayBufferWriter<byte> data = new();
    private readonly List<HeldMessage> entries = [];
    private long offset;
    private int next;

    public bool IsEmpty => next == entries.Count;

    public int Bytes => data.WrittenCount + (entries.Count * McapFormat.MessageHeadBytes);

    /// <summary>Orders the next message among those of other batches.</summary>
    public (long TimeNs, long Offset) Rank => (entries[next].TimeNs, offset);

    public void Fill(McapFile file, McapBlock block, Dictionary<ushort, BagTopic> wanted)
    {
        data.ResetWrittenCount();
        entries.Clear();
        offset = block.Offset;
        next = 0;
        var sorted = true;
        try
        {
            var records = new McapFields(file.Records(block.Offset, block.Length));
            while (records.TryRecord(out var op, out var record))
            {
                if (op == McapOp.Message && wanted.TryGetValue(record.UInt16(), out var topic))
                {
                    var (_, timeNs, _) = (record.UInt32(), record.Int64(), record.Int64());
                    sorted &= entries.Count == 0 || entries[^1].TimeNs <= timeNs;
                    entries.Add(new HeldMessage(topic, timeNs, entries.Count, data.WrittenCount, record.Rest.Length));
                    data.Write(record.Rest);
                }
            }

            if (!records.Rest.IsEmpty && block.Offset + block.Length < file.Length)
            {
                throw new InvalidDataException("a record is longer than its chunk");
            }
        }
        catch (InvalidDataException error)
        {
            file.ReportDamage(block.Offset, error);
        }

        if (!sorted)
        {
            entries.Sort((a, b) => (a.TimeNs, a.Number).CompareTo((b.TimeNs, b.Number)));
        }
    }

    public BagMessage Take()
    {
        var entry = entries[next++];
        return new BagMessage(entry.Topic, entry.TimeNs, data.WrittenMemory.Slice(entry.Start, entry.Length));
    }

    private readonly record struct HeldMessage(BagTopic Topic, long TimeNs, int Number, int Start, int Length);
}
