using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf;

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

    /// <summary>Checks every block, and gives the bounds in the file's header, which OsmSharp does not read.</summary>
    /// <exception cref="InvalidDataException">A block is cut off, too large, or not packed with zlib.</exception>
    public static GeoBox? RequireSound(Stream file, string path)
    {
        GeoBox? bounds = null;
        for (var unpacked = 0L; file.Position < file.Length;)
        {
            var start = file.Position;
            try
            {
                var block = CheckedBlock(file);
                unpacked += block.Length;
                bounds = start == 0 ? BoundsOf(block) : bounds;
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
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
        return bounds;
    }

    /// <summary>A HeaderBBox of osmformat.proto has left, right, top and bottom, as signed nanodegrees.</summary>
    private static GeoBox? BoundsOf(ByteString header)
    {
        var sides = Fields(Fields(header).FindLast(field => field.Id == 1).Bytes ?? ByteString.Empty);
        double Side(int id)
        {
            var zigzag = sides.FindLast(side => side.Id == id).Number;
            return ((zigzag >>> 1) ^ -(zigzag & 1)) / 1e9;
        }

        return GeoBox.Of(west: Side(1), south: Side(4), east: Side(2), north: Side(3));
    }

    /// <summary>Checks one block, and gives it unpacked. Field numbers are those of fileformat.proto.</summary>
    private static ByteString CheckedBlock(Stream file)
    {
        var headerBytes = BinaryPrimitives.ReadInt32BigEndian(Take(file, sizeof(int), sizeof(int)));
        var header = Fields(ByteString.CopyFrom(Take(file, headerBytes, MaxHeaderBytes)));
        var blobBytes = header.FindLast(field => field.Id == 3).Number;
        var blob = Fields(ByteString.CopyFrom(Take(file, blobBytes, MaxBlockBytes)));
        var block = blob.FindLast(field => field.Id == 3).Bytes is { } packed
            ? Unpack(packed, blob.FindLast(field => field.Id == 2).Number)
            : blob.FindLast(field => field.Id == 1).Bytes ?? throw new InvalidDataException();

        // The string table's lengths are the ones that would be allocated before they were found false.
        Fields(block).FindAll(field => field is { Id: 1, Bytes: not null }).ForEach(table => Fields(table.Bytes!));
        return block;
    }

    private static byte[] Take(Stream file, long count, int most)
    {
        if (count <= 0 || count > Math.Min(most, file.Length - file.Position))
        {
            throw new InvalidDataException();
        }

        var bytes = new byte[count];
        file.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>A protobuf message's fields, each of which is held to lie within it.</summary>
    private static List<(int Id, long Number, ByteString? Bytes)> Fields(ByteString message)
    {
        using var input = message.CreateCodedInput();
        var fields = new List<(int, long, ByteString?)>();
        for (uint tag; (tag = input.ReadTag()) != 0;)
        {
            var id = WireFormat.GetTagFieldNumber(tag);
            fields.Add(WireFormat.GetTagWireType(tag) switch
            {
                WireFormat.WireType.Varint => (id, input.ReadInt64(), null),
                WireFormat.WireType.LengthDelimited => (id, 0, input.ReadBytes()),
                _ => throw new InvalidDataException(),
            });
        }

        return fields;
    }

    private static ByteString Unpack(ByteString packed, long statedBytes)
    {
        using var zlib = new ZLibStream(new MemoryStream(packed.ToByteArray()), CompressionMode.Decompress);
        using var block = new MemoryStream();
        var buffer = new byte[1 << 14];
        for (int read; block.Length <= MaxBlockBytes && (read = zlib.Read(buffer)) > 0;)
        {
            block.Write(buffer, 0, read);
        }

        return block.Length == statedBytes && block.Length <= MaxBlockBytes
            ? ByteString.CopyFrom(block.GetBuffer(), 0, (int)block.Length)
            : throw new InvalidDataException();
    }
}
