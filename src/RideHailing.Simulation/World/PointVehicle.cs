using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Driving;

namespace RideHailing.Simulation.World;

/// <summary>The paper's vehicle: it follows the centre line at each link's speed, and turns in no time.</summary>
internal sealed class PointVehicle(Pose start) : Vehicle(start)
{
    private Drive? following;
    private int index;
    private double alongM;

    // The way from where it stood to where its drive starts, which it must cover first.
    private double joinM;

    /// <summary>It never stops at the end by itself: its agent finds that it has arrived.</summary>
    public override bool Move(Drive? drive, double stepS)
    {
        if (drive is null)
        {
            return false;
        }

        if (drive != following)
        {
            following = drive;
            index = drive.Links.Count - drive.Ahead.Count();
            (alongM, joinM) = drive.Link.Path.Project(Pose.Position);
        }

        var link = drive.Links[index];
        var joinS = Math.Min(stepS, joinM / link.Spec.SpeedMps);
        joinM -= joinS * link.Spec.SpeedMps;
        alongM += (stepS - joinS) * link.Spec.SpeedMps;
        while (alongM > link.LengthM && index + 1 < drive.Links.Count)
        {
            var overS = (alongM - link.LengthM) / link.Spec.SpeedMps;
            DriveOn(link);
            link = drive.Links[++index];
            alongM = overS * link.Spec.SpeedMps;
        }

        DriveOn(link);
        Pose = joinS < stepS ? link.Path.At(alongM) : Pose;
        return false;
    }
}
