namespace RideHailing.Maps.Tags;

/// <summary>Who may use a way, and how.</summary>
internal sealed record WayUse
{
    /// <summary>Whether shuttles may drive it in the order of its points.</summary>
    public bool Forward { get; init; }

    public bool Backward { get; init; }

    /// <summary>Whether people may walk it, which is always both ways.</summary>
    public bool Walk { get; init; }

    public double SpeedMps { get; init; }

    /// <summary>The whole width of the corridor in which a walker counts as on it.</summary>
    public double WidthM { get; init; }

    /// <summary>Whether a standing shuttle would be a hazard.</summary>
    public bool NoWaiting { get; init; }

    /// <summary>Whether it is a parking aisle or a driveway, where a shuttle waits only for a place's sake.</summary>
    public bool IsAisle { get; init; }

    public bool IsRoundabout { get; init; }

    /// <summary>Whether it is built for vehicles.</summary>
    public bool IsStreet { get; init; }

    /// <summary>Whether it is tagged as a street's pavement, or as a crossing.</summary>
    public bool IsPavement { get; init; }

    /// <summary>0 on the ground, above on bridges, below in tunnels.</summary>
    public int Layer { get; init; }

    public string? Name { get; init; }

    public bool Drive => Forward || Backward;

    public WayUse Reversed() => this with { Forward = Backward, Backward = Forward };

    public WayUse ClosedToShuttles() => this with { Forward = false, Backward = false, NoWaiting = false };

    /// <summary>Only what both allow.</summary>
    public WayUse? And(WayUse other)
    {
        var both = this with
        {
            Forward = Forward && other.Forward,
            Backward = Backward && other.Backward,
            Walk = Walk && other.Walk,
            SpeedMps = Math.Min(SpeedMps, other.SpeedMps),
            WidthM = Math.Max(WidthM, other.WidthM),
            NoWaiting = NoWaiting || other.NoWaiting,
            IsAisle = IsAisle || other.IsAisle,
            IsStreet = IsStreet && other.IsStreet,
        };
        return both.Drive ? both : both.Walk ? both.ClosedToShuttles() : null;
    }
}
