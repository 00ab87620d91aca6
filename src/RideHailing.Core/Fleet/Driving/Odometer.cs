using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Counts distance in steps of a metre or more, so that a parked vehicle's wavering pose adds none.</summary>
internal sealed class Odometer
{
    private const double StepM = 1;

    private Point? anchor;

    /// <summary>When it last counted a step.</summary>
    public RosTime MovedAt { get; private set; } = RosTime.Never;

    /// <summary>Returns the distance to count now. A jump of the pose is none.</summary>
    public double Move(Point to, bool isJump, RosTime time)
    {
        var metres = isJump ? 0 : anchor?.DistanceTo(to) ?? 0;
        anchor = isJump || anchor is null || metres >= StepM ? to : anchor;
        MovedAt = metres >= StepM ? time : MovedAt;
        return metres >= StepM ? metres : 0;
    }
}
