using System.Diagnostics;
using RideHailing.Hosts.Demo;
using Spectre.Console;

namespace RideHailing.Cli.Demo;

/// <summary>Runs the demo under a live view or, with no terminal to draw on, with lines of progress.</summary>
internal static class DemoDisplay
{
    private const double FrameS = 0.08;
    private const double LineS = 5;
    private const double SpeedOverS = 2;

    public static void Run(LiveDemo demo, string[] pages, double speed, CancellationToken stop)
    {
        var console = AnsiConsole.Console;
        var settings = demo.Scenario.Settings;
        if (Console.IsOutputRedirected || !console.Profile.Capabilities.Ansi)
        {
            Console.Error.WriteLine($"Running {settings.DurationS / 60:0.#} simulated minutes at up to {speed} times "
                + $"real time. {DemoView.HowToWatch(demo)}\n{string.Join('\n', pages)}".TrimEnd());
            RunShowing(demo, speed, LineS, _ => Console.Error.WriteLine(Progress(demo)), stop);
            return;
        }

        var view = new DemoView(demo, console.Profile) { Pages = pages };
        console.Live(view).Start(live => RunShowing(demo, speed, FrameS, Draw(view, live), stop));
    }

    private static string Progress(LiveDemo demo) =>
        $"Minute {demo.World.ElapsedS / 60:F0}: {DemoSummary.Score(demo.World)}.";

    private static Action<double> Draw(DemoView view, LiveDisplayContext live) => speed =>
    {
        view.Speed = speed;
        live.Refresh();
    };

    /// <summary>Shows the demo now and then, given the speed that it has kept lately.</summary>
    private static void RunShowing(
        LiveDemo demo, double speed, double periodS, Action<double> show, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var (dueS, kept, since) = (periodS, speed, (RealS: 0.0, SimulatedS: 0.0));
        void ShowIfDue()
        {
            var nowS = clock.Elapsed.TotalSeconds;
            if (nowS - since.RealS >= SpeedOverS)
            {
                kept = Math.Min(speed, (demo.World.ElapsedS - since.SimulatedS) / (nowS - since.RealS));
                since = (nowS, demo.World.ElapsedS);
            }

            if (nowS >= dueS)
            {
                dueS = nowS + periodS;
                show(kept);
            }
        }

        demo.Run(speed, ShowIfDue, stop);
    }
}
