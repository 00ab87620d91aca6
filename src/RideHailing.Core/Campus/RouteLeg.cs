namespace RideHailing.Core.Campus;

/// <summary>What the cheapest route from one place to a node comes to.</summary>
/// <param name="Cost">With the prices of its turns and of avoided links. Infinite where there is no route.</param>
/// <param name="DriveS">The time that it takes at the speed limits, with no price for anything.</param>
/// <param name="LengthM">Its length.</param>
/// <param name="Arrival">Its last link, if it has any.</param>
internal readonly record struct RouteLeg(double Cost, double DriveS, double LengthM, Link? Arrival)
{
    public static RouteLeg None => new(double.PositiveInfinity, 0, 0, null);

    public bool Exists => double.IsFinite(Cost);
}
