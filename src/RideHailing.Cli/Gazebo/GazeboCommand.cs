using System.CommandLine;

namespace RideHailing.Cli.Gazebo;

internal sealed class GazeboCommand : ICommandSource
{
    public Command Create() => new("gazebo", "Write a Gazebo world, and run the nodes that move what is in it.")
    {
        new GazeboWorldCommand().Create(),
        new GazeboCrowdCommand().Create(),
        new GazeboDriveCommand().Create(),
    };
}
