using System.CommandLine;
using RideHailing.Maps;
using RideHailing.Nodes.Settings;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Cli.Options;

/// <summary><c>[SCENARIO] --map --seed</c> and the settings, for every command that simulates a campus.</summary>
internal sealed class ScenarioOptions
{
    private readonly Argument<string?> file = new("SCENARIO")
    {
        Description = "A scenario file. Without one, the paper's scenario.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<long> seed = new("--seed")
    {
        Description = "Fixes the routes and the people.",
        HelpName = "S",
        DefaultValueFactory = _ => 1,
    };

    private readonly MapOption map = new();

    public SettingsOptions Settings { get; } = new();

    public void AddTo(Command command)
    {
        command.Arguments.Add(file);
        command.RefuseOptionsAs(file);
        command.Options.Add(map);
        command.Options.Add(seed);
        Settings.AddTo(command);
    }

    public string? File(ParseResult parsed) => parsed.GetValue(file);

    public long Seed(ParseResult parsed) => parsed.GetValue(seed);

    /// <summary>The scenario, with the command line's map and settings in place of its own.</summary>
    public Scenario Read(ParseResult parsed) => WithSettings(parsed, ReadFile(parsed));

    /// <summary>The same where a table gives the customers, so that the paper's routes and map play no part.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="path">The scenario's file, if there is one.</param>
    /// <param name="table">The table's file, which names a scenario that has none.</param>
    /// <param name="defaults">The settings that neither gives.</param>
    public (Scenario Scenario, CampusFile Map) ReadForTable(
        ParseResult parsed, string? path, string table, ScenarioSettings defaults)
    {
        var found = path is null || parsed.GetValue(map) is not null ? map.ReadFile(parsed) : null;
        var scenario = path is null
            ? new Scenario(table, found!.Campus, defaults, [])
            : ScenarioFile.Read(path, found?.Campus, own => (found = MapOption.LoadFile(own)).Campus, defaults);
        return (WithSettings(parsed, scenario), found ?? map.ReadFile(parsed));
    }

    /// <summary>The scenario with its own settings, for a command that has more settings than a scenario's.</summary>
    public Scenario ReadFile(ParseResult parsed)
    {
        var campus = parsed.GetValue(map) is null ? null : map.Read(parsed);
        return parsed.GetValue(file) is { } path
            ? ScenarioFile.Read(path, campus, MapOption.Load)
            : ScenarioFile.Paper(campus);
    }

    private Scenario WithSettings(ParseResult parsed, Scenario scenario)
    {
        var settings = Settings.Read(parsed, scenario.Settings);
        return UsualChargers.AddTo(
            scenario with { Settings = settings with { Fleet = settings.Fleet.WithPlanners() } });
    }
}
