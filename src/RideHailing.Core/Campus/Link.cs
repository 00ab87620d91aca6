namespace RideHailing.Core.Campus;

/// <summary>A directed link of a campus.</summary>
public sealed class Link
{
    internal Link(LinkId id, NodeId from, NodeId to, Polyline path, LinkSpec spec)
    {
        Id = id;
        From = from;
        To = to;
        Path = path;
        Spec = spec;
        DriveS = path.Length / spec.SpeedMps;
    }

    /// <summary>Its place in the campus.</summary>
    public LinkId Id { get; }

    /// <summary>The node where it starts.</summary>
    public NodeId From { get; }

    /// <summary>The node where it ends.</summary>
    public NodeId To { get; }

    /// <summary>What the map says of it.</summary>
    public LinkSpec Spec { get; }

    internal Polyline Path { get; }

    internal double LengthM => Path.Length;

    internal double DriveS { get; }

    internal bool Drivable => Spec.Access != LinkAccess.Walkers;

    internal bool Walkable => Spec.Access != LinkAccess.Shuttles;
}
