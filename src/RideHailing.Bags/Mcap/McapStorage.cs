using RideHailing.Bags.Storage;

namespace RideHailing.Bags.Mcap;

/// <summary>An MCAP file, chunked or not, finished or cut off.</summary>
internal sealed class McapStorage : IBagStorage
{
    private readonly McapFile file;
    private readonly McapIndex index;
    private readonly Action<string> warn;

    public McapStorage(string path, Action<string> warn, CancellationToken cancel)
    {
        this.warn = warn;
        file = new McapFile(path, warn);
        try
        {
            index = McapSummary.TryRead(file) ?? McapScan.Read(file, warn, cancel);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string Kind => "mcap";

    public BagContents Contents => index.Contents;

    /// <summary>Holds only the blocks whose times overlap, and never loads one that has no wanted topic.</summary>
    public IEnumerable<BagMessage> Read(Func<BagTopic, bool> wanted)
    {
        var topics = index.Channels.Where(channel => wanted(channel.Value)).ToDictionary();
        var mask = topics.Keys.Aggregate(0UL, (bits, channel) => bits | McapBlock.Bit(channel));
        var blocks = index.Blocks.FindAll(block => (block.Channels & mask) != 0);
        var open = new PriorityQueue<McapBatch, (long TimeNs, long Offset)>();
        var spare = new Stack<McapBatch>();
        var heldBytes = 0L;
        for (var next = 0; next < blocks.Count || open.Count > 0;)
        {
            var due = next < blocks.Count
                && (!open.TryPeek(out _, out var rank) || blocks[next].StartNs <= rank.TimeNs);
            if (due && heldBytes > BagLimits.OverlapBytes)
            {
                warn($"more than {BagLimits.OverlapBytes >> 20} MiB of chunks overlap in time, so some messages "
                    + "come late. Sort it with `mcap sort`.");
                due = false;
            }

            McapBatch batch;
            if (due)
            {
                batch = spare.Count > 0 ? spare.Pop() : new McapBatch();
                batch.Fill(file, blocks[next++], topics);
                heldBytes += batch.Bytes;
            }
            else
            {
                batch = open.Dequeue();
                yield return batch.Take();
            }

            if (batch.IsEmpty)
            {
                heldBytes -= batch.Bytes;
                spare.Push(batch);
            }
            else
            {
                open.Enqueue(batch, batch.Rank);
            }
        }
    }

    public void Dispose() => file.Dispose();
}
