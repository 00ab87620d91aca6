using System.IO.Hashing;

namespace RideHailing.Bags.Mcap;

/// <summary>Reads the index that a finished file keeps at its end.</summary>
internal static class McapSummary
{
    /// <summary>Null where the summary is absent, damaged or partial, so that the file must be scanned.</summary>
    public static McapIndex? TryRead(McapFile file)
    {
        var footerAt = file.Length - McapFormat.Magic.Length - McapFormat.FooterBytes;
        if (footerAt < McapFormat.Magic.Length)
        {
            return null;
        }

        try
        {
            var end = new McapFields(file.Load(footerAt, file.Length).Span);
            if (!end.TryRecord(out var op, out var footer) || op != McapOp.Footer
                || !end.Rest.SequenceEqual(McapFormat.Magic))
            {
                return null;
            }

            var (start, _, crc) = (footer.Int64(), footer.Int64(), footer.UInt32());
            if (start == 0 || start >= footerAt)
            {
                return null;
            }

            // The checksum runs on through the footer, up to itself.
            var summary = file.Load(start, footerAt - start + McapFormat.FooterBytes - 4).Span;
            return crc == 0 || crc == Crc32.HashToUInt32(summary) ? Parse(new McapFields(summary), start) : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static McapIndex? Parse(McapFields summary, long dataEnd)
    {
        var index = new McapIndex();
        var stated = (Messages: -1L, Channels: 0L, Chunks: 0L);
        while (summary.TryRecord(out var op, out var record))
        {
            index.Define(op, record);
            if (op == McapOp.ChunkIndex)
            {
                index.Blocks.Add(ReadChunkIndex(record));
            }
            else if (op == McapOp.Statistics)
            {
                stated = ReadStatistics(record, index);
            }
        }

        var chunksEnd = 0L;
        foreach (var block in index.Blocks.OrderBy(block => block.Offset))
        {
            if (block.Offset < chunksEnd || block.Length > dataEnd - block.Offset)
            {
                return null;
            }

            chunksEnd = block.Offset + block.Length;
        }

        var whole = stated.Chunks > 0 && stated.Chunks == index.Blocks.Count
            && stated.Channels == index.Channels.Count && !index.LacksSchema
            && stated.Messages <= dataEnd * BagLimits.Expansion
            && stated.Messages == index.Counts.Values.Sum(count => (double)count)
            && index.Counts.Keys.All(index.Channels.ContainsKey);
        return whole ? index.Complete() : null;
    }

    private static McapBlock ReadChunkIndex(McapFields record)
    {
        var (startNs, _, offset, length) = (record.Int64(), record.Int64(), record.Int64(), record.Int64());
        var channels = 0UL;
        for (var entries = record.Entries(); !entries.Rest.IsEmpty; entries.Int64())
        {
            channels |= McapBlock.Bit(entries.UInt16());
        }

        // Without message indexes, a chunk may hold any channel.
        return new McapBlock(offset, length, startNs, channels == 0 ? ulong.MaxValue : channels);
    }

    private static (long Messages, long Channels, long Chunks) ReadStatistics(McapFields record, McapIndex index)
    {
        var (messages, _, channels) = (record.Int64(), record.UInt16(), record.UInt32());
        var (_, _, chunks) = (record.UInt32(), record.UInt32(), record.UInt32());
        var (startNs, endNs) = (record.Int64(), record.Int64());
        if (messages > 0)
        {
            index.Contents.Cover(startNs);
            index.Contents.Cover(endNs);
        }

        for (var counts = record.Entries(); !counts.Rest.IsEmpty;)
        {
            index.Counts[counts.UInt16()] = counts.Int64();
        }

        return (messages, channels, chunks);
    }
}
