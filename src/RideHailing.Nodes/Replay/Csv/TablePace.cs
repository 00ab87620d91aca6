using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>
/// How often a table shows its people and how fast they go, which tells whether its units are as taken.
/// </summary>
/// <param name="StepS">The usual time between two rows of one person.</param>
/// <param name="SpeedMps">The usual speed of those who go anywhere; null if no id does.</param>
/// <param name="InDegrees">Whether the places move, but all within a hand's breadth.</param>
internal sealed record TablePace(double StepS, double? SpeedMps, bool InDegrees)
{
    /// <summary>The most that sensor.max_gap_s can be.</summary>
    private const double LongestGapS = 10;

    private const int SampledRows = 200_000;
    private const double JourneyM = 3;
    private const double WalkingMps = 1.3;
    private const double SlowestMps = 0.25;
    private const double FastestMps = 12;
    private const double HandM = 0.1;

    /// <summary>Why nobody in the table can be a walker, and the mend; null if they can.</summary>
    public string? Doubt =>
        InDegrees ? $"every place is within {HandM} m of the first, so everyone seems to stand. If x and y are "
            + "longitude and latitude, head them lon and lat."
        : SpeedMps < SlowestMps ? $"everyone seems to stand: those who move at all go at {SpeedMps:G2} m/s. If the "
            + "times are frame numbers or milliseconds, give how many make a second. They would walk with about "
            + $"-p table.frame_rate_hz:={Rounded(WalkingMps / SpeedMps.Value)}, but give the true figure."
        : SpeedMps > FastestMps ? $"everyone is too fast to walk, at {SpeedMps:F0} m/s. If x and y are not in metres, "
            + "give the length of their unit, as in -p table.unit_m:=0.01 for centimetres. Times must be seconds or "
            + "dates, not a spreadsheet's days."
        : StepS > LongestGapS ? $"a person's rows are {StepS:0.#} s apart, and sensor.max_gap_s is at most "
            + $"{LongestGapS}, so nobody can be followed. Record more often, or if these are frame numbers, set "
            + "table.frame_rate_hz."
        : null;

    /// <summary>From the first rows, in order of time.</summary>
    public static TablePace Of(IEnumerable<TrackRow> rows)
    {
        var people = new Dictionary<ulong, (TrackRow From, TrackRow Last)>();
        var stepsS = new List<double>();
        var speeds = new List<double>();
        Point? origin = null;
        var furthestM = 0.0;
        foreach (var row in rows.Take(SampledRows).Where(row => row.IsPlaced))
        {
            origin ??= row.Position;
            furthestM = Math.Max(furthestM, row.Position.DistanceTo(origin.Value));
            var (from, last) = people.GetValueOrDefault(row.Id, (row, row));
            if (row.TimeS > last.TimeS)
            {
                stepsS.Add(row.TimeS - last.TimeS);
            }

            // A speed is taken over each few metres, so that a halt or an id that is handed on spoils only one.
            var journeyM = from.Position.DistanceTo(row.Position);
            if (journeyM >= JourneyM && row.Id != Track.NoId)
            {
                speeds.Add(journeyM / Math.Max(row.TimeS - from.TimeS, 1e-9));
                from = row;
            }

            people[row.Id] = (from, row);
        }

        // One id for everyone leaps about.
        var speedMps = people.Count > 1 ? Median(speeds) : Median(speeds.Where(speed => speed <= FastestMps));
        return new TablePace(Median(stepsS) ?? 0, speedMps, furthestM is > 0 and < HandM && people.Count > 1);
    }

    /// <summary>The gap to allow, which is longer than the setting's only where the rows need it.</summary>
    public double MaxGapS(double setS) =>
        StepS > 0.95 * setS && Doubt is null ? Math.Max(setS, Math.Min(Math.Ceiling(1.25 * StepS), LongestGapS)) : setS;

    private static double Rounded(double value) => double.Parse($"{value:G2}");

    private static double? Median(IEnumerable<double> values) =>
        values.Order().ToList() is { Count: > 0 } sorted ? sorted[sorted.Count / 2] : null;
}
