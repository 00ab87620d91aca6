using RideHailing.Core.Campus;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>
/// The rows of a table that is not in order of time, sorted, in 40 bytes each and 24 for a sensor's pose.
/// </summary>
internal sealed class TrackRowSorter
{
    public const int MostRows = 12_000_000;

    private readonly Packed[] packed;
    private readonly Pose[] sensors;

    public TrackRowSorter(IEnumerable<TrackRow> rows, int count, bool hasSensor)
    {
        packed = new Packed[count];
        sensors = new Pose[hasSensor ? count : 0];
        foreach (var (order, row) in rows.Take(count).Index())
        {
            packed[order] = new Packed(row.TimeS, row.Id, row.Position, row.Holds, order);
            if (row.Sensor is { } sensor)
            {
                sensors[order] = sensor;
            }
        }

        Array.Sort(packed);
    }

    public IEnumerable<TrackRow> Rows => packed.Select(
        row =>
            new TrackRow(row.TimeS, row.Holds, row.Id, row.Position, sensors.Length > 0 ? sensors[row.Order] : null));

    private readonly record struct Packed(double TimeS, ulong Id, Point Position, TrackRow.Content Holds, int Order)
        : IComparable<Packed>
    {
        public int CompareTo(Packed other) => TimeS != other.TimeS ? TimeS.CompareTo(other.TimeS) : Order - other.Order;
    }
}
