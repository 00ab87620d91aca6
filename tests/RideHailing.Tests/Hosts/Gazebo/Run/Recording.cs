using RideHailing.Core.Campus;
using RideHailing.Hosts.Gazebo;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>Where Gazebo says that everyone was, and what the shuttles said meanwhile.</summary>
internal sealed class Recording(int shuttles)
{
    private readonly Dictionary<string, List<Moment>> walking = [];

    public ShuttleRecord[] Shuttles { get; } =
        [.. Enumerable.Range(0, shuttles).Select(i => new ShuttleRecord(GazeboNames.Shuttle(i)))];

    /// <summary>A model is a new person each time that it comes above the ground.</summary>
    public List<List<Moment>> People { get; } = [];

    public static int FrameOf(Header header) => (int)Math.Round(header.Stamp.Seconds * WorldFile.FramesPerS);

    public void Add(TFMessage places)
    {
        foreach (var (header, model, (at, _)) in places.Transforms)
        {
            if (!ActorSchedule.IsAboveGround(at.Z))
            {
                walking.Remove(model);
                continue;
            }

            if (walking.TryAdd(model, []))
            {
                People.Add(walking[model]);
            }

            var (walk, frame, position) = (walking[model], FrameOf(header), new Point(at.X, at.Y));
            var velocity = walk is [.., var last]
                ? (position - last.Position) * ((double)WorldFile.FramesPerS / (frame - last.Frame))
                : default;
            walk.Add(new Moment(frame, position, velocity));
        }
    }

    public void Add(EvidenceMessage evidence) => Find(evidence.Sender)?.Add(evidence);

    public void Add(ShuttleStatusMessage status) => Find(status.Sender)?.Add(status);

    private ShuttleRecord? Find(SenderMessage sender) => Array.Find(Shuttles, shuttle => shuttle.Name == sender.Name);
}
