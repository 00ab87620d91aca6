using System.CommandLine;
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
    private readonly SettingsOptions settings = new();

    public void AddTo(Command command)
    {
        command.Arguments.Add(file);
        command.Options.Add(map);
        command.Options.Add(seed);
        settings.AddTo(command);
    }

    public long Seed(ParseResult parsed) => parsed.GetValue(seed);

    /// <summary>The scenario, with the command line's map and settings in place of its own.</summary>
    public Scenario Read(ParseResult parsed)
    {
        var campus = parsed.GetValue(map) is null ? null : map.Read(parsed);
        var scenario = parsed.GetValue(file) is { } path
            ? ScenarioFile.Read(path, campus, MapOption.Load)
            : ScenarioFile.Paper(campus);
        return scenario with { Settings = settings.Read(parsed, scenario.Settings) };
    }
}
