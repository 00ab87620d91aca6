namespace RideHailing.Nodes.Navigation.Following;

/// <summary>
/// The first stretch of a lane on which the vehicle does not fit, by the indices of the lane's points.
/// </summary>
/// <param name="First">The first point that is not free.</param>
/// <param name="Beyond">What lies after it.</param>
/// <param name="Clear">Where the lane is free again, if there is a <see cref="RoomBeyond.Lane"/>.</param>
/// <param name="Rejoin">Where a detour can be back in the lane, likewise.</param>
internal sealed record Obstruction(int First, RoomBeyond Beyond, int Clear = 0, int Rejoin = 0);
