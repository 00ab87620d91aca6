using System.Buffers.Binary;
using System.IO.Compression;
using OsmSharp.IO.PBF;
using ProtoBuf;

namespace RideHailing.Maps.Osm;

/// <summary>Holds a PBF file's blocks to the format's size limits, which OsmSharp takes on trust.</summary>
internal static class PbfBlocks
{
    private const int MaxHeaderBytes = 64 << 10;
    private const int MaxBlockBytes = 32 << 20;
    private const long MaxUnpackedBytes = 1L << 30;

    public static bool StartsHere(Stream file)
    {
        Span<byte> start = stackalloc byte[64];
        var read = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return start[..read] is [0, 0, ..] && start.IndexOf("OSMHeader"u8) >= 0;
    }

    /// <exception cref="InvalidDataException">A block is cut off, too large, or not packed with zlib.</exception>
    public static void RequireSound(Stream file, string path)
    {
        for (var unpacked = 0L; file.Position < file.Length;)
        {
            var start = file.Position;
            try
            {
                var headerBytes = BinaryPrimitives.ReadInt32BigEndian(Take(file, sizeof(int), sizeof(int)));
                var header = Serializer.Deserialize<BlobHeader>(Take(file, headerBytes, MaxHeaderBytes));
                unpacked += UnpackedBytes(Serializer.Deserialize<Blob>(Take(file, header.datasize, MaxBlockBytes)));
            }
            catch (Exception error) when (error
                is InvalidDataException or IOException or ProtoException or InvalidOperationException
                or OverflowException or ArgumentException)
            {
                throw new InvalidDataException(
                    $"{path}, byte {start}: a PBF block is cut off, damaged or not packed with zlib. Export it again.");
            }

            if (unpacked > MaxUnpackedBytes)
            {
                throw new InvalidDataException(
                    $"{path}: unpacks to more than the limit of {MaxUnpackedBytes >> 20} MiB. Cut the campus out.");
            }
        }

        file.Position = 0;
    }

    private static ReadOnlySpan<byte> Take(Stream file, int count, int most)
    {
        if (count <= 0 || count > Math.Min(most, file.Length - file.Position))
        {
            throw new EndOfStreamException();
        }

        var bytes = new byte[count];
        file.ReadExactly(bytes);
        return bytes;
    }

    private static int UnpackedBytes(Blob blob)
    {
        if (blob.zlib_data is null)
        {
            return blob.raw?.Length ?? throw new InvalidDataException();
        }

        using var zlib = new ZLibStream(new MemoryStream(blob.zlib_data), CompressionMode.Decompress);
        var buffer = new byte[1 << 14];
        var total = 0;
        for (int read; total <= MaxBlockBytes && (read = zlib.Read(buffer)) > 0;)
        {
            total += read;
        }

        return total == blob.raw_size && total <= MaxBlockBytes ? total : throw new InvalidDataException();
    }
}
