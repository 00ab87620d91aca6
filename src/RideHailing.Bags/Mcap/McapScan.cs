namespace RideHailing.Bags.Mcap;

/// <summary>Indexes a file that has no usable summary by reading it through, as far as it goes.</summary>
internal static class McapScan
{
    /// <summary>Records outside chunks are gathered into blocks of about this size.</summary>
    private const int RunBytes = 1 << 20;

    public static McapIndex Read(McapFile file, Action<string> warn, CancellationToken cancel)
    {
        var index = new McapIndex();
        long position = McapFormat.Magic.Length;
        var runStart = position;
        McapOp op;
        do
        {
            cancel.ThrowIfCancellationRequested();
            var prefix = file.Load(position, McapFormat.PrefixBytes).Span;
            op = prefix.Length < McapFormat.PrefixBytes ? McapOp.Invalid : (McapOp)prefix[0];
            var length = op == McapOp.Invalid ? 0 : Math.Min(new McapFields(prefix[1..]).Int64(), file.Length);
            var next = Math.Min(position + McapFormat.PrefixBytes + length, file.Length);
            var loose = op is McapOp.Schema or McapOp.Channel or McapOp.Message;
            if (!loose || next - runStart > RunBytes)
            {
                AddBlock(file, index, runStart, position);
                runStart = loose ? position : next;
            }

            if (op == McapOp.Chunk)
            {
                AddBlock(file, index, position, next);
            }

            position = op == McapOp.Invalid ? position : next;
        }
        while (op is not (McapOp.Invalid or McapOp.DataEnd or McapOp.Footer));

        if (op == McapOp.Invalid)
        {
            warn($"the recording is cut off at byte {position}. The {index.Counts.Values.Sum()} messages before "
                + "that were read.");
        }

        return index.Complete();
    }

    private static void AddBlock(McapFile file, McapIndex index, long offset, long end)
    {
        var block = new McapBlock(offset, end - offset, long.MaxValue, 0);
        try
        {
            var records = new McapFields(file.Records(block.Offset, block.Length));
            while (records.TryRecord(out var op, out var record))
            {
                index.Define(op, record);
                if (op != McapOp.Message)
                {
                    continue;
                }

                var (channel, _, timeNs, _) = (record.UInt16(), record.UInt32(), record.Int64(), record.Int64());
                index.Counts[channel] = index.Counts.GetValueOrDefault(channel) + 1;
                index.Contents.Cover(timeNs);
                block = block with
                {
                    StartNs = Math.Min(block.StartNs, timeNs),
                    Channels = block.Channels | McapBlock.Bit(channel),
                };
            }
        }
        catch (InvalidDataException error)
        {
            file.ReportDamage(offset, error);
        }

        if (block.Channels != 0)
        {
            index.Blocks.Add(block);
        }
    }
}
