namespace RideHailing.Simulation.World;

/// <summary>Those of one run who would have ridden, and are not among its customers.</summary>
/// <param name="OutOfReach">An end of their trip is more than a walk from any stop.</param>
/// <param name="NoRide">Their trip has only one stop, or their walk passes none.</param>
/// <param name="OutsideHours">They set out while the service was closed.</param>
internal readonly record struct LeftOut(int OutOfReach, int NoRide, int OutsideHours)
{
    /// <summary>Those whom no fleet could serve, though it was running.</summary>
    public int Unservable => OutOfReach + NoRide;
}
