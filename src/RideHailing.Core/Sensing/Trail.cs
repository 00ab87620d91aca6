using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>The recent past of one person as one sensor sees them, under whatever ids. It is reused.</summary>
internal sealed class Trail
{
    /// <summary>Motion is judged over this long, where the trail is as old, so that jitter averages out.</summary>
    public const double SpanS = 3;

    /// <summary>Over less time than this, the tracker's own velocity is better than a difference of places.</summary>
    private const double BriefS = 0.35;

    private readonly Lookback<Point> past = new();
    private Point? toldVelocity;

    /// <summary>Different for each person that a sensor has followed, and never zero.</summary>
    public long Serial { get; private set; }

    /// <summary>The serial of the trail whose id leapt to this one, or zero.</summary>
    public long LeaptFrom { get; private set; }

    public ulong Id { get; private set; }

    public Point Position { get; private set; }

    public double LatestS => past.LatestS;

    /// <summary>How far it has moved in the last <see cref="StepS"/>.</summary>
    public Point Step { get; private set; }

    public double StepS { get; private set; }

    /// <summary>
    /// Whether it is more than a flicker: it has kept its id, or been seen three times and in the last two frames.
    /// </summary>
    public bool IsSteady => Trust >= 2;

    /// <summary>Whether it has gone too fast for a walker. A cyclist who slows at a junction is still one.</summary>
    public bool Rides { get; set; }

    /// <summary>The counted walker that it was last taken for, and the piece of their link where it last was.</summary>
    public (Sighting Sighting, Segment Segment)? Walker { get; set; }

    /// <summary>Whether it has been seen to walk inside any link's corridor; null if it has not walked.</summary>
    public bool? KeptToLinks { get; set; }

    public Point? Velocity => StepS >= BriefS ? Step * (1 / StepS) : toldVelocity;

    private int Trust { get; set; }

    public void Start(long serial, long leaptFrom, Track track, double timeS)
    {
        past.Clear();
        (Serial, LeaptFrom) = (serial, leaptFrom);
        Extend(track, timeS);
        (Trust, Rides, Walker, KeptToLinks) = (0, false, null, null);
    }

    public void Extend(Track track, double timeS, bool afterMiss = false)
    {
        Trust = track.Id == Id && Id != Track.NoId ? 2 : Math.Min(Trust + 1, afterMiss ? 1 : 2);
        (Id, Position, toldVelocity) = (track.Id, track.Position, track.Velocity);
        past.Add(timeS, Position, SpanS);
        var then = past.Earlier(SpanS);
        (Step, StepS) = (Position - then.Value, timeS - then.TimeS);
    }

    public Point ExpectedAt(double timeS) => Position + ((Velocity ?? default) * (timeS - LatestS));
}
