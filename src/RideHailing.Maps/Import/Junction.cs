using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import;

/// <summary>A place where stretches of a <see cref="WayNetwork"/> end.</summary>
internal sealed class Junction(Point position)
{
    public Point Position { get; } = position;

    /// <summary>A loop is listed twice.</summary>
    public List<Stretch> Stretches { get; } = [];

    /// <summary>How far away the farthest junction that was merged into this one lay.</summary>
    public double SpreadM { get; set; }

    public bool IsDriven => Stretches.Exists(stretch => stretch.Use.Drive);
}
