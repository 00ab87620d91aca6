using RideHailing.Bags;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Maps;
using RideHailing.Nodes.Perception;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Replay;

/// <summary>The production agent on one recording. It goes where it went, whatever its goals say.</summary>
internal sealed class ReplayShuttle : IDisposable
{
    private readonly string path;
    private readonly Action<string> warn;
    private readonly Bag? bag;
    private readonly RecordedRides? rides;
    private readonly IReplayFeed feed;

    /// <summary>Whether a warning has already said why nobody in it can be counted.</summary>
    private readonly bool isExplained;

    /// <exception cref="InvalidDataException">The recording cannot be read, or none of it can be placed.</exception>
    public ReplayShuttle(
        string name,
        string path,
        CampusGraph campus,
        MapFrame? earth,
        ReplaySettings settings,
        Action<string> warn,
        CancellationToken stop)
    {
        this.path = path;
        this.warn = warn;
        try
        {
            if (TrackTable.IsTable(path))
            {
                var table = new TrackTable(path, campus, earth, settings, Warn, stop);
                var pace = TablePace.Of(table.Rows);
                Agent = new ShuttleAgent(name, run: 1, campus, RecordedRides.Deaf(Suited(settings.Fleet, pace)));
                feed = new CsvFeed(table, Agent, settings.Perception, Warn);
                Source = feed.ToString()!;
                IsSurvey = !table.Header.HasSensor;
                isExplained = pace.Doubt is not null;
            }
            else
            {
                Agent = new ShuttleAgent(name, run: 1, campus, RecordedRides.Deaf(settings.Fleet));
                bag = Bag.Open(path, warn, stop);
                var topics = ChooseTopics(bag, settings.Perception);
                var perception = new PerceptionAdapter(
                    campus, settings.Perception, settings.Fleet.Sensor, Locate, Agent.Observer.Observe, Warn)
                {
                    People = Agent.Observer.People,
                };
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
    public double NowS => Agent.Observer.LatestS;

    /// <summary>Whether its sensor has no footprint but the ground where it saw people walk.</summary>
    public bool IsSurvey { get; }

    public bool Ended { get; private set; }

    public double Progress => Ended ? 1 : feed.Progress;

    /// <summary>Reads on until a time, the end, or a jump back of its clock.</summary>
    public void RunUntil(double timeS)
    {
        for (var fromS = NowS; !Ended && NowS < timeS && NowS >= fromS - Agent.Fleet.Settings.Sensor.MaxGapS;)
        {
            Ended = !feed.Step();
        }
    }

    /// <summary>Puts its last evidence in its ledger, and says what it had to drop and what may be amiss.</summary>
    /// <param name="now">The fleet's time.</param>
    /// <param name="inform">Told what is worth knowing and is no cause for a warning.</param>
    public void Finish(RosTime now, Action<string> inform)
    {
        var observer = Agent.Observer;
        observer.Finish();
        Agent.Flush(now);
        var footprints = FootprintAdvice.Of(observer);
        var warnings = CountingAdvice.OfPeople(observer.People.Tally, Agent.Fleet.Settings.Sensor)
            .Concat(CountingAdvice.OfSensors(observer)).Append(footprints?.Warning).OfType<string>().ToList();
        if (IsSurvey && warnings.Count == 0 && !observer.Watches.Any())
        {
            warnings.Add("Nobody was seen to walk along a link, so no link is known to be in view. To learn from an "
                + "empty street, give the sensor's place in the columns sensor_x_m and sensor_y_m.");
        }

        if (!isExplained)
        {
            warnings.ForEach(Warn);
        }

        var name = Agent.Fleet.Self.Name;
        if (footprints is { Warning: null })
        {
            inform($"{name}: the tracks of {footprints.People} people show the footprint {footprints.Parameters}");
        }

        if (observer.Sensors.Sum(sensor => sensor.Stamps.Strays) is > 0 and var strays)
        {
            inform($"{name}: track messages dropped as late or wrongly stamped: {strays}");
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

    /// <summary>
    /// Allows for the gaps of a table whose rows are far apart, and warns of one that shows no walking.
    /// </summary>
    private FleetSettings Suited(FleetSettings fleet, TablePace pace)
    {
        var maxGapS = pace.MaxGapS(fleet.Sensor.MaxGapS);
        if (pace.Doubt is { } doubt)
        {
            Warn(doubt);
        }
        else if (maxGapS > fleet.Sensor.MaxGapS)
        {
            Warn($"a person's rows are {pace.StepS:0.##} s apart, which sensor.max_gap_s does not allow for, so it is "
                + $"taken as {maxGapS}. Someone who is in only one row cannot be counted.");
        }

        return fleet with { Sensor = fleet.Sensor with { MaxGapS = maxGapS } };
    }

    private void Locate(double timeS, Pose pose)
    {
        Agent.UpdatePose(pose, new RosTime(timeS));
        rides?.Now = new RosTime(timeS);
    }

    private void Warn(string message) => warn($"{path}: {message}");
}
