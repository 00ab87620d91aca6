using System.Buffers.Binary;
using System.Text;

namespace RideHailing.Bags.Mcap;

/// <summary>
/// Reads MCAP's fields and records in turn. A field that overruns throws <see cref="InvalidDataException"/>.
/// </summary>
internal ref struct McapFields(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public ushort UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public uint UInt32() => BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    /// <summary>An unsigned time, count or length, held to what a signed number can be.</summary>
    public long Int64() => (long)Math.Min(BinaryPrimitives.ReadUInt64LittleEndian(Take(8)), long.MaxValue);

    public string String() => Encoding.UTF8.GetString(Take(UInt32()));

    /// <summary>The entries of a map or an array.</summary>
    public McapFields Entries() => new(Take(UInt32()));

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count > Rest.Length)
        {
            throw new InvalidDataException("a field is longer than its record");
        }

        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    /// <summary>False, with <see cref="Rest"/> left as it was, where no whole record follows.</summary>
    public bool TryRecord(out McapOp op, out McapFields body)
    {
        op = Rest.Length < McapFormat.PrefixBytes ? McapOp.Invalid : (McapOp)Rest[0];
        body = default;
        if (op == McapOp.Invalid)
        {
            return false;
        }

        var after = new McapFields(Rest[1..]);
        var length = after.Int64();
        if (length > after.Rest.Length)
        {
            return false;
        }

        body = new McapFields(after.Take(length));
        Rest = after.Rest;
        return true;
    }
}
