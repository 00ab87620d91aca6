using RideHailing.Core.Campus;
using RideHailing.Hosts.Gazebo;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>Where Gazebo had a model in one frame.</summary>
internal readonly record struct Moment(int Frame, Point Position, Point Velocity)
{
    public double TimeS => (double)Frame / WorldFile.FramesPerS;

    public bool IsStill => Velocity.Length < 0.1;
}
