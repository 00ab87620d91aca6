using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Tf;

/// <summary>The tf tree and its recent past, in bounded memory. Once it is warm, nothing here allocates.</summary>
internal sealed class TransformBuffer
{
    /// <summary>A chain this long is a loop.</summary>
    private const int MostDepth = 64;

    private readonly Dictionary<string, Edge> byChild = new(StringComparer.Ordinal);
    private readonly FrameNames names = new();

    /// <summary>Told the parent, child, time and value of each moving transform of /tf as it arrives.</summary>
    public Action<string, string, long, RigidTransform>? Arrived { get; set; }

    /// <summary>Takes a tf2_msgs/TFMessage. As in tf2, a transform that is not valid is passed over.</summary>
    /// <exception cref="InvalidDataException">The bytes are not such a message.</exception>
    public void Read(ReadOnlySpan<byte> message, TransformSource source)
    {
        var reader = new CdrReader(message);
        for (var count = reader.ReadLength(); count > 0; count--)
        {
            var (timeNs, parent) = names.ReadHeader(ref reader);
            var child = names.Read(ref reader);
            if (RigidTransform.Read(ref reader) is { } value)
            {
                Set(parent, child, timeNs, value, source);
                if (source == TransformSource.Dynamic)
                {
                    Arrived?.Invoke(parent, child, timeNs, value);
                }
            }
        }
    }

    public void Set(string parent, string child, long timeNs, RigidTransform value, TransformSource source)
    {
        if (parent.Length == 0 || child.Length == 0 || parent == child)
        {
            return;
        }

        var known = byChild.GetValueOrDefault(child);
        if (source == TransformSource.Pose && known is { Source: not TransformSource.Pose })
        {
            return;
        }

        if (known is null && byChild.Count == FrameNames.MostFrames)
        {
            // A tracker that gives each object a frame of its own must not crowd out the frames still in use.
            byChild.Remove(byChild.MinBy(entry => (entry.Value.IsStatic, entry.Value.Past.Latest?.TimeNs)).Key);
        }

        if (known is null || known.Parent != parent || known.Source != source)
        {
            byChild[child] = known = new Edge(parent, source);
        }

        known.Past.Add(known.IsStatic ? 0 : timeNs, value);
    }

    /// <summary>The pose of <paramref name="source"/> in <paramref name="target"/>, or null if it is unknown.</summary>
    /// <param name="target">The frame to take points to.</param>
    /// <param name="source">The frame to take them from.</param>
    /// <param name="timeNs">When.</param>
    /// <param name="holdNs">How long a transform may stand in beyond its first or last sample.</param>
    public RigidTransform? Lookup(string target, string source, long timeNs, long holdNs)
    {
        var ancestor = target;
        for (var depth = 0; !IsWithin(source, ancestor); depth++)
        {
            if (depth == MostDepth || !byChild.TryGetValue(ancestor, out var edge))
            {
                return null;
            }

            ancestor = edge.Parent;
        }

        return Climb(target, ancestor, timeNs, holdNs)?.Inverse * Climb(source, ancestor, timeNs, holdNs);
    }

    /// <summary>Whether a frame is <paramref name="ancestor"/> or hangs below it.</summary>
    public bool IsWithin(string frame, string ancestor)
    {
        for (var depth = 0; frame != ancestor; depth++)
        {
            if (depth == MostDepth || !byChild.TryGetValue(frame, out var edge))
            {
                return false;
            }

            frame = edge.Parent;
        }

        return true;
    }

    /// <summary>The top of a frame's tree. Two frames connect if their roots are the same.</summary>
    public string RootOf(string frame)
    {
        for (var depth = 0; depth < MostDepth && byChild.TryGetValue(frame, out var edge); depth++)
        {
            frame = edge.Parent;
        }

        return frame;
    }

    /// <summary>When the nearest moving transform above a frame was last given; null if all are static.</summary>
    public long? LatestNs(string frame)
    {
        for (var depth = 0; depth < MostDepth && byChild.TryGetValue(frame, out var edge); depth++)
        {
            if (!edge.IsStatic)
            {
                return edge.Past.Latest?.TimeNs;
            }

            frame = edge.Parent;
        }

        return null;
    }

    /// <summary>
    /// The frame that the highest moving transform between a frame and its ancestor places, if another moves below it.
    /// Between a robot and the map that is the odometry's frame (REP 105).
    /// </summary>
    public string? BetweenMoving(string frame, string ancestor)
    {
        string? highest = null;
        var moving = 0;
        for (var depth = 0; depth < MostDepth && frame != ancestor && byChild.TryGetValue(frame, out var edge); depth++)
        {
            highest = edge.IsStatic ? highest : frame;
            moving += edge.IsStatic ? 0 : 1;
            frame = edge.Parent;
        }

        return moving > 1 ? highest : null;
    }

    private RigidTransform? Climb(string frame, string ancestor, long timeNs, long holdNs)
    {
        RigidTransform? pose = RigidTransform.Identity;
        while (frame != ancestor && pose is not null)
        {
            var edge = byChild[frame];
            pose = edge.Past.At(edge.IsStatic ? 0 : timeNs, holdNs) * pose;
            frame = edge.Parent;
        }

        return pose;
    }

    private sealed record Edge(string Parent, TransformSource Source)
    {
        public TransformHistory Past { get; } = new();

        public bool IsStatic => Source == TransformSource.Static;
    }
}
