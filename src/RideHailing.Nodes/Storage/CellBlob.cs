using RideHailing.Core.Evidence;

namespace RideHailing.Nodes.Storage;

/// <summary>A page's cells as stored: fourteen little-endian bytes each.</summary>
internal static class CellBlob
{
    private const int CellBytes = 14;

    public static byte[] Encode(Cell[] cells)
    {
        var bytes = new byte[cells.Length * CellBytes];
        using var writer = new BinaryWriter(new MemoryStream(bytes));
        foreach (var cell in cells)
        {
            writer.Write(cell.Source);
            writer.Write(cell.Subject);
            writer.Write(cell.Destination);
            writer.Write(cell.Count);
            writer.Write(cell.WindowDs);
            writer.Write((byte)cell.Kind);
            writer.Write(cell.Slot);
        }

        return bytes;
    }

    public static Cell[] Decode(byte[] bytes)
    {
        var cells = new Cell[bytes.Length / CellBytes];
        using var reader = new BinaryReader(new MemoryStream(bytes));
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = new Cell(
                Source: reader.ReadUInt32(),
                Subject: reader.ReadUInt16(),
                Destination: reader.ReadUInt16(),
                Count: reader.ReadUInt16(),
                WindowDs: reader.ReadUInt16(),
                Kind: (CellKind)reader.ReadByte(),
                Slot: reader.ReadByte());
        }

        return cells;
    }
}
