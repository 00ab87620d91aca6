namespace RideHailing.Core.Campus;

/// <summary>What each turn on a campus costs a vehicle, in seconds. A turn that it may not make is infinite.</summary>
internal sealed class TurnCosts
{
    private const double TurningPlaceShare = 0.25;

    private readonly CampusGraph campus;

    // By the index of a link, then by the place of the next among those that leave its end.
    private readonly double[][] costsS;

    public TurnCosts(CampusGraph campus, VehicleSettings vehicle)
    {
        this.campus = campus;
        Vehicle = vehicle;
        Matter = vehicle.HasHeading || campus.Links.Any(link => link.Spec.NoTurnTo.Count > 0);
        costsS = Matter ? [.. campus.Links.Select(PriceExits)] : [];
        Coverage = Matter ? TurnCoverage.Of(campus, this) : TurnCoverage.Whole;
    }

    public VehicleSettings Vehicle { get; }

    /// <summary>False where every turn is free, so that routes can be found over nodes alone.</summary>
    public bool Matter { get; }

    public TurnCoverage Coverage { get; }

    /// <summary>In the order of <see cref="CampusGraph.Outgoing"/>. Only where turns <see cref="Matter"/>.</summary>
    public ReadOnlySpan<double> After(Link link) => costsS[link.Id.Index];

    /// <summary>The same by link index, in a new array. Replace its entries; do not change them.</summary>
    public double[][] ByLink() => [.. costsS];

    /// <summary>Whether the map itself allows a turn, whatever the vehicle.</summary>
    public bool IsLawful(Turn turn) => turn.To.Drivable && !turn.From.Spec.NoTurnTo.Contains(campus[turn.To.To].MapId);

    private double[] PriceExits(Link link)
    {
        var turns = Array.ConvertAll(campus.Outgoing(link.To).ToArray(), exit => new Turn(link, exit));
        var deadEnd = !turns.Any(turn => IsLawful(turn) && !turn.IsUTurn);
        return Array.ConvertAll(turns, turn =>
            !IsLawful(turn) ? double.PositiveInfinity
            : !turn.IsUTurn ? Vehicle.CornerS * Math.Tan(Math.Abs(turn.AngleRad) / 2)
            : campus[link.To].TurningPlace ? TurningPlaceShare * Vehicle.UTurnS
            : deadEnd || Vehicle.UTurns == UTurnRule.Anywhere ? Vehicle.UTurnS
            : double.PositiveInfinity);
    }
}
