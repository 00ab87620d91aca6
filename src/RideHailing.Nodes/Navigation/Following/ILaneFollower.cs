using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Driving;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>Leads a vehicle along the lane of one drive, by deciding what its navigation stack is to be sent.</summary>
internal interface ILaneFollower
{
    Drive Drive { get; }

    /// <summary>
    /// What the stack is to be following: the same array until that changes, and an empty one to stand still. Null
    /// while nothing is decided yet.
    /// </summary>
    Pose[]? Goal { get; }

    /// <summary>Whether the vehicle is at its stop, or as near as it can get.</summary>
    bool Arrived { get; }

    double LeftM { get; }

    /// <summary>Why the vehicle is held up, in a sentence.</summary>
    string? Hindrance { get; }

    /// <summary>Follows the agent's pose, and tells it of any part of the drive that cannot be driven.</summary>
    void Update(RosTime now);

    /// <summary>The stack says that it is at the end of <see cref="Goal"/>.</summary>
    void Reached();

    /// <summary>The stack gave <see cref="Goal"/> up, or made no headway.</summary>
    void Failed(RosTime now);
}
