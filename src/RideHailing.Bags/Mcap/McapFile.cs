using System.IO.Hashing;
using RideHailing.Bags.Storage;

namespace RideHailing.Bags.Mcap;

/// <summary>Loads parts of an MCAP file into buffers that it reuses, so each load ends the one before.</summary>
internal sealed class McapFile : IDisposable
{
    private readonly FileStream stream;
    private readonly Inflater inflater = new();
    private readonly Action<string> warn;
    private byte[] stored = [];
    private byte[] inflated = [];
    private long? firstDamaged;

    public McapFile(string path, Action<string> warn)
    {
        stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Length = stream.Length;
        this.warn = warn;
    }

    public long Length { get; }

    /// <summary>As much of the stretch as the file holds.</summary>
    /// <exception cref="InvalidDataException">That is more than the limit.</exception>
    public ReadOnlyMemory<byte> Load(long offset, long length)
    {
        length = Math.Min(length, Length - offset);
        if (length <= 0)
        {
            return default;
        }

        if (length > BagLimits.BlockBytes)
        {
            throw new InvalidDataException($"it is over the limit of {BagLimits.BlockBytes >> 20} MiB");
        }

        if (stored.Length < length)
        {
            stored = new byte[Math.Min(length + (length / 4), BagLimits.BlockBytes)];
        }

        stream.Position = offset;
        var target = stored.AsSpan(0, (int)length);
        return stored.AsMemory(0, stream.ReadAtLeast(target, target.Length, throwOnEndOfStream: false));
    }

    /// <summary>The records in a block, decompressed. The last may be cut short.</summary>
    /// <exception cref="InvalidDataException">The block is damaged.</exception>
    public ReadOnlySpan<byte> Records(long offset, long length)
    {
        var bytes = Load(offset, length);
        if (bytes.Span is not [(byte)McapOp.Chunk, ..])
        {
            return bytes.Span;
        }

        var chunk = new McapFields(bytes.Span);
        chunk.Take(McapFormat.PrefixBytes + 16);
        var (plainLength, crc, compression, storedLength) =
            (chunk.Int64(), chunk.UInt32(), chunk.String(), chunk.Int64());
        var cutOff = storedLength > chunk.Rest.Length;
        var body = bytes.Slice(bytes.Length - chunk.Rest.Length, (int)Math.Min(storedLength, chunk.Rest.Length));
        if (plainLength > BagLimits.BlockBytes)
        {
            throw new InvalidDataException($"it is over the limit of {BagLimits.BlockBytes >> 20} MiB");
        }

        var records = compression switch
        {
            "" => body.Span,
            Inflater.Zstd or Inflater.Lz4 => Inflate(compression, body),
            _ => throw new InvalidDataException("its compression is neither zstd nor lz4"),
        };
        var sound = records.Length == plainLength && (crc == 0 || crc == Crc32.HashToUInt32(records));
        return sound || (cutOff && offset + length >= Length)
            ? records
            : throw new InvalidDataException("its length or checksum is wrong");
    }

    /// <summary>Warns of the first damaged block only, since a bad disk leaves thousands.</summary>
    public void ReportDamage(long offset, InvalidDataException error)
    {
        if ((firstDamaged ??= offset) == offset)
        {
            warn($"the data at byte {offset} is damaged ({error.Message}). Damaged parts were left out.");
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        inflater.Dispose();
    }

    private ReadOnlySpan<byte> Inflate(string compression, ReadOnlyMemory<byte> body)
    {
        // What came out of a damaged frame is judged by the chunk's own length and checksum.
        inflater.TryInflate(compression, body, ref inflated, out var length);
        return inflated.AsSpan(0, length);
    }
}
