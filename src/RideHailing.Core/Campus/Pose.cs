namespace RideHailing.Core.Campus;

/// <summary>A place and a heading in the map frame.</summary>
/// <param name="Position">In metres.</param>
/// <param name="Yaw">Radians anticlockwise from the x axis.</param>
public readonly record struct Pose(Point Position, double Yaw);
