using RideHailing.Bags;
using RideHailing.Nodes.Replay;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Tests.Core.Sensing;

namespace RideHailing.Tests.Nodes.Replay;

/// <summary>A bag from a shuttle parked in the middle of a street, past which someone walks west every 10 s.</summary>
internal sealed record StreetRecording
{
    public const string Map = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"id": 0}, "geometry": {"type": "Point", "coordinates": [-100, 0]}},
          {"type": "Feature", "properties": {"id": 1}, "geometry": {"type": "Point", "coordinates": [100, 0]}},
          {"type": "Feature", "properties": {"id": 2, "startid": 0, "endid": 1},
           "geometry": {"type": "LineString", "coordinates": [[-100, 0], [100, 0]]}},
          {"type": "Feature", "properties": {"id": 3, "startid": 1, "endid": 0},
           "geometry": {"type": "LineString", "coordinates": [[100, 0], [-100, 0]]}}]}
        """;

    /// <summary>The stamp at which each pass starts. The recorder's own clock runs on regardless.</summary>
    public double[] StartsS { get; init; } = [1000];

    public int Seconds { get; init; } = 100;

    public string[] TrackTopics { get; init; } = ["/tracks"];

    public string[] OdometryTopics { get; init; } = ["/odom"];

    public string OdometryFrame { get; init; } = "map";

    /// <summary>How far to one side of the street people walk.</summary>
    public double SideM { get; init; }

    /// <summary>Replays on that street.</summary>
    public static ReplayResult Replay(string[] paths, ReplaySettings? settings = null, Action<string>? warn = null)
    {
        using var replay = new FleetReplay(Watching.Street(), settings ?? new ReplaySettings(), warn ?? Assert.Fail);
        Array.ForEach(paths, path => replay.Add(path, CancellationToken.None));
        return replay.Run(null, CancellationToken.None);
    }

    public string Write(string folder)
    {
        using var bag = new BagWriter(folder);
        var (tracks, poses) = (Add<TrackedObjects>(TrackTopics), Add<Odometry>(OdometryTopics));
        var loggedNs = 1_700_000_000_000_000_000;
        foreach (var startS in StartsS)
        {
            for (var timeS = 0.0; timeS < Seconds; timeS += 0.25, loggedNs += 250_000_000)
            {
                var stamp = Time.FromSeconds(startS + timeS);
                var odometry = CdrCodec.Encode(new Odometry(
                    new(stamp, OdometryFrame), "base_link", new(PoseMessage.Planar(0, 0, 0)), new(default(Twist))));
                var people = CdrCodec.Encode(new TrackedObjects(new(stamp, "base_link"), [.. WalkersAt(timeS)]));
                Array.ForEach(poses, topic => bag.Write(topic, loggedNs, odometry));
                Array.ForEach(tracks, topic => bag.Write(topic, loggedNs, people));
            }
        }

        return folder;

        int[] Add<T>(string[] names) => Array.ConvertAll(
            names, name => bag.AddTopic(new BagTopic(name, MessageType.Of<T>().Name), MessageType.Of<T>().Schema));
    }

    private IEnumerable<TrackedObject> WalkersAt(double timeS)
    {
        for (var walker = (int)(timeS / 10); walker >= 0 && timeS - (10 * walker) < 30; walker--)
        {
            yield return TrackedObject.Pedestrian(
                1 + (ulong)walker, 20 - (1.3 * (timeS - (10 * walker))), SideM, yaw: Math.PI, speedMps: 1.3);
        }
    }
}
