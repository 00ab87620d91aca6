using System.Runtime.InteropServices;
using K4os.Compression.LZ4.Streams;
using ZstdSharp;

namespace RideHailing.Bags.Storage;

/// <summary>Decompresses into a buffer that grows with what comes out, never with what a header claims.</summary>
internal sealed class Inflater : IDisposable
{
    public const string Zstd = "zstd";
    public const string Lz4 = "lz4";

    private const int FirstBufferBytes = 1 << 16;

    private Decompressor decompressor = new();

    public static bool IsZstd(ReadOnlySpan<byte> bytes) => bytes is [0x28, 0xB5, 0x2F, 0xFD, ..];

    /// <summary>False where the data is damaged or too large; what came out before that is still given.</summary>
    public bool TryInflate(string compression, ReadOnlyMemory<byte> packed, ref byte[] buffer, out int length)
    {
        length = 0;
        MemoryMarshal.TryGetArray(packed, out var bytes);
        using var source = new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false);
        try
        {
            using Stream plain = compression == Zstd
                ? new DecompressionStream(source, decompressor)
                : LZ4Stream.Decode(source, interactive: true);
            while (length < BagLimits.BlockBytes)
            {
                if (length == buffer.Length)
                {
                    Array.Resize(ref buffer, Math.Clamp(2 * length, FirstBufferBytes, BagLimits.BlockBytes));
                }

                var read = plain.Read(buffer.AsSpan(length));
                if (read == 0)
                {
                    return true;
                }

                length += read;
            }
        }
        catch (Exception error) when (error is ZstdException or IOException or InvalidDataException
            or InvalidOperationException or NotImplementedException or ArgumentException)
        {
            // The LZ4 library reports damage by all of these but the first.
        }

        // A decompressor that stopped inside a frame would take the next frame for the rest of it.
        decompressor.Dispose();
        decompressor = new Decompressor();
        return false;
    }

    public void Dispose() => decompressor.Dispose();
}
