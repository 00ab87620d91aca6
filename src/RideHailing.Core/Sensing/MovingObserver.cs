using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Sensing;

/// <summary>
/// Turns one shuttle's tracks into a count and a window for each directed link, such that the count is Poisson with
/// the link's rate times the window. A walker seen x metres along at speed v entered x/v ago, and the window is the
/// union of the entry times that the sensors covered, averaged over walking speeds.
/// </summary>
internal sealed class MovingObserver(CampusGraph campus, SensorSettings settings, EvidenceRecorder recorder)
{
    /// <summary>Further than the jitter of someone who stands still.</summary>
    private const double LeastStepM = 1;

    /// <summary>How far a counted walker may stray from their corridor before another link can claim them.</summary>
    private const double StrayM = 1;

    private readonly LinkWatch?[] watches = new LinkWatch?[campus.Links.Count];
    private readonly Sensor?[] sensors = new Sensor?[TrackFrame.MaxSensors];
    private readonly List<Interval> stretches = [];
    private readonly List<Trail> unplaced = [];

    public WalkingSpeeds Speeds { get; } = new(settings);

    /// <summary>How many walkers have been counted, on all links together.</summary>
    public long Walkers => watches.Sum(watch => watch?.Walkers ?? 0);

    /// <summary>How many people walked past outside every link's corridor, which many do if the map is off.</summary>
    public long Strays => sensors.Sum(sensor => sensor?.Trails.Strays ?? 0);

    /// <summary>Takes a frame. One that is no later than its sensor's last is dropped.</summary>
    public void Observe(TrackFrame frame)
    {
        if (!double.IsFinite(frame.TimeS) || !frame.Footprint.Origin.Position.IsFinite)
        {
            return;
        }

        var (trails, around) = sensors[frame.Sensor] ??= new Sensor(new TrailSet(settings), new Surroundings(campus));
        if (frame.TimeS < trails.LatestS - settings.MaxGapS)
        {
            StartAfresh();
        }

        if (frame.TimeS <= trails.LatestS)
        {
            return;
        }

        around.MoveTo(frame.Footprint);
        CoverLinks(frame, around.Segments);

        // Known walkers go first, so that a newcomer is not taken for one who is in plain view.
        unplaced.Clear();
        foreach (var trail in trails.Follow(frame))
        {
            var walking = IsWalking(trail);
            if (!KeepOnLink(frame.Sensor, trail, walking) && walking)
            {
                unplaced.Add(trail);
            }
        }

        foreach (var trail in unplaced)
        {
            PlaceOnLink(frame.Sensor, trail, around);
        }
    }

    /// <summary>Time ran backward, as when a bag loops. What follows is another pass, not more of the same.</summary>
    private void StartAfresh()
    {
        Array.Clear(watches);
        Array.ForEach(sensors, sensor => sensor?.Trails.Clear());
        recorder.StartAfresh();
    }

    private LinkWatch WatchOf(Link link) => watches[link.Id.Index] ??= new LinkWatch(campus, link, settings, recorder);

    private void CoverLinks(TrackFrame frame, ReadOnlySpan<Segment> segments)
    {
        var footprint = frame.Footprint;
        for (var i = 0; i < segments.Length;)
        {
            var link = segments[i].Link;
            stretches.Clear();
            for (; i < segments.Length && segments[i].Link == link; i++)
            {
                footprint.Clip(segments[i], stretches);
            }

            if (stretches.Count > 0)
            {
                WatchOf(link).Cover(frame.Sensor, frame.TimeS, stretches, Speeds.Paces);
            }
        }
    }

    private bool IsWalking(Trail trail)
    {
        if (trail.StepS < settings.ConfirmS || !trail.IsSteady)
        {
            return false;
        }

        var stepM = trail.Step.Length;
        var tooFast = stepM > settings.MaxSpeedMps * trail.StepS;
        trail.Rides |= tooFast && trail.StepS >= Trail.SpanS;
        return !tooFast && !trail.Rides && stepM >= Math.Max(LeastStepM, settings.MinSpeedMps * trail.StepS);
    }

    /// <summary>
    /// Follows a counted walker, moving or not, and returns false once they turn or leave their piece of the link.
    /// Someone between two parallel links thus stays with the first.
    /// </summary>
    private bool KeepOnLink(int sensor, Trail trail, bool walking)
    {
        if (trail.Walker is not var (sighting, segment) || !sighting.IsOf(sensor, trail.Serial))
        {
            return false;
        }

        var offset = trail.Position - segment.Start;
        var (alongM, forwardM) = (offset.Dot(segment.Direction), trail.Step.Dot(segment.Direction));
        if (alongM < 0 || alongM > segment.LengthM
            || Math.Abs(offset.Cross(segment.Direction)) > (segment.Link.Spec.WidthM / 2) + StrayM
            || (walking && forwardM < Surroundings.LeastAlignment * trail.Step.Length))
        {
            return false;
        }

        if (walking)
        {
            Time(sighting, trail, forwardM / trail.StepS);
        }

        sighting.See(sensor, trail, segment.StartM + alongM);
        return true;
    }

    private void Time(Sighting sighting, Trail trail, double speedMps)
    {
        // Until the trail is old enough, each measurement is better than the last; then they are averaged.
        var share = sighting.Timed ? Math.Clamp((trail.LatestS - sighting.TimeS) / Trail.SpanS, 0, 0.5) : 1;
        sighting.SpeedMps += (speedMps - sighting.SpeedMps) * share;
        if (!sighting.Timed && trail.StepS >= Trail.SpanS)
        {
            sighting.Timed = true;
            Speeds.Learn(speedMps);
        }
    }

    private void PlaceOnLink(int sensor, Trail trail, Surroundings around)
    {
        var (segment, alongM, inCorridor) = around.Match(trail.Position, trail.Step * (1 / trail.Step.Length));
        trail.KeptToLinks = inCorridor || trail.KeptToLinks == true;
        if (segment is not null && watches[segment.Link.Id.Index] is { } watch
            && watch.Identify(sensor, trail, alongM, trail.Step.Dot(segment.Direction) / trail.StepS) is { } sighting)
        {
            trail.Walker = (sighting, segment);
        }
    }

    private sealed record Sensor(TrailSet Trails, Surroundings Around);
}
