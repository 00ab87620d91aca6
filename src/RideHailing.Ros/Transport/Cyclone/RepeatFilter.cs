namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>
/// Lets a message through once, though it arrives over several legs. Its copies have the same bytes and the same
/// nanosecond of writing, and come by different paths.
/// </summary>
internal sealed class RepeatFilter
{
    private const int Remembered = 512;
    private const int ComparedBytes = 256;

    private readonly Dictionary<(long WrittenNs, int Hash), ulong> paths = [];
    private readonly Queue<(long WrittenNs, int Hash)> order = new();

    public bool IsFirst(ReadOnlySpan<byte> message, long writtenNs, ulong path)
    {
        // The wire pads a message with zeros, and delivery within a process does not.
        var hash = default(HashCode);
        hash.AddBytes(message[..Math.Min(ComparedBytes, message.Length)].TrimEnd((byte)0));
        var key = (writtenNs, hash.ToHashCode());
        if (!paths.TryAdd(key, path))
        {
            return paths[key] == path;
        }

        order.Enqueue(key);
        if (order.Count > Remembered)
        {
            paths.Remove(order.Dequeue());
        }

        return true;
    }
}
