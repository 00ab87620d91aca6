namespace RideHailing.Nodes.Navigation.Following;

/// <summary>
/// The first stretch of a lane on which the vehicle does not fit, by the indices of the lane's points.
/// </summary>
/// <param name="First">The first point that is not free.</param>
/// <param name="Beyond">What lies after it.</param>
/// <param name="Clear">Where the lane is free again, if <paramref name="Beyond"/> is <see cref="Beyond.Lane"/>.</param>
/// <param name="Rejoin">Where a detour can be back in the lane, likewise.</param>
internal sealed record Obstruction(int First, Beyond Beyond, int Clear = 0, int Rejoin = 0);
