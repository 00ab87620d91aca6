using RideHailing.Core.Campus;

namespace RideHailing.Core.Lanes;

/// <summary>The shortest way from pose to pose for a car that goes only forward: three arcs or straights.</summary>
internal sealed class DubinsCurve
{
    private const double Tiny = 1e-6;

    private readonly Pose start;
    private readonly double radiusM;

    // Side is 1 for a left turn, −1 for a right turn and 0 for a straight.
    private readonly (int Side, double LengthM)[] parts;

    /// <summary>With a radius of zero it is a straight line, and the turns at its ends are made on the spot.</summary>
    public DubinsCurve(Pose start, Pose end, double radiusM)
    {
        this.radiusM = radiusM;
        if (radiusM > 0)
        {
            this.start = start;
            parts = Candidates(end).MinBy(candidate => candidate.Sum(part => part.LengthM))!;
        }
        else
        {
            this.start = start with { Yaw = (end.Position - start.Position).Angle };
            parts = [(0, start.Position.DistanceTo(end.Position))];
        }

        LengthM = parts.Sum(part => part.LengthM);
    }

    public double LengthM { get; }

    /// <summary>All its turning, left and right added together.</summary>
    public double TurningRad => parts.Where(part => part.Side != 0).Sum(part => part.LengthM / radiusM);

    public Pose At(double alongM)
    {
        var pose = start;
        foreach (var (side, lengthM) in parts)
        {
            var stepM = Math.Min(alongM, lengthM);
            alongM -= stepM;
            if (side == 0)
            {
                pose = pose.Ahead(stepM);
            }
            else
            {
                var yaw = pose.Yaw + (side * stepM / radiusM);
                pose = new Pose(Centre(pose, side) - Inward(yaw, side), Turn.Between(0, yaw));
            }
        }

        return pose;
    }

    private Point Inward(double yaw, int side) => Point.FromAngle(yaw + (side * Math.PI / 2)) * radiusM;

    private Point Centre(Pose pose, int side) => pose.Position + Inward(pose.Yaw, side);

    private (int Side, double LengthM) Arc(int side, double fromYaw, double toYaw)
    {
        var turn = side * Turn.Between(fromYaw, toYaw);
        return (side, radiusM * (turn < -Tiny ? turn + Math.Tau : Math.Max(0, turn)));
    }

    private IEnumerable<(int Side, double LengthM)[]> Candidates(Pose end)
    {
        int[] sides = [1, -1];
        foreach (var side in sides)
        {
            var first = Centre(start, side);
            var last = Centre(end, side);
            var same = last - first;
            var yaw = same.Length > Tiny ? same.Angle : start.Yaw;
            yield return [Arc(side, start.Yaw, yaw), (0, same.Length), Arc(side, yaw, end.Yaw)];

            var across = Centre(end, -side) - first;
            if (across.Length >= 2 * radiusM)
            {
                var straightM = Math.Sqrt(Math.Max(0, across.Dot(across) - (4 * radiusM * radiusM)));
                yaw = across.Angle + (side * Math.Atan2(2 * radiusM, straightM));
                yield return [Arc(side, start.Yaw, yaw), (0, straightM), Arc(-side, yaw, end.Yaw)];
            }

            // A third circle that touches both can lie on either side of them.
            foreach (var way in same.Length <= 4 * radiusM ? sides : [])
            {
                var bearing = same.Angle + (way * Math.Acos(same.Length / (4 * radiusM)));
                var middle = first + (Point.FromAngle(bearing) * (2 * radiusM));
                var into = bearing + (side * Math.PI / 2);
                var outOf = (middle - last).Angle + (side * Math.PI / 2);
                yield return [Arc(side, start.Yaw, into), Arc(-side, into, outOf), Arc(side, outOf, end.Yaw)];
            }
        }
    }
}
