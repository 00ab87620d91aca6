using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import.Network;

/// <summary>One direction of a road between two junctions, as it was before the network was simplified.</summary>
internal sealed class Passage
{
    /// <summary>Makes both directions of a stretch.</summary>
    public Passage(Stretch stretch)
        : this(stretch, stretch.From, stretch.To, stretch.Use.Forward, back: null)
    {
    }

    private Passage(Stretch stretch, Junction start, Junction end, bool isOpen, Passage? back)
    {
        Start = start;
        End = end;
        IsOpen = isOpen;
        LengthM = stretch.LengthM;
        Heading = Point.FromAngle(back is null ? stretch.Path.At(0).Yaw : stretch.Path.At(LengthM).Yaw + Math.PI);
        Back = back ?? new Passage(stretch, end, start, stretch.Use.Backward, this);
    }

    public Junction Start { get; }

    public Junction End { get; }

    /// <summary>Whether shuttles may drive it.</summary>
    public bool IsOpen { get; }

    public double LengthM { get; }

    /// <summary>The unit vector along which it sets out.</summary>
    public Point Heading { get; }

    public Passage Back { get; }

    /// <summary>Whether it sets out straight at a point.</summary>
    public bool HeadsFor(Point point) =>
        Math.Abs(Heading.Cross(point - Start.Position)) < 1e-3 * Heading.Dot(point - Start.Position);
}
