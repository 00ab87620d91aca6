using System.CommandLine;

namespace RideHailing.Cli;

/// <summary>A top-level command.</summary>
internal interface ICommandSource
{
    Command Create();
}
