using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Perception;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>
/// Makes frames of a table's rows. A table seldom has rows for an empty street, so a sensor that stood still is taken
/// to have watched through the gaps between them.
/// </summary>
internal sealed class CsvFeed : IReplayFeed
{
    /// <summary>A longer gap is a pause in the recording, not an empty street.</summary>
    private const double LongestLullS = 600;

    /// <summary>One person's row that is this long before or after all the others has a stray stamp.</summary>
    private const double StrayS = 30;

    private const double StillM = 0.5;

    private readonly TrackTable table;
    private readonly ShuttleAgent agent;
    private readonly Action<string> warn;
    private readonly Footprint view;
    private readonly double headingRad;
    private readonly double maxGapS;
    private readonly TableMoments moments;
    private (double TimeS, Pose Pose, bool IsLone)? before;
    private bool isHeld;
    private double latestS;
    private double unwatchedS;

    public CsvFeed(TrackTable table, ShuttleAgent agent, PerceptionSettings perception, Action<string> warn)
    {
        this.table = table;
        this.agent = agent;
        this.warn = warn;
        perception.Check(topics: 1);
        var sensing = agent.Fleet.Settings.Sensor;
        maxGapS = sensing.MaxGapS;
        headingRad = double.DegreesToRadians(perception.HeadingsDeg.SingleOrDefault());
        view = table.Header.HasSensor
            ? new Footprint(
                default,
                perception.RangesM.SingleOrDefault(sensing.RangeM),
                double.DegreesToRadians(perception.FieldsOfViewDeg.SingleOrDefault(360)))
            : table.Bounds with { Ground = Survey(agent.Fleet.Campus, sensing) };
        moments = new TableMoments(table.Rows);
    }

    public double Progress => (double)moments.Rows / table.Count;

    public bool Step()
    {
        if (!isHeld && !moments.MoveNext())
        {
            if (unwatchedS > 0)
            {
                warn($"{unwatchedS:F0} s without rows were left out, which overstates the rates if the sensor was "
                    + "watching an empty street. For such times, add rows that have no x and y.");
            }

            return false;
        }

        var pose = moments.Sensor ?? view.Origin;
        var isLone = moments.People.Length == 1 && (before is null || moments.IsLast);
        if (before is { } last && moments.TimeS - latestS > maxGapS)
        {
            var longestS = isLone || last.IsLone ? StrayS : LongestLullS;
            if (pose.Position.DistanceTo(last.Pose.Position) < StillM && moments.TimeS - last.TimeS <= longestS)
            {
                isHeld = true;
                Send(latestS + (maxGapS / 2), last.Pose, []);
                return true;
            }

            unwatchedS += moments.TimeS - latestS;
        }

        isHeld = false;
        before = (moments.TimeS, pose, isLone);
        Send(moments.TimeS, pose, moments.People);
        for (var i = 0; i < moments.Doubted.Count; i++)
        {
            agent.Observer.People.Miss(0, moments.Doubted[i], i, moments.TimeS, UncountedReason.TooUnsure);
        }

        return true;
    }

    public override string ToString() => $"{table.Count} rows"
        + (table.Header.Has(TrackColumn.Id) ? "" : " with no ids")
        + (table.Header.HasSensor
            ? $" from a sensor that sees {view.RangeM:F0} m"
            : $", taken as from a fixed sensor near ({(long)Math.Round(view.Origin.Position.X)}, "
                + $"{(long)Math.Round(view.Origin.Position.Y)}) that sees only where somebody walked")
        + (table.LeftOut is null ? "" : $"; {table.LeftOut}");

    public void Dispose() => moments.Dispose();

    private SurveyedGround Survey(CampusGraph campus, SensorSettings sensing)
    {
        var ground = new SurveyedGround(campus, sensing);
        using var pass = new TableMoments(table.Rows);
        while (pass.MoveNext())
        {
            ground.Learn(new TrackFrame(0, new RosTime(pass.TimeS), table.Bounds, pass.People));
        }

        if (ground.OneSided.Any())
        {
            warn($"People were seen on only one side of {CountingAdvice.Streets(ground.OneSided)}. If the sensor "
                + "cannot see the other side, the rates are of this side alone.");
        }

        return ground;
    }

    private void Send(double timeS, Pose pose, ReadOnlySpan<Track> people)
    {
        latestS = timeS;
        agent.UpdatePose(pose, new RosTime(timeS));
        var footprint = view with { Origin = pose with { Yaw = pose.Yaw + headingRad } };
        agent.Observer.Observe(new TrackFrame(0, new RosTime(timeS), footprint, people) { HeadingRad = headingRad });
    }
}
