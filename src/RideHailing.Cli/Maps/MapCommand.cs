using System.CommandLine;

namespace RideHailing.Cli.Maps;

internal sealed class MapCommand : ICommandSource
{
    public Command Create() => new("map", "Make and check a campus map.")
    {
        new MapCheckCommand(),
        new MapImportCommand(),
        new MapNav2Command(),
        new MapSignsCommand(),
    };
}
