using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Sensing;

/// <summary>
/// Turns one shuttle's tracks into a count and a window for each directed link, such that the count is Poisson with
/// the link's rate times the window. A walker seen x metres along at speed v entered x/v ago, and the window is the
/// union of the entry times that the sensors covered, averaged over walking speeds.
/// </summary>
internal sealed class MovingObserver
{
    /// <summary>Two sensors' trails that are this close are of one person.</summary>
    private const double SamePersonM = 1;

    private readonly CampusGraph campus;
    private readonly SensorSettings settings;
    private readonly EvidenceRecorder recorder;
    private readonly LinkWatch?[] watches;
    private readonly WalkerCounter counter;
    private readonly SensorChannel?[] sensors = new SensorChannel?[TrackFrame.MaxSensors];

    public MovingObserver(CampusGraph campus, SensorSettings settings, EvidenceRecorder recorder)
    {
        this.campus = campus;
        this.settings = settings;
        this.recorder = recorder;
        watches = new LinkWatch?[campus.Links.Count];
        Speeds = new WalkingSpeeds(settings);
        counter = new WalkerCounter(settings, watches, Speeds, People);
    }

    public WalkingSpeeds Speeds { get; }

    public PeopleRegister People { get; } = new();

    /// <summary>How many walkers have been counted, on all links together.</summary>
    public long Walkers => Watches.Sum(watch => watch.Walkers);

    /// <summary>The stamp of the latest frame that was believed; NaN before the first.</summary>
    public double LatestS { get; private set; } = double.NaN;

    /// <summary>The links that have been in view.</summary>
    public IEnumerable<LinkWatch> Watches => watches.OfType<LinkWatch>();

    /// <summary>The sensors that have given a frame.</summary>
    public IEnumerable<SensorChannel> Sensors => sensors.OfType<SensorChannel>();

    /// <summary>Takes a frame. One that is late, or whose stamp is a stray, is dropped.</summary>
    public void Observe(TrackFrame frame)
    {
        if (!double.IsFinite(frame.TimeS) || !frame.Footprint.Origin.Position.IsFinite)
        {
            Miss(frame, double.IsNaN(LatestS) ? 0 : LatestS);
            return;
        }

        var sensor = sensors[frame.Sensor] ??= new SensorChannel(frame.Sensor, campus, settings, People, counter.End);
        var verdict = sensor.Stamps.Judge(frame.TimeS, frame.PoseS);
        if (verdict == StampGate.Verdict.Drop)
        {
            Miss(frame, sensor.Stamps.LatestS);
            return;
        }

        if (verdict == StampGate.Verdict.Restart)
        {
            StartAfresh();
            sensor.Stamps.Judge(frame.TimeS);
        }

        if (verdict != StampGate.Verdict.Same)
        {
            LatestS = frame.TimeS;
            sensor.Footprint = frame.Footprint;
            sensor.HeadingRad = frame.HeadingRad;
            sensor.Ego.Update(frame);
            sensor.Around.MoveTo(frame.Footprint);
            sensor.InView.Look(frame.Footprint);
            CoverLinks(sensor, frame.TimeS);
        }

        var trails = sensor.Trails.Follow(frame);
        foreach (var trail in trails)
        {
            if (!trail.WasCompared && trail.StepS >= settings.ConfirmS)
            {
                FindInOtherSensors(sensor, trail);
            }
        }

        counter.Take(sensor, trails);
        People.Sweep(frame.Sensor, frame.TimeS);
    }

    /// <summary>No more is coming: accounts for those who are still in view, or who left it lately.</summary>
    public void Finish()
    {
        Array.ForEach(sensors, sensor => sensor?.Clear());
        People.CloseAll();
    }

    /// <summary>Time ran backward, as when a bag loops. What follows is another pass, not more of the same.</summary>
    private void StartAfresh()
    {
        Finish();
        Array.Clear(watches);
        recorder.StartAfresh();
    }

    /// <summary>Those with no id are taken to be the people of the frames on either side.</summary>
    private void Miss(TrackFrame frame, double timeS)
    {
        foreach (var track in frame.Tracks)
        {
            if (track.Id != Track.NoId)
            {
                People.Miss(frame.Sensor, track.Id, rank: 0, timeS, UncountedReason.Unplaced);
            }
        }
    }

    private void CoverLinks(SensorChannel sensor, double timeS)
    {
        var checksWidths = Math.Abs(timeS - sensor.WidthsCheckedS) >= 1;
        sensor.WidthsCheckedS = checksWidths ? timeS : sensor.WidthsCheckedS;
        for (var i = 0; i < sensor.InView.Count; i++)
        {
            var link = sensor.InView.LinkAt(i);
            var watch = watches[link.Id.Index] ??= new LinkWatch(campus, link, settings, recorder);
            var stretches = sensor.InView.StretchesAt(i);
            if (watch.Cover(sensor.Index, timeS, stretches, Speeds.Paces, sensor.Ego.IsStill) && checksWidths)
            {
                watch.NoteWidth(sensor.InView.IsWholeAt(i));
            }
        }
    }

    private void FindInOtherSensors(SensorChannel sensor, Trail trail)
    {
        trail.WasCompared = true;
        (TrackedPerson? Person, double ApartM) nearest = (null, SamePersonM);
        foreach (var other in sensors)
        {
            foreach (var twin in other is null || other == sensor ? default : other.Trails.All)
            {
                var apartM = other!.Ego.Steady.ToMap(twin.ExpectedAt(trail.LatestS)).DistanceTo(trail.Position);
                var isFree = (twin.Person.Sensors >> sensor.Index & 1) == 0 || twin.Person.Trails == 1;
                nearest = apartM < nearest.ApartM && isFree ? (twin.Person, apartM) : nearest;
            }
        }

        if (nearest.Person is { } person && person != trail.Person && trail.Person.Trails == 1)
        {
            PeopleRegister.Join(sensor.Index, trail, person);
        }
    }
}
