using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>
/// Makes frames of a table's rows. A table seldom has rows for an empty street, so a sensor that stood still is taken
/// to have watched through the gaps between them.
/// </summary>
internal sealed class CsvFeed : IReplayFeed
{
    /// <summary>A longer gap is a pause in the recording, not an empty street.</summary>
    private const double LongestLullS = 600;

    private const double StillM = 0.5;

    /// <summary>Keeps the outermost people of a fixed sensor inside its view.</summary>
    private const double SlackM = 1;

    private const double WidestViewM = 5000;

    private readonly List<TrackRow> rows;
    private readonly Action<double, Pose> locate;
    private readonly Action<TrackFrame> observe;
    private readonly Action<string> warn;
    private readonly Footprint view;
    private readonly double headingRad;
    private readonly double maxGapS;
    private readonly List<Track> tracks = [];
    private int next;
    private double latestS;
    private double unwatchedS;

    public CsvFeed(
        List<TrackRow> rows,
        ReplaySettings settings,
        Action<double, Pose> locate,
        Action<TrackFrame> observe,
        Action<string> warn)
    {
        (this.rows, this.locate, this.observe, this.warn) = (rows, locate, observe, warn);
        var perception = settings.Perception;
        perception.Check(topics: 1);
        maxGapS = settings.Fleet.Sensor.MaxGapS;
        headingRad = double.DegreesToRadians(perception.HeadingsDeg.SingleOrDefault());
        view = rows[0].Sensor is null ? Around(rows) : new Footprint(
            default,
            perception.RangesM.SingleOrDefault(settings.Fleet.Sensor.RangeM),
            double.DegreesToRadians(perception.FieldsOfViewDeg.SingleOrDefault(360)));
    }

    public double Progress => (double)next / rows.Count;

    public bool Step()
    {
        if (next == rows.Count)
        {
            if (unwatchedS > 0)
            {
                warn($"{unwatchedS:F0} s without rows were left out, which overstates the rates if the sensor was "
                    + "watching an empty street. For such times, add rows that have no x and y.");
            }

            return false;
        }

        tracks.Clear();
        var row = rows[next];
        if (next > 0 && row.TimeS - latestS > maxGapS)
        {
            var before = rows[next - 1];
            var still = PoseOf(row).Position.DistanceTo(PoseOf(before).Position) < StillM;
            if (still && row.TimeS - before.TimeS <= LongestLullS)
            {
                Send(latestS + (maxGapS / 2), PoseOf(before));
                return true;
            }

            unwatchedS += row.TimeS - latestS;
        }

        for (; next < rows.Count && rows[next].TimeS == row.TimeS; next++)
        {
            if (rows[next].Person is { } person)
            {
                tracks.Add(person);
            }
        }

        Send(row.TimeS, PoseOf(row));
        return true;
    }

    public override string ToString() => rows[0].Sensor is null
        ? $"{rows.Count} rows, taken as from a fixed sensor that sees {view.RangeM:F0} m around "
            + $"({view.Origin.Position.X:F0}, {view.Origin.Position.Y:F0})"
        : $"{rows.Count} rows from a sensor that sees {view.RangeM:F0} m";

    public void Dispose()
    {
    }

    /// <summary>The circle about the middle of the tracks that holds them all.</summary>
    private static Footprint Around(List<TrackRow> rows)
    {
        var places = rows.Select(row => row.Person?.Position).OfType<Point>().DefaultIfEmpty().ToList();
        var middle = new Point(
            places.Min(place => place.X) + places.Max(place => place.X),
            places.Min(place => place.Y) + places.Max(place => place.Y)) * 0.5;
        return new Footprint(new Pose(middle, 0), Math.Min(places.Max(middle.DistanceTo) + SlackM, WidestViewM));
    }

    private Pose PoseOf(TrackRow row) => row.Sensor ?? view.Origin;

    private void Send(double timeS, Pose pose)
    {
        latestS = timeS;
        locate(timeS, pose);
        var footprint = view with { Origin = pose with { Yaw = pose.Yaw + headingRad } };
        observe(new TrackFrame(0, timeS, footprint, CollectionsMarshal.AsSpan(tracks)));
    }
}
