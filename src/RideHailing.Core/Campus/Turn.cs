namespace RideHailing.Core.Campus;

/// <summary>The move from one link into the next.</summary>
internal readonly record struct Turn(Link From, Link To)
{
    /// <summary>Anything sharper takes as much room as turning round does.</summary>
    public const double SharpestCornerRad = 150 * Math.PI / 180;

    /// <summary>From −π to π. Left is positive.</summary>
    public double AngleRad => Between(From.Path.At(double.PositiveInfinity).Yaw, To.Path.At(0).Yaw);

    public bool IsUTurn => Math.Abs(AngleRad) > SharpestCornerRad;

    /// <summary>The least turn from one heading to another.</summary>
    public static double Between(double fromYaw, double toYaw) => Math.IEEERemainder(toYaw - fromYaw, Math.Tau);
}
