using System.Text;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Tf;

/// <summary>Reads headers and frame ids, allocating only the first time that it meets each name.</summary>
internal sealed class FrameNames
{
    public const int MostFrames = 2048;

    private const int LongestBytes = 256;

    private readonly HashSet<string> known = new(StringComparer.Ordinal);

    public (long StampNs, string Frame) ReadHeader(ref CdrReader reader) =>
        (new Time(reader.Read<int>(), reader.Read<uint>()).Nanoseconds, Read(ref reader));

    /// <summary>Drops the leading slash that ROS 1 frames had, as tf2 does.</summary>
    public string Read(ref CdrReader reader)
    {
        var utf8 = reader.ReadUtf8().TrimStart((byte)'/');
        if (utf8.Length > LongestBytes)
        {
            throw new InvalidDataException($"A frame id is longer than {LongestBytes} bytes.");
        }

        Span<char> buffer = stackalloc char[utf8.Length];
        var text = buffer[..Encoding.UTF8.GetChars(utf8, buffer)];
        if (!known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var name))
        {
            if (known.Count == MostFrames)
            {
                known.Clear();
            }

            known.Add(name = text.ToString());
        }

        return name;
    }
}
