using System.Buffers.Binary;
using System.Text;

namespace RideHailing.Bags.Mcap;

/// <summary>Builds MCAP records in memory.</summary>
internal sealed class McapBuffer
{
    private byte[] bytes = new byte[256];
    private int recordStart;

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Span => bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    /// <summary>Starts a record, whose length <see cref="End"/> fills in.</summary>
    public McapBuffer Begin(McapOp op)
    {
        recordStart = Length;
        Grow(McapFormat.PrefixBytes)[0] = (byte)op;
        return this;
    }

    public void End() =>
        BinaryPrimitives.WriteInt64LittleEndian(
            bytes.AsSpan(recordStart + 1), Length - recordStart - McapFormat.PrefixBytes);

    public McapBuffer UInt16(int value)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(Grow(2), checked((ushort)value));
        return this;
    }

    public McapBuffer UInt32(long value)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(Grow(4), (uint)value);
        return this;
    }

    public McapBuffer Int64(long value)
    {
        BinaryPrimitives.WriteInt64LittleEndian(Grow(8), value);
        return this;
    }

    public McapBuffer Bytes(ReadOnlySpan<byte> value)
    {
        value.CopyTo(Grow(value.Length));
        return this;
    }

    /// <summary>A map, an array or text: its length in bytes, then the bytes.</summary>
    public McapBuffer Sized(ReadOnlySpan<byte> value) => UInt32(value.Length).Bytes(value);

    public McapBuffer String(string value) => Sized(Encoding.UTF8.GetBytes(value));

    private Span<byte> Grow(int count)
    {
        if (Length + count > bytes.Length)
        {
            Array.Resize(ref bytes, Math.Max(Length + count, 2 * bytes.Length));
        }

        Length += count;
        return bytes.AsSpan(Length - count, count);
    }
}
