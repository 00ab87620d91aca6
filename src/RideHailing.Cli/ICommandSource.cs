using System.CommandLine;

namespace RideHailing.Cli;

/// <summary>A top-level command. Every implementation in this assembly is offered by the program.</summary>
internal interface ICommandSource
{
    Command Create();
}
