namespace RideHailing.Bags;

/// <summary>One recorded message.</summary>
/// <param name="Topic">Where it was published.</param>
/// <param name="TimeNs">When the recorder received it, which need not be the clock of its header.</param>
/// <param name="Data">Its serialized bytes, valid until the next message is read.</param>
internal readonly record struct BagMessage(BagTopic Topic, long TimeNs, ReadOnlyMemory<byte> Data);
