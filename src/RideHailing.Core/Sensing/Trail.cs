using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>The recent past of one person as one sensor sees them, under whatever ids. It is reused.</summary>
internal sealed class Trail
{
    /// <summary>Motion is judged over this long, where the trail is as old, so that jitter averages out.</summary>
    public const double SpanS = 3;

    /// <summary>Over less time than this, the tracker's own velocity is better than a difference of places.</summary>
    private const double BriefS = 0.35;

    // A smaller jump of the pose averages out, and a younger trail's velocity may itself be a jump.
    private const double LeastJumpM = 1;
    private const double SettledS = 0.75;

    private const double DueShare = 0.9;
    private const int MostFormerIds = 4;

    // Someone who is given a new id and at once goes off this far, at over 60° to their way, is somebody else.
    private const double PartingM = 0.7;
    private const double PartingCosine = 0.5;
    private const double PartingS = 1.5;
    private const double PartingMps = 0.5;

    private readonly RecentSamples<TrailPoint> past = new();
    private readonly ulong[] formerIds = new ulong[MostFormerIds];
    private Point? toldVelocity;
    private (TrailSample Sample, Point Velocity)? renamed;
    private int renamings;
    private int trust;
    private bool keptId;

    /// <summary>Different for each person that a sensor has followed, and never zero.</summary>
    public long Serial { get; private set; }

    /// <summary>The serial of the trail whose id leapt to this one, or zero.</summary>
    public long LeaptFrom { get; private set; }

    public ulong Id { get; private set; }

    /// <summary>The id that it had before this one.</summary>
    public ulong FormerId => formerIds[renamings];

    public TrackedPerson Person { get; set; } = null!;

    /// <summary>Whether its person can have walked here from where an earlier trail of them ended.</summary>
    public bool Resumes { get; set; }

    /// <summary>Whether the other sensors' trails have been searched for the same person.</summary>
    public bool WasCompared { get; set; }

    public bool WasCounted { get; set; }

    public TrailPoint Place { get; private set; }

    /// <summary>Where it is on the map.</summary>
    public Point Position => Place.Map;

    public bool InFootprint { get; private set; }

    public double LatestS => past.LatestS;

    /// <summary>When it was seen before that, or <see cref="LatestS"/> if it is new.</summary>
    public double PreviousS { get; private set; }

    /// <summary>How far it has moved in the last <see cref="StepS"/>, in each frame.</summary>
    public TrailPoint Shift { get; private set; }

    /// <summary>How far it has moved over the ground in the last <see cref="StepS"/>, in the map's axes.</summary>
    public Point Step { get; private set; }

    public double StepS { get; private set; }

    /// <summary>
    /// Whether it is more than a flicker: it has kept its id, or been seen three times and in the last two frames.
    /// </summary>
    public bool IsSteady => trust >= 2;

    /// <summary>Whether it has gone too fast for a walker. A cyclist who slows at a junction is still one.</summary>
    public bool Rides { get; set; }

    /// <summary>Where it last stood still, in the steady frame.</summary>
    public Point? StoodAt { get; set; }

    /// <summary>The walker that it was last taken for, and the piece of their link where it last was.</summary>
    public (Sighting Sighting, Segment Segment)? Walker { get; set; }

    /// <summary>Whether it has been taken for a walker on any link.</summary>
    public bool HasHadLink { get; set; }

    /// <summary>Its way through the sensor's view.</summary>
    public ViewTransit Transit { get; private set; }

    /// <summary>In the steady frame.</summary>
    public Point? Velocity => StepS >= BriefS ? Shift.Steady * (1 / StepS) : toldVelocity;

    public void Start(long serial, long leaptFrom, TrailSample sample, EgoMotion ego)
    {
        past.Clear();
        Array.Clear(formerIds);
        StepS = 0;
        Serial = serial;
        LeaptFrom = leaptFrom;
        Id = sample.Id;
        Transit = ViewTransit.From(sample.Place.Own);
        Extend(sample, ego);
        PreviousS = sample.TimeS;
        trust = 0;
        Rides = WasCounted = WasCompared = HasHadLink = false;
        renamed = null;
        StoodAt = null;
        Walker = null;
    }

    public void Extend(in TrailSample sample, EgoMotion ego, bool afterMiss = false)
    {
        if (!ego.HasOdometry && PoseJumpBefore(sample, ego) is { } jump)
        {
            past.Revise(jump, static (place, shift) => place with { Steady = place.Steady + shift });
            StoodAt += jump;
            ego.NoteJump();
        }

        keptId = sample.Id == Id && Id != Track.NoId;
        trust = keptId ? 2 : Math.Min(trust + 1, afterMiss ? 1 : 2);
        if (sample.Id != Id)
        {
            renamed = Velocity is { Length: >= PartingMps } velocity && sample.Id != Track.NoId
                ? (sample, velocity)
                : null;
            renamings = (renamings + 1) % MostFormerIds;
            formerIds[renamings] = Id;
            Id = sample.Id;
        }

        Place = sample.Place;
        InFootprint = sample.InFootprint;
        toldVelocity = sample.Velocity;
        PreviousS = LatestS;
        if (past.Add(sample.TimeS, Place, SpanS))
        {
            Transit = Transit.Through(Place.Own);
        }

        var then = past.Earlier(SpanS);
        Shift = Place - then.Value;
        Step = ego.Steady.TurnToMap(Shift.Steady);
        StepS = sample.TimeS - then.TimeS;
    }

    /// <summary>Where its present id began, if a sample under that id shows that it was of a newcomer.</summary>
    public TrailSample? NewcomerSince(in TrailSample sample)
    {
        if (renamed is not var (first, velocity))
        {
            return null;
        }

        var step = sample.Place.Steady - first.Place.Steady;
        var isDecided = step.Length >= PartingM;
        renamed = isDecided || sample.TimeS - first.TimeS > PartingS ? null : renamed;
        return isDecided && step.Dot(velocity) < PartingCosine * step.Length * velocity.Length ? first : null;
    }

    /// <summary>
    /// Whether it has kept its id and is not yet due again. Where each person has a stamp of their own, it is then
    /// not missing from a frame.
    /// </summary>
    public bool IsAwaited(double timeS) => keptId && timeS - LatestS < DueShare * (LatestS - PreviousS);

    /// <summary>Whether it lately had an id, and has another now.</summary>
    public bool GaveUp(ulong id) => id != Track.NoId && id != Id && formerIds.AsSpan().Contains(id);

    /// <summary>In the steady frame.</summary>
    public Point ExpectedAt(double timeS) => Place.Steady + ((Velocity ?? default) * (timeS - LatestS));

    /// <summary>How far a sample is from where it was expected, less any jump of the sensor's pose.</summary>
    public Point MissOf(in TrailSample sample, EgoMotion ego, bool mayJump)
    {
        var miss = sample.Place.Steady - ExpectedAt(sample.TimeS);
        return mayJump && PoseJumpBefore(sample, ego) is { } jump ? miss - jump : miss;
    }

    /// <summary>
    /// Someone who leaps on the map and goes on as before in the sensor's view shows a jump of its pose.
    /// </summary>
    private Point? PoseJumpBefore(in TrailSample sample, EgoMotion ego)
    {
        if (StepS < SettledS)
        {
            return null;
        }

        var share = (sample.TimeS - LatestS) / StepS;
        var miss = sample.Place.Steady - Place.Steady - (Shift.Steady * share);
        var ownMiss = sample.Place.Own - Place.Own - (Shift.Own * share);
        return miss.Dot(miss) > Math.Max(LeastJumpM * LeastJumpM, 9 * ownMiss.Dot(ownMiss))
            ? miss - ego.Steady.TurnFromMap(ego.Own.TurnToMap(ownMiss))
            : null;
    }
}
