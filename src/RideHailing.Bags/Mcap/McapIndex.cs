namespace RideHailing.Bags.Mcap;

/// <summary>What an MCAP file holds, and where.</summary>
internal sealed class McapIndex
{
    private readonly Dictionary<ushort, string> types = [];

    public Dictionary<ushort, BagTopic> Channels { get; } = [];

    public Dictionary<ushort, long> Counts { get; } = [];

    public List<McapBlock> Blocks { get; } = [];

    public BagContents Contents { get; } = new();

    /// <summary>Whether a channel named a schema that had not been defined.</summary>
    public bool LacksSchema { get; private set; }

    /// <summary>Takes in a schema or channel record, and ignores any other.</summary>
    public void Define(McapOp op, McapFields record)
    {
        if (op == McapOp.Schema)
        {
            types.TryAdd(record.UInt16(), record.String());
        }
        else if (op == McapOp.Channel)
        {
            var (id, schema, name, encoding) = (record.UInt16(), record.UInt16(), record.String(), record.String());
            var latched = false;
            for (var metadata = record.Entries(); !metadata.Rest.IsEmpty;)
            {
                var (key, value) = (metadata.String(), metadata.String());
                latched |= key == OfferedQos.Key && OfferedQos.IsLatched(value);
            }

            LacksSchema |= schema != 0 && !types.ContainsKey(schema);
            var type = types.GetValueOrDefault(schema, "");
            Channels.TryAdd(id, new BagTopic(name, type) { Encoding = encoding, Latched = latched });
        }
    }

    /// <summary>Fills in the contents and puts the blocks in order of time, once everything is taken in.</summary>
    public McapIndex Complete()
    {
        foreach (var (id, topic) in Channels)
        {
            Contents.Add(topic, Counts.GetValueOrDefault(id));
        }

        Blocks.Sort((a, b) => (a.StartNs, a.Offset).CompareTo((b.StartNs, b.Offset)));
        return this;
    }
}
