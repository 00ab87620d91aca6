namespace RideHailing.Bags.Mcap;

/// <summary>A stretch of a file that is loaded at once: one chunk record, or a run of records outside chunks.</summary>
/// <param name="Offset">Where it starts.</param>
/// <param name="Length">How much of it is in the file.</param>
/// <param name="StartNs">The time of its earliest message.</param>
/// <param name="Channels">The union of <see cref="Bit"/> over the channels that it may hold.</param>
internal readonly record struct McapBlock(long Offset, long Length, long StartNs, ulong Channels)
{
    /// <summary>Channels 64 apart share a bit, which at worst loads a block in vain.</summary>
    public static ulong Bit(ushort channel) => 1UL << (channel % 64);
}
