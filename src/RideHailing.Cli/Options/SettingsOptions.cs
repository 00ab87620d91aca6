using System.CommandLine;
using RideHailing.Nodes.Settings;
using RideHailing.Ros.Parameters;

namespace RideHailing.Cli.Options;

/// <summary><c>--params-file</c>, <c>-p</c> and <c>--ros-args</c>, which mean the same on every command.</summary>
internal sealed class SettingsOptions
{
    private readonly Option<string[]> files = new("--params-file")
    {
        Description = "A ROS parameter file. Repeat it for more; later files win.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> values = new("--param", "-p")
    {
        Description = "One setting, which wins over the files. Repeat it for more.",
        HelpName = "name:=value",
    };

    private readonly Option<string[]> rosWords = new(RosArguments.Flag)
    {
        Description = "ROS arguments (-r, -p, --params-file, --log-level, --enclave), up to -- or the end.",
        HelpName = "...",
    };

    private readonly SettingsLoader loader = new(new SettingNames(typeof(SettingsOptions).Assembly), Terminal.Warn);

    /// <summary>Makes each of ROS's words a value of <c>--ros-args</c>, so that none is taken for our own.</summary>
    public static string[] Bundle(string[] commandLine) =>
    [
        .. RosArguments.Split(commandLine).Select(each => each.IsRos ? $"{RosArguments.Flag}={each.Word}" : each.Word),
    ];

    public void AddTo(Command command)
    {
        command.Options.Add(files);
        command.Options.Add(values);
        command.Options.Add(rosWords);
    }

    /// <summary>The files, then what follows <c>--ros-args</c>, then each <c>-p</c>.</summary>
    public RosArguments Arguments(ParseResult parsed) => SettingsLoader.ParseArguments(
    [
        .. (parsed.GetValue(files) ?? []).SelectMany(file => new[] { "--params-file", file }),
        .. parsed.GetValue(rosWords) ?? [],
        .. (parsed.GetValue(values) ?? []).SelectMany(value => new[] { "-p", value }),
    ]);

    /// <summary>The settings of one live node, whose name is <paramref name="defaultName"/> unless remapped.</summary>
    public TRoot ReadForNode<TRoot>(RosArguments arguments, string defaultName, TRoot defaults)
        where TRoot : class =>
        loader.Load(defaults, arguments, arguments.FullName(defaultName));

    /// <summary>
    /// The settings of a command that hosts a whole fleet. It takes what is meant for itself, for the coordinator, or
    /// for every shuttle; a namespace of <c>*</c> is matched by wildcards alone.
    /// </summary>
    public TRoot Read<TRoot>(ParseResult parsed, TRoot defaults)
        where TRoot : class
    {
        var arguments = Arguments(parsed);
        var coordinators = arguments.Assignments.Select(each => each.Nodes.Text).Distinct()
            .Where(node => node.EndsWith("/coordinator", StringComparison.Ordinal));
        string[] nodes = [$"/{parsed.CommandResult.Command.Name}", "/shuttle", "/*/shuttle", .. coordinators];
        return loader.Load(defaults, arguments, nodes);
    }

    /// <inheritdoc cref="Read{TRoot}(ParseResult, TRoot)"/>
    public TRoot Read<TRoot>(ParseResult parsed)
        where TRoot : class, new() =>
        Read(parsed, new TRoot());
}
