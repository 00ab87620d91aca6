using RideHailing.Core.Clocks;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;

namespace RideHailing.Nodes.Storage;

/// <summary>An entry of the ride log as stored: its fields in a fixed order, little-endian.</summary>
internal static class JournalBlob
{
    public static byte[] Encode(JournalEntry entry)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)entry.Kind);
        writer.Write(entry.Name);
        writer.Write(entry.Key);
        writer.Write(entry.At.Seconds);
        writer.Write(entry.Ride.Source);
        writer.Write(entry.Ride.Number);
        writer.Write((byte)entry.State);
        writer.Write(entry.Called);
        writer.Write(entry.PickedUp);
        writer.Write(entry.People);
        foreach (var stop in (ReadOnlySpan<LoggedStop>)[entry.From, entry.To])
        {
            writer.Write(stop.Node);
            writer.Write(stop.X);
            writer.Write(stop.Y);
        }

        writer.Write(entry.DrivenM);
        writer.Write(entry.EmptyM);
        writer.Write(entry.Kwh);
        writer.Write(entry.Text);
        return bytes.ToArray();
    }

    public static JournalEntry Decode(byte[] blob)
    {
        using var reader = new BinaryReader(new MemoryStream(blob));
        return new JournalEntry((JournalKind)reader.ReadByte(), string.Intern(reader.ReadString()))
        {
            Key = reader.ReadUInt64(),
            At = new RosTime(reader.ReadDouble()),
            Ride = new RideId(reader.ReadUInt32(), reader.ReadInt32()),
            State = (RideState)reader.ReadByte(),
            Called = reader.ReadBoolean(),
            PickedUp = reader.ReadBoolean(),
            People = reader.ReadByte(),
            From = new(reader.ReadInt32(), reader.ReadSingle(), reader.ReadSingle()),
            To = new(reader.ReadInt32(), reader.ReadSingle(), reader.ReadSingle()),
            DrivenM = reader.ReadSingle(),
            EmptyM = reader.ReadSingle(),
            Kwh = reader.ReadSingle(),
            Text = reader.ReadString(),
        };
    }
}
