using MathNet.Numerics.Distributions;
using RideHailing.Core.Campus;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.World;

/// <summary>Someone who sets out on a route. A customer waits at the kerb, and walks on if no shuttle comes.</summary>
/// <param name="Route">Where they go.</param>
/// <param name="StartS">When they set out.</param>
/// <param name="SpeedMps">How fast they walk.</param>
/// <param name="Aside">How far from the centre line they keep.</param>
/// <param name="PatienceS">How long they wait, or null for someone who does not hail.</param>
internal sealed record Person(WalkingRoute Route, double StartS, double SpeedMps, Point Aside, double? PatienceS)
{
    private const double FurthestAsideM = 1;

    public bool IsCustomer => PatienceS is not null;

    /// <summary>Whether this customer calls a shuttle, and hails none.</summary>
    public bool Calls { get; init; }

    /// <summary>The stop at which a customer waits.</summary>
    public NodeId Origin => Route.Ride!.Value.Kerb;

    /// <summary>The stop to which a customer would ride.</summary>
    public NodeId Destination => Route.Ride!.Value.Destination;

    /// <summary>When they reach the kerb.</summary>
    public double HailS { get; } = StartS + (Route.KerbM / SpeedMps);

    public double EndS => TimeAt(Route.Start().LengthM);

    /// <summary>Someone who does not hail, with a pace of their own.</summary>
    public static Person Draw(WalkingRoute route, double startS, ScenarioSettings settings, Random random)
    {
        var speed = Normal.Sample(random, settings.WalkingSpeedMps, settings.WalkingSpeedSdMps);
        var aside = Point.FromAngle(Math.Tau * random.NextDouble()) * (FurthestAsideM * random.NextDouble());
        return new Person(route, startS, Math.Clamp(speed, 0.6, 2.5), aside, null);
    }

    public bool IsWaiting(double timeS) => timeS >= HailS && timeS - HailS <= PatienceS;

    /// <summary>When they walk on from a distance along the route.</summary>
    public double TimeAt(double alongM) => StartS + (alongM / SpeedMps) + (alongM >= Route.KerbM ? PatienceS ?? 0 : 0);

    public Point PositionAt(double timeS) => PositionAt(timeS, Route.Start());

    /// <summary>The same, for a caller who keeps their way and goes forward in time.</summary>
    public Point PositionAt(double timeS, Way way)
    {
        var waitedS = PatienceS is { } patienceS ? Math.Clamp(timeS - HailS, 0, patienceS) : 0;
        return way.At((timeS - StartS - waitedS) * SpeedMps) + Aside;
    }
}
