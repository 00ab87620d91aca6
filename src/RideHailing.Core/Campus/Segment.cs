using System.Runtime.CompilerServices;

namespace RideHailing.Core.Campus;

/// <summary>One straight piece of a link.</summary>
/// <param name="Link">The link that it belongs to.</param>
/// <param name="Start">Where it starts.</param>
/// <param name="Direction">A unit vector along it.</param>
/// <param name="LengthM">Its own length.</param>
/// <param name="StartM">How far along the link it starts.</param>
internal sealed record Segment(Link Link, Point Start, Point Direction, double LengthM, double StartM)
{
    public double Yaw { get; } = Direction.Angle;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(double radiusM, Point point)
    {
        var off = Start + (Direction * double.ClampNative((point - Start).Dot(Direction), 0, LengthM)) - point;
        return off.Dot(off) <= radiusM * radiusM;
    }

    /// <summary>How far along this segment the nearest point is, and how far that is from the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double AlongM, double OffM) Project(Point point)
    {
        var along = double.ClampNative((point - Start).Dot(Direction), 0, LengthM);
        return (along, point.DistanceTo(Start + (Direction * along)));
    }
}
