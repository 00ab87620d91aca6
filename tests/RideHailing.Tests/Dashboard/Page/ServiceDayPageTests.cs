using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static RideHailing.Tests.Dashboard.Page.Controls;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>What an operator and a driver can do, in a real browser, against node processes.</summary>
internal sealed class ServiceDayPageTests
{
    private Chromium chromium = null!;
    private GridFleet fleet = null!;
    private Cart cart = null!;
    private Uri operatorView = null!;
    private Uri driverView = null!;
    private Uri riderPage = null!;
    private IPage page = null!;

    [OneTimeSetUp]
    public async Task Start()
    {
        chromium = await Chromium.Start();
        fleet = new GridFleet();
        string[] patient = ["calls.no_show_s:=600", "calls.max_wait_s:=1800", "ride.detour_s:=1800"];
        fleet.StartCoordinator(["rider_page.enabled:=true", .. patient]);
        (var shuttle, cart) =
            await fleet.StartShuttle("east", 20, ["shuttle.seats:=3", "shuttle.avoid_link_s:=60", .. patient]);
        cart.FitBattery(0.6);
        (operatorView, driverView) = (GridFleet.AddressOf(fleet.Coordinator), GridFleet.AddressOf(shuttle));
        riderPage = GridFleet.AddressOf(fleet.Coordinator, "rider's page is at");
    }

    [SetUp]
    public async Task Open()
    {
        page = await chromium.Open(operatorView);
        await Expect(Row(page, "east")).ToContainTextAsync("Exploring");
    }

    [TearDown]
    public Task ClosePages() => chromium.ClosePages();

    [OneTimeTearDown]
    public async Task Stop()
    {
        fleet?.Dispose();
        if (chromium is not null)
        {
            await chromium.DisposeAsync();
        }
    }

    [Test]
    public async Task The_fleet_stands_from_a_stop_until_it_is_resumed_and_riders_are_told()
    {
        await Button(page, "Stop the fleet").ClickAsync();
        await Expect(page.Locator("#stopping")).ToContainTextAsync("This is not an emergency stop.");
        await Button(page, "Yes, stop").ClickAsync();

        await Expect(Row(page, "east")).ToContainTextAsync("Stopped by an operator");
        await AssertStands();
        var phone = await chromium.OpenOnPhone(riderPage);
        await Expect(phone.Locator("#hours")).ToContainTextAsync("The service has been stopped");

        await Button(page, "Resume the fleet").ClickAsync();
        await Expect(page.Locator("#unavailable")).ToBeEmptyAsync();
        await DrivesOn();
        await AssertLogged("The service was resumed.", "The service was stopped.");
        await AssertAccessible(page);
    }

    [Test]
    public async Task A_shuttle_is_sent_to_a_place_and_to_the_depot_and_given_back()
    {
        await Row(page, "east").ClickAsync();
        await page.GetByLabel("Send it to wait at").FillAsync("nowhere");
        await Button(page, "Send").ClickAsync();
        await Expect(page.Locator(".toast.failed")).ToContainTextAsync("nowhere");

        await page.GetByLabel("Send it to wait at").FillAsync("stacks");
        await Button(page, "Send").ClickAsync();
        await Expect(Row(page, "east")).ToContainTextAsync($"Posted at {GridFleet.Markup}");
        Assert.That(cart.Visits[^1], Is.EqualTo(31));

        await Button(page, "Send to the depot").ClickAsync();
        await Expect(Row(page, "east")).ToContainTextAsync("At the depot");
        await AssertStands();
        Assert.That(cart.Visits[^1], Is.EqualTo(GridFleet.Depot));

        await Button(page, "Give back to the planner").ClickAsync();
        await DrivesOn();
        await AssertLogged("given back to the planner", "sent to the depot", $"posted at {GridFleet.Markup}");
        await Expect(page.Locator("#report img")).ToHaveCountAsync(0);
    }

    [Test]
    public async Task A_shuttle_that_is_sent_to_charge_takes_a_plug_fills_up_and_goes_back_to_work()
    {
        await Expect(Row(page, "east")).ToContainTextAsync(new Regex(@"Battery [45]\d%|Battery 60%"));
        await Expect(page.Locator("#chargers")).ToContainTextAsync("2 of 2 plugs free");
        cart.Charges = false;

        await Row(page, "east").ClickAsync();
        await Button(page, "Send to charge").ClickAsync();

        await Expect(page.Locator("#chargers")).ToContainTextAsync("1 of 2 plugs free · plugged in: east");
        Assert.That(cart.Visits[^1], Is.EqualTo(GridFleet.Charger));
        cart.Charges = true;
        await Expect(Row(page, "east")).ToContainTextAsync("Exploring");
        await Expect(Row(page, "east")).ToContainTextAsync(new Regex(@"Battery ([89]\d|100)%"));
        await AssertLogged("sent to charge");
    }

    [Test]
    public async Task A_ride_is_booked_for_someone_who_phones_and_cancelled_when_they_phone_again()
    {
        var driver = await chromium.Open(driverView);
        await Book(fleet, page, "stacks", "Müller Library");
        await Expect(page.Locator("#booking-answer")).ToHaveTextAsync("Those two places have the same stop.");
        await Button(page, "Done").ClickAsync();

        await Book(fleet, page, "library", "node 10", people: 2);

        await Expect(page.Locator("#booking-answer")).ToContainTextAsync(
            new Regex("Booked. Shuttle east is .* Pick-up in about"));
        await AssertAccessible(page);
        await Button(page, "Done").ClickAsync();
        await Expect(driver.Locator("#stops")).ToContainTextAsync("Pick up 2 people, going to node 10");
        await Button(page, "Cancel the call from", exact: false).ClickAsync();
        await Button(page, "Yes, cancel").ClickAsync();
        await Expect(driver.Locator("#stops li")).ToHaveCountAsync(0);
        await AssertLogged("was cancelled", "A ride was booked");
    }

    [Test]
    public async Task A_street_is_closed_until_a_time_after_a_warning_of_whom_it_strands_and_then_opens_by_itself()
    {
        await Book(fleet, page, "20", "library");
        await Expect(page.Locator("#booking-answer")).ToContainTextAsync("Booked.");
        await Button(page, "Done").ClickAsync();
        await Expect(page.Locator("#waiting")).ToContainTextAsync("east is there");
        var until = DateTime.UnixEpoch.AddSeconds(fleet.NowS + 1200);

        await Button(page, "Close a street").ClickAsync();
        await page.GetByLabel("Street", new() { Exact = true }).FillAsync("library lane");
        await page.GetByLabel("Until").FillAsync($"{until:HH:mm}");
        await Button(page, "Check").ClickAsync();

        await Expect(page.Locator("#closing-warnings li")).ToHaveTextAsync(
            ["A caller at stop 20 loses their ride.", $"It cuts off these stops: {GridFleet.Markup}."]);
        await Expect(page.Locator("#closures")).ToBeHiddenAsync();
        await AssertAccessible(page);
        await Button(page, "Close it anyway").ClickAsync();
        await Expect(page.Locator("#closed li")).ToHaveTextAsync([$"Library LaneOpens at {until:HH:mm}Reopen"]);
        await Expect(Row(page, "east")).ToContainTextAsync("Exploring");
        var closedAt = cart.Visits.Length;
        await Chromium.Until(() => Task.FromResult(cart.Visits.Length > closedAt + 6));
        Assert.That(cart.Visits[closedAt..], Does.Not.Contain(31));

        fleet.Skip(1200);
        await Expect(page.Locator("#closures")).ToBeHiddenAsync();
        await AssertLogged("Library Lane is open again", "A caller at stop 20 loses their ride.");
    }

    [Test]
    public async Task A_street_with_no_name_is_closed_from_its_link_and_reopened_by_hand()
    {
        await page.Locator("#find").FillAsync("20");
        await page.Locator("#find").PressAsync("Enter");
        await Button(page, "To node 21").ClickAsync();
        await Button(page, "Close the whole street").ClickAsync();
        await Button(page, "Check").ClickAsync();
        await Expect(page.Locator("#closing-summary")).ToContainTextAsync("It strands nobody.");
        await Button(page, "Close it").ClickAsync();

        await Expect(page.Locator("#details")).ToContainTextAsync("Closed to shuttles");
        await Button(page, "Reopen The street from node 20 to node 21").ClickAsync();
        await Expect(page.Locator("#details")).ToContainTextAsync("Open to shuttles");
    }

    [Test]
    public async Task A_driver_takes_a_break_and_reports_a_blocked_street()
    {
        var driver = await chromium.Open(driverView);
        await Expect(driver.Locator("#battery")).ToContainTextAsync("Battery");

        await Button(driver, "Take a break").ClickAsync();
        await Expect(driver.Locator("#where")).ToHaveTextAsync("On a break.");
        await Expect(Row(page, "east")).ToContainTextAsync("On a break");
        await Expect(Button(driver, "Rider on board")).ToBeDisabledAsync();
        await AssertStands();
        await Button(driver, "End the break").ClickAsync();
        await DrivesOn();

        await fleet.Slowly(async () =>
        {
            await Row(page, "east").ClickAsync();
            await Chromium.Until(async () =>
            {
                await Button(driver, "Street blocked").ClickAsync();
                await Button(driver, "This street", exact: false).ClickAsync();
                await Expect(driver.Locator(".toast")).ToContainTextAsync(new Regex("The fleet avoids|no longer at"));
                return await driver.Locator(".toast:not(.failed)").IsVisibleAsync();
            });
            await Expect(page.Locator("#details .problems")).ToContainTextAsync("blocked");
        });
        await AssertLogged("blocked", "ended their break", "asked for a break");
        fleet.Skip(60);
    }

    private Task DrivesOn()
    {
        var drivenM = cart.DrivenM;
        return Chromium.Until(() => Task.FromResult(cart.DrivenM > drivenM + 30));
    }

    /// <summary>It may still be rolling to its last goal, a link away at most.</summary>
    private async Task AssertStands()
    {
        await fleet.Pass(16);
        var drivenM = cart.DrivenM;
        await fleet.Pass(15);
        Assert.That(cart.DrivenM, Is.EqualTo(drivenM));
    }

    /// <summary>The log has these, the latest first. It is left open.</summary>
    private async Task AssertLogged(params string[] actions)
    {
        await Button(page, "Figures and log").ClickAsync();
        await Expect(page.Locator("#actions li")).ToContainTextAsync(actions);
    }
}
