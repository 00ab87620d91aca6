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
    // The cosine of the widest angle between a walker's way and a link's.
    private const double LeastAlignment = 0.75;

    // What a right angle between the two would weigh against metres off the centre line, when links compete.
    private const double MisalignmentM = 20;

    private readonly LinkWatch?[] watches = new LinkWatch?[campus.Links.Count];
    private readonly Dictionary<(int Sensor, ulong Id), Trail> trails = [];
    private readonly Stack<Trail> spareTrails = [];
    private readonly double[] latestS = [.. Enumerable.Repeat(double.NegativeInfinity, TrackFrame.MaxSensors)];
    private readonly List<Trail> present = [];
    private readonly List<Segment> nearby = [];
    private readonly List<int> scratch = [];
    private readonly List<Interval> stretches = [];
    private double sweptS = double.NegativeInfinity;

    public WalkingSpeeds Speeds { get; } = new(settings);

    /// <summary>Takes a frame. One that is no later than its sensor's last is dropped.</summary>
    public void Observe(TrackFrame frame)
    {
        if (!double.IsFinite(frame.TimeS) || !frame.Footprint.Origin.Position.IsFinite)
        {
            return;
        }

        if (frame.TimeS < latestS[frame.Sensor] - settings.MaxGapS)
        {
            StartAfresh();
        }

        if (frame.TimeS <= latestS[frame.Sensor])
        {
            return;
        }

        latestS[frame.Sensor] = frame.TimeS;
        var reachM = frame.Footprint.RangeM + (campus.Grid.WidestM / 2);
        campus.Grid.Near(frame.Footprint.Origin.Position, reachM, nearby, scratch);
        CoverLinks(frame);
        FollowTracks(frame);
        foreach (var trail in present)
        {
            PlaceOnLink(frame.Sensor, trail);
        }

        ForgetLostTracks(frame.TimeS);
    }

    /// <summary>Time ran backward, as when a bag loops. What follows is another pass, not more of the same.</summary>
    private void StartAfresh()
    {
        Array.Clear(watches);
        Array.Fill(latestS, double.NegativeInfinity);
        trails.Clear();
        recorder.StartAfresh();
    }

    private LinkWatch WatchOf(Link link) => watches[link.Id.Index] ??= new LinkWatch(campus, link, settings, recorder);

    private void CoverLinks(TrackFrame frame)
    {
        for (var i = 0; i < nearby.Count;)
        {
            var link = nearby[i].Link;
            stretches.Clear();
            for (; i < nearby.Count && nearby[i].Link == link; i++)
            {
                frame.Footprint.Clip(nearby[i], stretches);
            }

            if (link.Walkable && stretches.Count > 0)
            {
                WatchOf(link).Cover(frame.Sensor, frame.TimeS, stretches, Speeds.Paces);
            }
        }
    }

    private void FollowTracks(TrackFrame frame)
    {
        present.Clear();
        foreach (var track in frame.Tracks)
        {
            if (track.Id == Track.NoId || !frame.Footprint.Contains(track.Position))
            {
                continue;
            }

            if (!trails.TryGetValue((frame.Sensor, track.Id), out var trail))
            {
                trails[(frame.Sensor, track.Id)] = trail = spareTrails.TryPop(out var spare) ? spare : new Trail();
            }

            var sinceS = frame.TimeS - trail.Past.LatestS;
            if (sinceS == 0)
            {
                continue;
            }

            if (sinceS > settings.MaxGapS)
            {
                trail.Reset();
            }

            trail.Position = track.Position;
            trail.Past.Add(frame.TimeS, track.Position, settings.ConfirmS);
            present.Add(trail);
        }
    }

    private void PlaceOnLink(int sensor, Trail trail)
    {
        if (!trail.Past.TryEarlier(settings.ConfirmS, out var then))
        {
            return;
        }

        var step = trail.Position - then.Value;
        var stepM = step.Length;
        var spanS = trail.Past.LatestS - then.TimeS;
        if (stepM < settings.MinSpeedMps * spanS || stepM > settings.MaxSpeedMps * spanS)
        {
            return;
        }

        (Segment? Segment, double Misfit, double AlongM, double ForwardM) best = (null, double.PositiveInfinity, 0, 0);
        foreach (var segment in nearby)
        {
            var forwardM = step.Dot(segment.Direction);
            if (forwardM < LeastAlignment * stepM || !segment.Link.Walkable)
            {
                continue;
            }

            var (alongM, offM) = segment.Project(trail.Position);
            var misfit = offM + (MisalignmentM * (1 - (forwardM / stepM)));
            if (offM <= segment.Link.Spec.WidthM / 2 && misfit < best.Misfit)
            {
                best = (segment, misfit, segment.StartM + alongM, forwardM);
            }
        }

        if (best.Segment is null)
        {
            return;
        }

        var watch = WatchOf(best.Segment.Link);
        var speedMps = best.ForwardM / spanS;
        var clearOfJunctions = best.AlongM - best.ForwardM > watch.Clear.From && best.AlongM < watch.Clear.To;
        if (clearOfJunctions && watch.See(sensor, trail, best.AlongM, speedMps))
        {
            Speeds.Learn(speedMps);
        }
    }

    private void ForgetLostTracks(double timeS)
    {
        if (Math.Abs(timeS - sweptS) < settings.MaxGapS)
        {
            return;
        }

        sweptS = timeS;
        foreach (var (key, trail) in trails)
        {
            if (timeS - trail.Past.LatestS > settings.MaxGapS)
            {
                trails.Remove(key);
                trail.Reset();
                spareTrails.Push(trail);
            }
        }
    }
}
