namespace RideHailing.Core.Sensing;

/// <summary>Judges whether a trail is walking.</summary>
internal static class WalkClassifier
{
    /// <summary>Further than the jitter of someone who stands still.</summary>
    private const double LeastStepM = 1;

    // So slow for so long is standing beyond doubt.
    private const double StoodMps = 0.3;
    private const double StoodS = 2;

    // How far a localiser may be expected to correct itself: commonly, and at the most.
    private const double CorrectionM = 6;
    private const double RelocationM = 20;

    /// <summary>Null if it is walking, or else why not.</summary>
    public static UncountedReason? Judge(Trail trail, EgoMotion ego, SensorSettings settings)
    {
        if (trail.StepS < settings.ConfirmS || !trail.IsSteady)
        {
            return UncountedReason.TooBrief;
        }

        var stepM = trail.Step.Length;
        var tooFast = stepM > settings.MaxSpeedMps * trail.StepS;
        trail.Rides |= tooFast && trail.StepS >= Trail.SpanS;
        if (tooFast || trail.Rides)
        {
            return UncountedReason.TooFast;
        }

        if (stepM < settings.MinSpeedMps * trail.StepS)
        {
            var stands = trail.StepS >= StoodS && stepM < StoodMps * trail.StepS;
            trail.StoodAt = stands ? trail.Place.Steady : trail.StoodAt;
            return UncountedReason.Standing;
        }

        return stepM < LeastStepM ? UncountedReason.TooBrief
            : IsMovedByLocaliser(trail, ego, stepM) ? UncountedReason.Standing
            : null;
    }

    private static bool IsMovedByLocaliser(Trail trail, EgoMotion ego, double stepM)
    {
        if (ego.HasOdometry)
        {
            // A tracker that works in the map frame may not follow a correction, so the map must agree.
            return trail.Shift.Map.Dot(trail.Step) < stepM * LeastStepM / 2;
        }

        // With no odometry a correction looks like driving, but those who stand then seem to keep pace with the sensor.
        var keepsPace = trail.Shift.Own.Length < stepM / 2;
        var fromStandingM = trail.StoodAt?.DistanceTo(trail.Place.Steady);
        return keepsPace
            ? !ego.IsTravelling || fromStandingM < RelocationM
            : !ego.IsStill && fromStandingM < CorrectionM;
    }
}
