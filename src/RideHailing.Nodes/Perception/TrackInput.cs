using RideHailing.Core.Sensing;
using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Nodes.Perception;

/// <summary>One track topic. Its messages wait briefly for their transforms, then go on in the map frame.</summary>
internal sealed class TrackInput
{
    private const int MostWaiting = 256;
    private const double PatienceS = 3;

    /// <summary>So many objects without one person suggest a wrong setting rather than an empty street.</summary>
    private const int SuspectObjects = 500;

    /// <summary>A stamp this far ahead of the pose's says nothing of when the tracker spoke.</summary>
    private const long StrayNs = 2_000_000_000;

    private readonly int sensor;
    private readonly TrackerReader reader;
    private readonly Localizer localizer;
    private readonly PeopleRegister people;
    private readonly TrackPlacer placer;
    private readonly long waitNs;
    private readonly long holdNs;
    private readonly SilenceFiller? silence;
    private readonly TrackerCadence cadence;
    private readonly Queue<PeopleFrame> waiting = [];
    private readonly Stack<PeopleFrame> spare = [];
    private readonly DebouncedWarning unplaced;
    private readonly DebouncedWarning nobody;
    private readonly DebouncedWarning gaps;
    private string latestFrame = "";
    private (string Frame, long StampNs)? dropped;

    public TrackInput(
        (int Sensor, string Topic, string Type) source,
        PerceptionSettings settings,
        SensorSettings sensing,
        Localizer localizer,
        PeopleRegister people,
        Action<TrackFrame> observe,
        Action<string> warn)
    {
        sensor = source.Sensor;
        Topic = source.Topic;
        this.localizer = localizer;
        this.people = people;
        reader = TrackerReader.For(source.Type, new PersonFilter(settings.Classes, settings.MinConfidence));
        placer = new TrackPlacer(sensor, settings, sensing.RangeM, reader.FieldOfViewDeg, localizer, observe);
        waitNs = (long)(settings.TfWaitS * 1e9);
        holdNs = (long)(settings.MaxAgeS * 1e9);
        silence = settings.SilentWhenEmpty ? new SilenceFiller() : null;
        cadence = new TrackerCadence(sensing.MaxGapS, settings.SilentWhenEmpty);
        unplaced = new DebouncedWarning(warn, PatienceS);
        nobody = new DebouncedWarning(warn, 0);
        gaps = new DebouncedWarning(warn, 0);
    }

    public string Topic { get; }

    /// <summary>How many messages could be read.</summary>
    public long Received { get; private set; }

    /// <summary>How many of them were placed on the map and passed on.</summary>
    public long Placed { get; private set; }

    public long LatestNs { get; private set; }

    /// <summary>Whether the tracker is known to run, so that its silence can mean an empty street.</summary>
    public bool IsRunning { get; set; } = true;

    public string? Problem => unplaced.Text ?? nobody.Text ?? gaps.Text;

    public void Read(ReadOnlySpan<byte> message)
    {
        var frame = SpareFrame();
        try
        {
            reader.Read(message, frame);
        }
        catch (InvalidDataException) when (frame.Objects > PeopleFrame.MostObjects)
        {
            for (var rank = 0; rank < Math.Min(frame.Objects, 4 * PeopleFrame.MostObjects); rank++)
            {
                people.Miss(sensor, Track.NoId, rank, frame.StampNs / 1e9, UncountedReason.OverLimit);
            }

            throw;
        }

        // As in tf2, a stamp of zero means the latest moment.
        frame.StampNs = frame.StampNs == 0 ? localizer.LatestNs ?? 0 : frame.StampNs;
        if (frame.StampNs < LatestNs)
        {
            Release(dueNs: long.MaxValue);
        }

        while (silence?.NextBefore(frame.StampNs, localizer.LatestNs) is { } stampNs)
        {
            AddEmpty(stampNs);
        }

        silence?.Hear(frame.StampNs, localizer.LatestNs);
        Received++;
        LatestNs = frame.StampNs;
        latestFrame = frame.Frame;
        waiting.Enqueue(frame);
        CheckClasses(SuspectObjects);
        if (!(frame.StampNs - localizer.LatestNs > StrayNs))
        {
            cadence.Add(frame.StampNs / 1e9, isEmpty: frame.Objects == 0);
            CheckCadence(isOver: false);
        }
    }

    /// <summary>Passes on the frames whose transforms have come, or that have waited long enough.</summary>
    public void Release()
    {
        while (silence is not null && localizer.LatestNs is { } poseNs && silence.NextBy(poseNs) is { } stampNs)
        {
            AddEmpty(stampNs);
        }

        Release(LatestNs - waitNs);
    }

    /// <summary>No more is coming: ends the wait, and tells of trouble however short it was.</summary>
    public void Finish()
    {
        Release(dueNs: long.MaxValue);
        CheckClasses(1);
        CheckCadence(isOver: true);
        if (Placed == 0 && unplaced.Text is null)
        {
            ComplainOfDropped();
        }
    }

    private PeopleFrame SpareFrame() => spare.Count > 0 ? spare.Pop() : new PeopleFrame();

    private void AddEmpty(long stampNs)
    {
        if (IsRunning)
        {
            var frame = SpareFrame();
            frame.Clear();
            frame.StampNs = LatestNs = stampNs;
            frame.Frame = latestFrame;
            waiting.Enqueue(frame);
            Release(stampNs - waitNs);
        }
    }

    private void Release(long dueNs)
    {
        while (waiting.TryPeek(out var frame))
        {
            var due = frame.StampNs <= dueNs || waiting.Count > MostWaiting;
            if (!due && localizer.AwaitsOdometry(frame.StampNs))
            {
                return;
            }

            if (placer.TryPlace(frame, due ? holdNs : 0))
            {
                Placed++;
                unplaced.End();
            }
            else if (!due)
            {
                return;
            }
            else
            {
                dropped = (frame.Frame, frame.StampNs);
                for (var i = 0; i < frame.People.Count; i++)
                {
                    people.Miss(sensor, frame.People[i].Id, i, frame.StampNs / 1e9, UncountedReason.Unplaced);
                }

                if (unplaced.IsDue(frame.StampNs / 1e9))
                {
                    ComplainOfDropped();
                }
            }

            for (var i = 0; i < frame.Doubted.Count; i++)
            {
                people.Miss(sensor, frame.Doubted[i], i, frame.StampNs / 1e9, UncountedReason.TooUnsure);
            }

            spare.Push(waiting.Dequeue());
        }
    }

    private void ComplainOfDropped()
    {
        if (dropped is var (frame, stampNs))
        {
            unplaced.Raise(
                stampNs / 1e9, $"{Topic}: tracks are being dropped, as {localizer.Explain(frame, stampNs)}.");
        }
    }

    private void CheckCadence(bool isOver)
    {
        if (!cadence.IsAmiss(isOver))
        {
            gaps.End();
        }
        else if (gaps.IsDue(0))
        {
            gaps.Raise(0, $"{Topic}: {cadence.Explain()}");
        }
    }

    private void CheckClasses(int suspectObjects)
    {
        var filter = reader.Filter;
        if (filter.Accepted > 0)
        {
            nobody.End();
        }
        else if (filter.OfOtherClasses + filter.TooUnsure >= suspectObjects && nobody.IsDue(0))
        {
            nobody.Raise(0, $"{Topic}: {DebouncedWarning.OfNobody(filter)}");
        }
    }
}
