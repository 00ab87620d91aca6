using RideHailing.Core.Settings;

namespace RideHailing.Core.Campus;

/// <summary>How the shuttles steer, and what their turns cost. Every node of a fleet needs the same values.</summary>
internal sealed record VehicleSettings
{
    /// <summary>Braking that a standing passenger finds gentle.</summary>
    public const double BrakingMps2 = 1.5;

    // A path at the vehicle's very limit would leave its controller no steering with which to correct an error.
    private const double SteeringInHand = 1.1;

    // So that a shuttle that stops a little late can still make the turn.
    private const double StopLineMarginM = 0.6;

    /// <summary>The paper's vehicle: a point on the centre line, which turns in no time.</summary>
    public static VehicleSettings Point { get; } = new() { TurnRadiusM = 0, LaneOffsetM = 0, CornerS = 0, UTurnS = 0 };

    [Setting("vehicle.turn_radius_m", "Its tightest turn; 0 if it turns on the spot.", Min = 0, Max = 15)]
    public double TurnRadiusM { get; init; } = 4;

    [Setting(
        "vehicle.lane_offset_m",
        "How far right of the centre it drives on a two-way street; below 0 where traffic keeps left.",
        Min = -10,
        Max = 10)]
    public double LaneOffsetM { get; init; } = 1.5;

    [Setting("vehicle.corner_s", "The price of a right-angled turn, as driving time.", Min = 0, Max = 60)]
    public double CornerS { get; init; } = 3;

    [Setting("vehicle.u_turn_s", "The price of a U-turn; a quarter of it at a turning place.", Min = 0, Max = 500)]
    public double UTurnS { get; init; } = 90;

    [Setting("vehicle.u_turns", "Where it may turn round. A dead end counts as a turning place.")]
    public UTurnRule UTurns { get; init; } = UTurnRule.Anywhere;

    /// <summary>Whether the way that it faces makes a difference to its route.</summary>
    public bool HasHeading => TurnRadiusM > 0 || CornerS > 0 || UTurnS > 0 || UTurns != UTurnRule.Anywhere;

    /// <summary>The radius of the curves that it is asked to drive.</summary>
    public double PathRadiusM => SteeringInHand * TurnRadiusM;

    /// <summary>How far before a junction it stops, which leaves the junction clear and every turn open.</summary>
    public double StopLineM => TurnRadiusM > 0 ? PathRadiusM + Math.Abs(LaneOffsetM) + StopLineMarginM : 0;

    /// <summary>Nearer a junction than this, it is too late to choose another way out.</summary>
    public double CommitM(double speedMps) =>
        Math.Max(0, StopLineM - (2 * StopLineMarginM)) + (speedMps * speedMps / (2 * BrakingMps2));
}
