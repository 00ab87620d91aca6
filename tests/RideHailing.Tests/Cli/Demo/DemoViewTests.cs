using RideHailing.Cli.Demo;
using RideHailing.Hosts.Demo;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;
using Spectre.Console;

namespace RideHailing.Tests.Cli.Demo;

internal sealed class DemoViewTests
{
    [Test]
    public void ItFitsAnyTerminalAndShowsEverythingOnTheSmallestUsualOne()
    {
        using var domain = new DdsDomain();
        var paper = ScenarioFile.Paper();
        using var demo = new LiveDemo(
            paper with { Settings = paper.Settings with { DurationS = 20 } }, new Seed(1, 0), domain.Id);
        demo.Run(double.PositiveInfinity, () => { }, CancellationToken.None);

        foreach (var (columns, rows) in (ReadOnlySpan<(int, int)>)[(80, 24), (200, 60), (40, 12), (3, 2)])
        {
            var lines = Draw(demo, columns, rows, unicode: true).TrimEnd('\n').Split('\n');
            Assert.That(lines, Has.Length.LessThan(rows).And.All.Length.LessThan(columns));
        }

        var plain = Draw(demo, 80, 24, unicode: false);
        Assert.That(plain, Does.Match(@"(?m)^5 +\d+ served  \w").And.Contain("the truth").And.EndWith("/rosout\n"));
        Assert.That(plain.All(char.IsAscii));
    }

    private static string Draw(LiveDemo demo, int columns, int rows, bool unicode)
    {
        using var screen = new StringWriter();
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(screen), Ansi = AnsiSupport.No });
        (console.Profile.Width, console.Profile.Height) = (columns, rows);
        (console.Profile.Capabilities.Ansi, console.Profile.Capabilities.Unicode) = (false, unicode);
        console.Write(new DemoView(demo, console.Profile));
        return screen.ToString();
    }
}
