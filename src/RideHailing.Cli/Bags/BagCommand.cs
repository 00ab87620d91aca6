using System.CommandLine;

namespace RideHailing.Cli.Bags;

internal sealed class BagCommand : ICommandSource
{
    public static Argument<string> BagArgument() => new("BAG")
    {
        Description = "A rosbag2 folder, or one of its .mcap or .db3 files.",
    };

    public Command Create() => new("bag", "Look into a ROS 2 bag, or play it.")
    {
        BagInfoCommand.Create(),
        BagPlayCommand.Create(),
    };
}
