using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Driving;

namespace RideHailing.Simulation.World;

/// <summary>A shuttle's body, with perfect navigation: it follows a drive at each link's speed.</summary>
internal sealed class Vehicle(Pose start)
{
    private Drive? following;
    private int index;
    private double alongM;

    // The way from where it stood to where its drive starts, which it must cover first.
    private double joinM;

    public Pose Pose { get; private set; } = start;

    public void Move(Drive? drive, double stepS)
    {
        if (drive is null)
        {
            return;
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
            link = drive.Links[++index];
            alongM = overS * link.Spec.SpeedMps;
        }

        Pose = joinS < stepS ? link.Path.At(alongM) : Pose;
    }
}
