using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace RideHailing.Ros.Cdr;

/// <summary>
/// Reads one serialized ROS 2 message (plain CDR of either byte order) without allocating. Every read past the end
/// throws <see cref="InvalidDataException"/>.
/// </summary>
internal ref struct CdrReader
{
    public const int HeaderSize = 4;

    private readonly ReadOnlySpan<byte> body;
    private readonly bool swap;
    private int position;

    /// <param name="message">The bytes as on the wire and in a bag, from the encapsulation header on.</param>
    public CdrReader(ReadOnlySpan<byte> message)
    {
        if (message.Length < HeaderSize || message[0] != 0 || message[1] > 1)
        {
            throw new InvalidDataException("The message does not start with a plain CDR header.");
        }

        swap = (message[1] == 1) != BitConverter.IsLittleEndian;
        body = message[HeaderSize..];
    }

    public readonly int Remaining => body.Length - position;

    /// <summary>Reads a number of 1, 2, 4 or 8 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>()
        where T : unmanaged
    {
        var value = MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>(), 1));
        return swap ? Swapped(value) : value;
    }

    /// <summary>Fills <paramref name="values"/> with consecutive numbers.</summary>
    public void Read<T>(scoped Span<T> values)
        where T : unmanaged
    {
        Take(Unsafe.SizeOf<T>(), values.Length).CopyTo(MemoryMarshal.AsBytes(values));
        for (var i = 0; swap && i < values.Length; i++)
        {
            values[i] = Swapped(values[i]);
        }
    }

    public bool ReadBool() => Read<byte>() != 0;

    public ReadOnlySpan<byte> ReadBytes(int count) => Take(1, count);

    /// <summary>Reads a sequence's length, and refuses one that the rest of the message cannot hold.</summary>
    public int ReadLength(int leastItemSize = 1)
    {
        var length = Read<uint>();
        if ((long)length * Math.Max(1, leastItemSize) > Remaining)
        {
            ThrowTooShort();
        }

        return (int)length;
    }

    /// <summary>A string's UTF-8 bytes, without the terminator.</summary>
    public ReadOnlySpan<byte> ReadUtf8()
    {
        var bytes = Take(1, ReadLength());
        return bytes is [.., 0] ? bytes[..^1] : bytes;
    }

    public string ReadString() => Encoding.UTF8.GetString(ReadUtf8());

    public void Skip<T>(int count = 1)
        where T : unmanaged => Take(Unsafe.SizeOf<T>(), count);

    private static T Swapped<T>(T value)
        where T : unmanaged => Unsafe.SizeOf<T>() switch
        {
            2 => Unsafe.BitCast<ushort, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, ushort>(value))),
            4 => Unsafe.BitCast<uint, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, uint>(value))),
            8 => Unsafe.BitCast<ulong, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, ulong>(value))),
            _ => value,
        };

    private static void ThrowTooShort() =>
        throw new InvalidDataException("The message is shorter than its type and its own lengths require.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Take(int itemSize, int count)
    {
        // An empty sequence has no padding after its length.
        var start = count == 0 ? position : (position + itemSize - 1) & -itemSize;
        var end = start + ((long)itemSize * (uint)count);
        if (end > body.Length)
        {
            ThrowTooShort();
        }

        position = (int)end;
        return body[start..position];
    }
}
