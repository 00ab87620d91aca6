using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Driving;

namespace RideHailing.Nodes.Navigation;

/// <summary>What navigators need to know of the part of a drive that is left.</summary>
internal static class DriveLegs
{
    private const double SamePlaceM = 0.1;

    public static double LeftM(this Drive drive) => drive.Ahead.Sum(link => link.LengthM) - drive.AlongM;

    public static Pose End(this Drive drive) => drive.Links[^1].Path.At(double.PositiveInfinity);

    /// <summary>
    /// The poses for one Nav2 goal. It leaves out those that the shuttle is already at, which Nav2 would circle to
    /// meet. Nav2 is done as soon as it is at the last pose, so a drive that comes back on itself is cut short of that.
    /// </summary>
    public static List<Pose> NextLeg(this Drive drive, Point shuttle, double nearM)
    {
        var all = drive.Waypoints();
        List<Pose> poses = [.. all.SkipLast(1).SkipWhile(pose => pose.Position.DistanceTo(shuttle) <= nearM), all[^1]];
        bool IsReturn(Point place, int index) => place.DistanceTo(shuttle) <= nearM
            || poses.Take(index).Any(earlier => earlier.Position.DistanceTo(place) <= SamePlaceM);

        var last = poses.Count - 1;
        while (last > 0 && IsReturn(poses[last].Position, last))
        {
            last--;
        }

        return poses[..(last + 1)];
    }
}
