using RideHailing.Bags;
using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Perception;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Replay;

/// <summary>The production agent on one recording. It goes where it went, whatever its goals say.</summary>
internal sealed class ReplayShuttle : IDisposable
{
    private const int SuspectStrays = 10;

    private readonly string path;
    private readonly Action<string> warn;
    private readonly Bag? bag;
    private readonly RecordedRides? rides;
    private readonly IReplayFeed feed;
    private readonly double jumpS;

    /// <exception cref="InvalidDataException">The recording cannot be read, or none of it can be placed.</exception>
    public ReplayShuttle(
        string name,
        string path,
        CampusGraph campus,
        ReplaySettings settings,
        Action<string> warn,
        CancellationToken stop)
    {
        (this.path, this.warn, jumpS) = (path, warn, settings.Fleet.Sensor.MaxGapS);
        Agent = new ShuttleAgent(name, run: 1, campus, RecordedRides.Deaf(settings.Fleet));
        try
        {
            if (TrackTable.IsTable(path))
            {
                feed = new CsvFeed(TrackTable.Read(path, settings.Perception, warn), settings, Locate, Observe, Warn);
                Source = feed.ToString()!;
            }
            else
            {
                bag = Bag.Open(path, warn, stop);
                var topics = ChooseTopics(bag, settings.Perception);
                var perception = new PerceptionAdapter(
                    campus, settings.Perception, settings.Fleet.Sensor.RangeM, Locate, Observe, Warn);
                rides = new RecordedRides(Agent, settings.Fleet, bag.Contents, topics.Tracks[0].Name, Warn);
                feed = new BagFeed(bag, topics, perception, rides);
                Source = topics.ToString();
            }

            while (double.IsNaN(NowS) && !Ended)
            {
                Ended = !feed.Step();
            }

            if (double.IsNaN(NowS))
            {
                throw new InvalidDataException($"{path}: none of its tracks could be placed on the map; see above.");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ShuttleAgent Agent { get; }

    /// <summary>Where its tracks and pose come from, in words.</summary>
    public string Source { get; }

    /// <summary>The stamp of its latest tracks. A bag's own times may be of another clock.</summary>
    public double NowS { get; private set; } = double.NaN;

    public bool Ended { get; private set; }

    public double Progress => Ended ? 1 : feed.Progress;

    /// <summary>Reads on until a time, the end, or a jump back of its clock.</summary>
    public void RunUntil(double timeS)
    {
        for (var fromS = NowS; !Ended && NowS < timeS && NowS >= fromS - jumpS;)
        {
            Ended = !feed.Step();
        }
    }

    /// <summary>Puts its last evidence in its ledger, and warns if the map fitted what it saw badly.</summary>
    public void Finish(double nowS)
    {
        Agent.Flush(nowS);
        var observer = Agent.Observer;
        if (observer.Strays >= SuspectStrays && observer.Strays > observer.Walkers)
        {
            Warn($"{observer.Strays} people walked outside every link, and {observer.Walkers} along one. Check the "
                + "map's origin, and that each link's width_m takes in its pavements.");
        }
    }

    public void Dispose()
    {
        feed?.Dispose();
        bag?.Dispose();
    }

    private static ReplayTopics ChooseTopics(Bag bag, PerceptionSettings settings)
    {
        var topics = ReplayTopics.Choose(bag.Contents, settings);
        if (topics.Missing.Count > 0)
        {
            throw new InvalidDataException($"{bag.Path}: cannot be replayed. {string.Join(' ', topics.Missing)}");
        }

        settings.Check(topics.Tracks.Count);
        return topics;
    }

    private void Locate(double timeS, Pose pose)
    {
        Agent.UpdatePose(pose, timeS);
        rides?.NowS = timeS;
    }

    private void Observe(TrackFrame frame)
    {
        NowS = frame.TimeS;
        Agent.Observer.Observe(frame);
    }

    private void Warn(string message) => warn($"{path}: {message}");
}
