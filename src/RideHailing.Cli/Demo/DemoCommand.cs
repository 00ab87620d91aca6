using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Hosts.Demo;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Transport.Cyclone;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Cli.Demo;

/// <summary><c>demo</c>.</summary>
internal sealed class DemoCommand : ICommandSource
{
    private const double MaxSpeed = 10_000;

    // With no scenario named, the paper's gets these, so that there are calls and shared rides to see.
    private const int Seats = 3;
    private const double CallShare = 0.4;

    private readonly ScenarioOptions scenario = new();

    private readonly Option<int?> shuttles = new("--shuttles")
    {
        Description = "The size of the fleet, in place of the scenario's.",
        HelpName = "N",
    };

    private readonly Option<double> speed = new("--speed")
    {
        Description = "Simulated seconds for each real one. A slow machine gives fewer.",
        HelpName = "X",
        DefaultValueFactory = _ => 60,
    };

    private readonly Option<double?> duration = new("--duration")
    {
        Description = "Simulated seconds to run for, in place of the scenario's.",
        HelpName = "SECONDS",
    };

    private readonly Option<int?> domain = new("--domain")
    {
        Description = "The DDS domain, on loopback. Without it, one that nothing is using.",
        HelpName = "ID",
    };

    public Command Create()
    {
        var command = new Command("demo", "Watch a fleet of real ROS 2 nodes learn a simulated campus.")
        {
            shuttles, speed, duration, domain,
        };
        scenario.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    private static void Check(Option option, double? value, double least, double most)
    {
        if (value is { } given && !(given >= least && given <= most))
        {
            throw new InvalidDataException($"{option.Name} must be from {least} to {most}.");
        }
    }

    private async Task Run(ParseResult parsed, CancellationToken stop)
    {
        Check(shuttles, parsed.GetValue(shuttles), 1, LiveDemo.MaxShuttles);
        Check(speed, parsed.GetValue(speed), 1, MaxSpeed);
        Check(duration, parsed.GetValue(duration), 1, ScenarioSettings.LongestS);
        Check(domain, parsed.GetValue(domain), 0, DdsOptions.LastDomainId);
        var (world, dashboard, riders) = ReadScenario(parsed);
        var named = parsed.GetValue(domain);
        using var unused = named is null ? new DemoDomain(Environment.GetEnvironmentVariable("ROS_DOMAIN_ID")) : null;
        using var demo = new LiveDemo(
            world, new Seed(scenario.Seed(parsed), Run: 0), named ?? unused!.Id, dashboard, riders);
        await using var pages = new DemoPages(demo);
        DemoDisplay.Run(demo, await pages.Start(), parsed.GetValue(speed), stop);
        foreach (var warning in demo.World.Warnings)
        {
            Terminal.Warn(warning);
        }

        DemoSummary.Print(demo);
    }

    private (Scenario, DashboardSettings, RiderPageSettings) ReadScenario(ParseResult parsed)
    {
        var world = scenario.ReadFile(parsed);
        var (own, fleet) = (world.Settings, world.Settings.Fleet);
        var defaults = scenario.File(parsed) is null
            ? own with { CallShare = CallShare, Fleet = fleet with { Shuttle = fleet.Shuttle with { Seats = Seats } } }
            : own;
        var (settings, dashboard, riders) =
            scenario.Settings.Read(parsed, new DemoSettings(defaults, new(), new() { Enabled = true }));
        if (settings is { LossShare: > 0 } or { OutageLengthS: > 0 })
        {
            Terminal.Warn("the demo loses no messages and has no outage. `simulate` runs those parts of a scenario.");
        }

        settings = settings with
        {
            Shuttles = parsed.GetValue(shuttles) ?? settings.Shuttles,
            DurationS = parsed.GetValue(duration) ?? settings.DurationS,
        };

        // dashboard.enabled:=false promises that the demo serves no page.
        riders = riders with { Enabled = riders.Enabled && dashboard.Enabled };
        return (UsualChargers.AddTo(world with { Settings = settings }), dashboard, riders);
    }

    private sealed record DemoSettings(
        ScenarioSettings Scenario, DashboardSettings Dashboard, RiderPageSettings Riders);
}
