using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace RideHailing.Ros.Cdr;

/// <summary>Writes serialized ROS 2 messages, one after another, into a buffer that it keeps.</summary>
internal sealed class CdrWriter
{
    private byte[] buffer = new byte[256];
    private int length = CdrReader.HeaderSize;

    public CdrWriter() => buffer[1] = BitConverter.IsLittleEndian ? (byte)1 : (byte)0;

    /// <summary>The message so far, with its encapsulation header. Valid until the next write.</summary>
    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    public void Reset() => length = CdrReader.HeaderSize;

    /// <summary>Writes a number of 1, 2, 4 or 8 bytes, or a bool.</summary>
    public void Write<T>(T value)
        where T : unmanaged => MemoryMarshal.Write(Reserve(Unsafe.SizeOf<T>(), 1), in value);

    /// <summary>Writes consecutive numbers, with no length before them.</summary>
    public void WriteAll<T>(ReadOnlySpan<T> values)
        where T : unmanaged => MemoryMarshal.AsBytes(values).CopyTo(Reserve(Unsafe.SizeOf<T>(), values.Length));

    public void WriteString(string text)
    {
        var size = Encoding.UTF8.GetByteCount(text) + 1;
        Write(size);
        var bytes = Reserve(1, size);
        Encoding.UTF8.GetBytes(text, bytes);
        bytes[^1] = 0;
    }

    private Span<byte> Reserve(int itemSize, int count)
    {
        var padding = count == 0 ? 0 : (CdrReader.HeaderSize - length) & (itemSize - 1);
        var start = length + padding;
        var end = checked(start + (itemSize * count));
        if (end > buffer.Length)
        {
            Array.Resize(ref buffer, Math.Max(end, 2 * buffer.Length));
        }

        buffer.AsSpan(length, padding).Clear();
        length = end;
        return buffer.AsSpan(start..end);
    }
}
