using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static RideHailing.Tests.Dashboard.Page.Controls;

namespace RideHailing.Tests.Dashboard.Page;

internal sealed class RideLogPageTests
{
    private const int Today = 0;
    private const int Yesterday = 1;
    private const int Week = 2;

    [Test]
    public async Task Yesterdays_figures_are_what_happened_after_every_node_has_restarted_in_the_night()
    {
        await using var chromium = await Chromium.Start();
        using var stores = new ScratchFolder();

        // 19:30 in New York, which is the next day in UTC.
        using var fleet = new GridFleet(new DateTimeOffset(2027, 3, 2, 0, 30, 0, TimeSpan.Zero).ToUnixTimeSeconds());
        string[] settings =
        [
            $"storage.folder:={stores.Root}", "service.hours:=07:00-21:00", "service.time_zone:=America/New_York",
            "calls.no_show_s:=600", "calls.max_wait_s:=1800", "ride.detour_s:=1800", "shuttle.seats:=3",
            "shuttle.linger_s:=0",
        ];
        var coordinator = fleet.StartCoordinator(settings);
        var (shuttle, cart) = await fleet.StartShuttle("east", GridFleet.Depot, settings);
        cart.FitBattery(1);
        var page = await chromium.Open(GridFleet.AddressOf(coordinator));
        var driver = await chromium.Open(GridFleet.AddressOf(shuttle));
        await Expect(Row(page, "east")).ToContainTextAsync("Exploring");

        var waitsS = new[] { await Carry("library", "20", people: 2), await Carry("20", "21", people: 1) };
        await Book(fleet, page, "20", "21", people: 4);
        await Expect(page.Locator("#booking-answer .error")).ToContainTextAsync("No shuttle");
        await Button(page, "Done").ClickAsync();
        await Expect(page.Locator("#riders")).ToHaveTextAsync("3");

        fleet.Skip(2 * 3600);
        await Expect(Row(page, "east")).ToContainTextAsync("Parked until the service opens");
        await Expect(page.Locator("#unavailable")).ToContainTextAsync("It resumes tomorrow at 07:00.");
        await fleet.Pass(10);
        Assert.That((shuttle.Stop("TERM"), coordinator.Stop("TERM")), Is.EqualTo((0, 0)));
        await chromium.ClosePages();
        fleet.Skip(5 * 3600);
        coordinator = fleet.StartCoordinator(["rider_page.enabled:=true", .. settings]);
        fleet.RestartShuttle("east", settings);

        page = await chromium.Open(GridFleet.AddressOf(coordinator));
        await Expect(Row(page, "east")).ToContainTextAsync("Parked until the service opens");
        await Button(page, "Figures and log").ClickAsync();
        await Expect(page.Locator("#figures thead th").Nth(Yesterday)).ToContainTextAsync("2027-03-01");
        await Expect(Figures("Riders")).ToHaveTextAsync(["0", "3", "3"]);
        await Expect(Figures("Rides, called")).ToHaveTextAsync(["0", "2", "2"]);
        await Expect(Figures("Refused")).ToHaveTextAsync(["0", "1", "1"]);
        await Expect(Figures("Busiest stops, by riders").Nth(Yesterday).Locator("li"))
            .ToHaveTextAsync([$"{GridFleet.Markup}: 2", "Stop 20: 1"]);
        await Chromium.Until(async () => Math.Abs(await Number("Driven", Yesterday) - (cart.DrivenM / 1000)) < 0.07);
        Assert.That(await Number("Energy", Yesterday), Is.EqualTo(cart.UsedKwh).Within(0.05 + (0.05 * cart.UsedKwh)));
        Assert.That(await Number("Driven", Week), Is.EqualTo(await Number("Driven", Yesterday)).And.GreaterThan(0.3));
        Assert.That(await Number("Driven", Today), Is.Zero);
        var meanWait = (await Figures("Callers’ mean wait").Nth(Yesterday).InnerTextAsync()).Split(' ');
        var unitS = meanWait[1] == "min" ? 60 : 1;
        Assert.That(double.Parse(meanWait[0]) * unitS, Is.EqualTo(waitsS.Average()).Within(4 + (unitS / 2)));
        await Expect(page.Locator("#actions li")).ToHaveCountAsync(2);
        await Expect(page.Locator("#actions li").Last).ToContainTextAsync("Mon 19:");

        var phone = await chromium.OpenOnPhone(GridFleet.AddressOf(coordinator, "rider's page is at"));
        await Expect(phone.Locator("#hours")).ToHaveTextAsync("The service is closed. It resumes at 07:00.");
        await chromium.ClosePages();

        ILocator Figures(string name) => page.Locator($"#figures tr:has(th:text-is('{name}')) td");

        async Task<double> Number(string name, int period) =>
            double.Parse((await Figures(name).Nth(period).InnerTextAsync()).Split(' ')[0]);

        // The clock crawls at the call and at the pick-up, so that the true wait is known.
        async Task<double> Carry(string from, string to, int people)
        {
            await Book(fleet, page, from, to, people);
            var waitS = -fleet.NowS;
            await Expect(page.Locator("#booking-answer")).ToContainTextAsync("Booked.");
            await Button(page, "Done").ClickAsync();
            await Expect(Button(driver, "Caller on board")).ToBeVisibleAsync();
            await fleet.Slowly(async () =>
            {
                await Button(driver, "Caller on board").ClickAsync();
                await Expect(driver.Locator("#room")).ToHaveTextAsync($"{3 - people} of 3 seats free");
                waitS += fleet.NowS;
            });
            await Expect(driver.Locator("#room")).ToHaveTextAsync("3 of 3 seats free");
            return waitS;
        }
    }
}
