using RideHailing.Core.Campus;

namespace RideHailing.Simulation.World;

/// <summary>Someone who sets out on a route. A customer waits at the kerb, and walks on if no shuttle comes.</summary>
/// <param name="Route">Where they go.</param>
/// <param name="StartS">When they set out.</param>
/// <param name="SpeedMps">How fast they walk.</param>
/// <param name="Aside">How far from the centre line they keep.</param>
/// <param name="PatienceS">How long they wait, or null for someone who does not hail.</param>
internal sealed record Person(WalkingRoute Route, double StartS, double SpeedMps, Point Aside, double? PatienceS)
{
    public bool IsCustomer => PatienceS is not null;

    /// <summary>When they reach the kerb.</summary>
    public double HailS => StartS + (Route.KerbM / SpeedMps);

    public double EndS => TimeAt(Route.Path.Length);

    public bool IsWaiting(double timeS) => timeS >= HailS && timeS - HailS <= PatienceS;

    /// <summary>When they walk on from a distance along the route.</summary>
    public double TimeAt(double alongM) => StartS + (alongM / SpeedMps) + (alongM >= Route.KerbM ? PatienceS ?? 0 : 0);

    public Point PositionAt(double timeS)
    {
        var waitedS = Math.Clamp(timeS - HailS, 0, PatienceS ?? 0);
        return Route.Path.At((timeS - StartS - waitedS) * SpeedMps).Position + Aside;
    }
}
