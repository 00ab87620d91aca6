using System.Text.Json;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>A real campus and a full fleet. With MEASURE_FRAMES=1 it also prints what a frame costs.</summary>
internal sealed class LargeCampusTests
{
    private const int Frames = 300;

    // Gives the time between frames, and may zoom the map in each, so that all of it is drawn anew.
    private const string Watch = """
        async ([count, zooming]) => {
          const surface = document.querySelector('.surface');
          const times = [await new Promise(requestAnimationFrame)];
          while (times.length <= count) {
            const deltaY = times.length % 40 < 20 ? -6 : 6;
            if (zooming) {
              surface.dispatchEvent(new WheelEvent('wheel', { deltaY, clientX: 460, clientY: 330 }));
            }
            times.push(await new Promise(requestAnimationFrame));
          }
          return times.slice(1).map((time, i) => time - times[i]).sort((a, b) => a - b);
        }
        """;

    [Test]
    public async Task The_demos_page_shows_twenty_shuttles_moving_on_the_Northwestern_campus()
    {
        var extract = Repository.Shared("data/maps/osm-northwestern/nu.osm");
        await using var chromium = await Chromium.Start();
        using var domain = new DdsDomain();
        using var folder = new ScratchFolder();
        var map = folder.PathOf("nu.geojson");
        Assert.That(CommandRun.Of("map", "import", extract, "-o", map).ExitCode, Is.Zero);
        string[] fleet = ["--shuttles", "20", "--speed", "1", "-p", "planner.name:=sensing"];
        using var demo = new NodeProcess(domain, ["demo", "--map", map, "--domain", $"{domain.Id}", .. fleet]);
        var measuring = Environment.GetEnvironmentVariable("MEASURE_FRAMES") == "1";
        var page = await chromium.Open(GridFleet.AddressOf(demo, "Live map:"), animated: measuring);
        await Expect(page.Locator(".marker")).ToHaveCountAsync(20);
        var start = await Places(page);

        await Chromium.Until(async () => (await Places(page)).Zip(start).All(pair => pair.First != pair.Second));

        await Expect(page.Locator("#head-count")).ToHaveTextAsync("20 live");
        if (measuring)
        {
            await Measure(page, "Watching", zooming: false);
            await Measure(page, "Zooming", zooming: true);
        }

        await chromium.ClosePages();
    }

    private static Task<string[]> Places(IPage page) =>
        page.Locator(".marker").EvaluateAllAsync<string[]>("markers => markers.map(each => each.style.transform)");

    /// <summary>Processor time holds on a busy machine, where the time between frames does not.</summary>
    private static async Task Measure(IPage page, string label, bool zooming)
    {
        var session = await page.Context.NewCDPSessionAsync(page);
        await session.SendAsync("Performance.enable", new() { ["timeDomain"] = "threadTicks" });
        async Task<double> BusyMs() => 1000 * ((JsonElement)(await session.SendAsync("Performance.getMetrics"))!)
            .GetProperty("metrics").EnumerateArray()
            .Single(metric => metric.GetProperty("name").GetString() == "TaskDuration")
            .GetProperty("value").GetDouble();
        var beforeMs = await BusyMs();
        var gapsMs = await page.EvaluateAsync<double[]>(Watch, new object[] { Frames, zooming });
        var busyMs = await BusyMs() - beforeMs;
        await session.DetachAsync();
        TestContext.Out.WriteLine($"{label}: {busyMs / Frames:F1} ms of main thread a frame; between frames, "
            + $"median {gapsMs[Frames / 2]:F1} ms and 95th percentile {gapsMs[Frames * 95 / 100]:F1} ms.");
    }
}
