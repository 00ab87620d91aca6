using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Tf;

namespace RideHailing.Nodes.Perception;

/// <summary>One track topic. Its messages wait briefly for their transforms, then go on in the map frame.</summary>
internal sealed class TrackInput
{
    private const int MostWaiting = 256;
    private const double PatienceS = 3;

    /// <summary>So many objects without one person suggest a wrong setting rather than an empty street.</summary>
    private const int SuspectObjects = 500;

    private readonly int sensor;
    private readonly TrackerReader reader;
    private readonly Locator locator;
    private readonly Action<TrackFrame> observe;
    private readonly Footprint view;
    private readonly double? headingRad;
    private readonly long waitNs;
    private readonly long holdNs;
    private readonly Queue<PeopleFrame> waiting = [];
    private readonly Stack<PeopleFrame> spare = [];
    private readonly List<Track> tracks = [];
    private readonly Complaint unplaced;
    private readonly Complaint nobody;
    private (string Frame, long StampNs)? dropped;

    public TrackInput(
        (int Sensor, string Topic, string Type) source,
        PerceptionSettings settings,
        double rangeM,
        Locator locator,
        Action<TrackFrame> observe,
        Action<string> warn)
    {
        (sensor, Topic) = (source.Sensor, source.Topic);
        this.locator = locator;
        this.observe = observe;
        reader = TrackerReader.For(source.Type, new PersonFilter(settings.Classes, settings.MinConfidence));
        var fieldOfViewDeg = Own(settings.FieldsOfViewDeg) ?? reader.FieldOfViewDeg;
        view = new Footprint(default, Own(settings.RangesM) ?? rangeM, double.DegreesToRadians(fieldOfViewDeg));
        headingRad = Own(settings.HeadingsDeg) * Math.PI / 180;
        (waitNs, holdNs) = ((long)(settings.TfWaitS * 1e9), (long)(settings.MaxAgeS * 1e9));
        (unplaced, nobody) = (new Complaint(warn, PatienceS), new Complaint(warn, 0));
    }

    public string Topic { get; }

    /// <summary>How many messages could be read.</summary>
    public long Received { get; private set; }

    /// <summary>How many of them were placed on the map and passed on.</summary>
    public long Placed { get; private set; }

    public long LatestNs { get; private set; }

    public string? Problem => unplaced.Text ?? nobody.Text;

    public void Read(ReadOnlySpan<byte> message)
    {
        var frame = spare.Count > 0 ? spare.Pop() : new PeopleFrame();
        reader.Read(message, frame);

        // As in tf2, a stamp of zero means the latest moment.
        frame.StampNs = frame.StampNs == 0 ? locator.LatestNs ?? 0 : frame.StampNs;
        if (frame.StampNs < LatestNs)
        {
            Release(dueNs: long.MaxValue);
        }

        Received++;
        LatestNs = frame.StampNs;
        waiting.Enqueue(frame);
        CheckClasses(SuspectObjects);
    }

    /// <summary>Passes on the frames whose transforms have come, or that have waited long enough.</summary>
    public void Release() => Release(LatestNs - waitNs);

    /// <summary>No more is coming: ends the wait, and tells of trouble however short it was.</summary>
    public void Finish()
    {
        Release(dueNs: long.MaxValue);
        CheckClasses(1);
        if (Placed == 0 && unplaced.Text is null)
        {
            ComplainOfDropped();
        }
    }

    private static Point Flat(Vector3 vector) => new(vector.X, vector.Y);

    private double? Own(IReadOnlyList<double> list) => list.Count == 0 ? null : list[Math.Min(sensor, list.Count - 1)];

    private void Release(long dueNs)
    {
        while (waiting.TryPeek(out var frame))
        {
            var due = frame.StampNs <= dueNs || waiting.Count > MostWaiting;
            if (TryPlace(frame, due ? holdNs : 0))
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
                if (unplaced.IsDue(frame.StampNs / 1e9))
                {
                    ComplainOfDropped();
                }
            }

            spare.Push(waiting.Dequeue());
        }
    }

    private bool TryPlace(PeopleFrame frame, long hold)
    {
        if (locator.PlaceShuttle(frame.StampNs, hold) is not { } shuttle
            || locator.Place(frame.Frame, frame.StampNs, hold) is not { } toMap)
        {
            return false;
        }

        tracks.Clear();
        foreach (var person in frame.People)
        {
            var position = Flat(toMap.Apply(person.Position));
            Point? velocity = person.Velocity is { } own ? Flat(toMap.Rotate(own)) : null;
            if (position.IsFinite)
            {
                tracks.Add(new Track(person.Id, position, velocity is { IsFinite: true } ? velocity : null));
            }
        }

        var footprint = view with { Origin = OriginOf(frame.Frame, toMap, shuttle) };
        observe(new TrackFrame(sensor, frame.StampNs / 1e9, footprint, CollectionsMarshal.AsSpan(tracks)));
        return true;
    }

    /// <summary>Tracks in a frame such as the map's do not say where the sensor is: the shuttle stands in.</summary>
    private Pose OriginOf(string frame, Rigid toMap, Rigid shuttle)
    {
        var onBoard = locator.IsOnBoard(frame);
        var mount = onBoard ? toMap : shuttle;

        // A camera's optical frame looks along z (REP 103).
        var optical = onBoard && frame.Contains("optical", StringComparison.Ordinal);
        var looks = Flat(mount.Rotate(optical ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0))).Angle;
        return new Pose(Flat(mount.Translation), shuttle.Rotation.Yaw + headingRad ?? looks);
    }

    private void ComplainOfDropped()
    {
        if (dropped is var (frame, stampNs))
        {
            unplaced.Raise(stampNs / 1e9, $"{Topic}: tracks are being dropped, as {locator.Explain(frame, stampNs)}.");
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
            nobody.Raise(0, $"{Topic}: {Complaint.OfNobody(filter)}");
        }
    }
}
