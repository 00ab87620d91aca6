using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import.Network;

/// <summary>A place where stretches of a <see cref="WayNetwork"/> end.</summary>
internal sealed class Junction(Point position)
{
    public Point Position { get; } = position;

    /// <summary>A loop is listed twice.</summary>
    public List<Stretch> Stretches { get; } = [];

    /// <summary>How far away the farthest junction that was merged into this one lay.</summary>
    public double SpreadM { get; set; }

    public bool IsTurningPlace { get; set; }

    /// <summary>The bus stops and the operator's stops that it stands for.</summary>
    public List<PlaceSite> Stops { get; } = [];

    /// <summary>Whether the operator or a place's need has settled that shuttles may wait here, or may not.</summary>
    public bool? Waiting { get; set; }

    public bool IsDriven => Stretches.Exists(stretch => stretch.Use.Drive);

    /// <summary>Whether it must stay a node even where it joins only two stretches, or ends a short one.</summary>
    public bool IsPinned => Stops.Count > 0 || (IsTurningPlace && IsDriven);

    /// <summary>Whether a standing shuttle would be no hazard.</summary>
    public bool IsSafe => !Stretches.Exists(stretch => stretch.Use.NoWaiting);

    public bool MayWait => Waiting ?? (Stops.Count > 0
        || (IsSafe && (!IsDriven || Stretches.Exists(stretch => stretch.Use is { Drive: true, IsAisle: false }))));
}
