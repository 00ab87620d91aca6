using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>
/// How one sensor has moved. Its steady frame is fixed to the ground by odometry, so the localiser's corrections move
/// that frame over the map and move nobody in it. Without odometry it is the map's frame.
/// </summary>
internal sealed class EgoMotion
{
    private const double StillM = 0.5;
    private const double SettleS = 2;

    // No correction takes a shuttle this far in this time.
    private const double TravelM = 6;
    private const double TravelS = 8;

    // Corrections of this size, the same way for so many seconds on end, are driving that the odometry misses.
    private const double SlipM = 0.5;
    private const int MostSlips = 6;

    private readonly RecentSamples<Point> past = new();
    private PlanarFrame? odometry;
    private (Point Place, double SinceS)? rest;
    private (Point Place, Point Velocity) latest;
    private (Point Sum, double SinceS) slip;
    private Point formerSlip;
    private double yaw = double.NaN;
    private int slips;
    private bool hasJumped;

    public PlanarFrame Steady { get; private set; } = PlanarFrame.Map;

    /// <summary>The sensor's own frame, with x the way it looks.</summary>
    public PlanarFrame Own { get; private set; }

    public bool HasOdometry { get; private set; }

    /// <summary>Whether the odometry was set aside, because the shuttle drove and it did not say so.</summary>
    public bool OdometryFailed => slips >= MostSlips;

    public bool IsStill { get; private set; }

    /// <summary>Whether it is going further than a localiser's correction would seem to take it.</summary>
    public bool IsTravelling { get; private set; }

    /// <summary>
    /// Whether, with no odometry, its latest step was so unlike the one before that it may be a jump.
    /// </summary>
    public bool IsJolted { get; private set; }

    public bool HasTravelled { get; private set; }

    /// <summary>In how many frames the people in view showed a jump of the pose that no odometry explained.</summary>
    public long Jumps { get; private set; }

    public void NoteJump()
    {
        Jumps += hasJumped ? 0 : 1;
        hasJumped = true;
    }

    public void Update(TrackFrame frame)
    {
        hasJumped = false;
        var origin = frame.Footprint.Origin;
        Own = origin.Yaw == yaw ? Own with { Origin = origin.Position } : PlanarFrame.At(origin);
        yaw = origin.Yaw;
        HasOdometry = frame.OdometryFrame is not null && !OdometryFailed;
        if (HasOdometry && frame.OdometryFrame is { } now)
        {
            Correct(odometry ?? now, now, frame.TimeS);
            odometry = now;
        }

        var place = Steady.FromMap(Own.Origin);
        var stepS = frame.TimeS - past.LatestS;
        var step = double.IsFinite(stepS) ? place - latest.Place : default;
        IsJolted = !HasOdometry && double.IsFinite(stepS) && step.DistanceTo(latest.Velocity * stepS) > StillM;
        latest = (place, step * (1 / stepS));
        if (rest is not var (restPlace, _) || restPlace.DistanceTo(place) > StillM)
        {
            rest = (place, rest is null ? double.NegativeInfinity : frame.TimeS);
        }

        IsStill = frame.TimeS - rest.Value.SinceS >= SettleS;
        past.Add(frame.TimeS, place, TravelS);
        IsTravelling = past.Earlier(TravelS).Value.DistanceTo(place) >= TravelM;
        HasTravelled |= IsTravelling;
    }

    /// <summary>The clock has jumped, so the next frame does not follow from the last.</summary>
    public void Clear()
    {
        past.Clear();
        odometry = null;
        rest = null;
    }

    public TrailPoint Locate(Point place) => new(place, Steady.FromMap(place), Own.FromMap(place));

    private void Correct(PlanarFrame from, PlanarFrame to, double timeS)
    {
        if (from != to)
        {
            Steady = Steady.Carried(from, to);
            slip.Sum += Own.Origin - from.ToMap(to.FromMap(Own.Origin));
        }

        if (Math.Abs(timeS - slip.SinceS) >= 1)
        {
            slips = slip.Sum.Length < SlipM ? 0 : slip.Sum.Dot(formerSlip) > 0 ? slips + 1 : 1;
            formerSlip = slip.Sum;
            slip = (default, timeS);
        }
    }
}
