using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Driving;

namespace RideHailing.Simulation.World;

/// <summary>A shuttle's body, with perfect navigation.</summary>
internal abstract class Vehicle(Pose start)
{
    private Link? driven;

    public Pose Pose { get; protected set; } = start;

    /// <summary>How often it has turned round, at a node or between two.</summary>
    public int UTurns { get; private set; }

    /// <summary>Whether someone can get on or off.</summary>
    public virtual bool IsStanding => true;

    /// <summary>Where it would come to stand if it braked now.</summary>
    public virtual Point StoppingPlace => Pose.Position;

    /// <summary>
    /// Follows a drive, or stops if there is none. Returns whether it has stopped at the drive's end.
    /// </summary>
    public abstract bool Move(Drive? drive, double stepS);

    protected void DriveOn(Link link)
    {
        if (driven?.To == link.From && new Turn(driven, link).IsUTurn)
        {
            UTurns++;
        }

        driven = link;
    }
}
