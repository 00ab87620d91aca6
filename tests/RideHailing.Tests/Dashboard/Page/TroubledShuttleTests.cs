using RideHailing.Core.Fleet.Messages;
using static Microsoft.Playwright.Assertions;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>The operator's page in a real browser, with shuttles that say nothing is wrong with them.</summary>
internal sealed class TroubledShuttleTests
{
    [Test]
    public async Task A_shuttle_that_is_stuck_flaps_or_ignores_its_goals_is_never_shown_as_healthy()
    {
        await using var chromium = await Chromium.Start();
        using var fleet = new GridFleet();
        var page = await chromium.Open(GridFleet.AddressOf(fleet.StartCoordinator()));

        await fleet.Play("parked", Activity.OutOfService);
        await fleet.Play("stuck", Activity.Riding);
        await fleet.Play("flapping", Activity.Riding, Activity.Idle);
        await fleet.Play("deaf", Activity.Idle);

        await Expect(page.Locator("li[data-shuttle=parked]")).ToContainTextAsync("Healthy");
        (string Name, string Level, string Why)[] troubles =
        [
            ("flapping", "Fault", "starting and stopping"),
            ("deaf", "Fault", "confirmed none"),
            ("stuck", "Warning", "has stood for"),
        ];
        foreach (var (name, level, why) in troubles)
        {
            var row = page.Locator($"li[data-shuttle={name}]");
            await Expect(row).ToContainTextAsync(level);
            await row.ClickAsync();
            await Expect(page.Locator("#details .problems")).ToContainTextAsync(why);
        }

        await chromium.ClosePages();
    }
}
