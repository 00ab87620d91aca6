using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static RideHailing.Tests.Dashboard.Page.Controls;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>A phone, the cabin's screen and the staff's pages in a real browser, against node processes.</summary>
internal sealed class RiderPageTests
{
    private Chromium chromium = null!;
    private GridFleet fleet = null!;
    private Cart cart = null!;
    private Uri riderPage = null!;
    private Uri operatorView = null!;
    private Uri driverView = null!;
    private Uri cabinView = null!;

    [OneTimeSetUp]
    public async Task Start()
    {
        chromium = await Chromium.Start();
        fleet = new GridFleet();

        // The world runs ten times as fast as the browser's user, who must not pass for a no-show or a latecomer.
        string[] patient = ["calls.no_show_s:=600", "calls.max_wait_s:=1800", "ride.detour_s:=1800"];
        fleet.StartCoordinator(["rider_page.enabled:=true", .. patient]);
        (var shuttle, cart) = await fleet.StartShuttle(
            "east", 10, ["onboard_page.enabled:=true", "shuttle.seats:=3", "shuttle.linger_s:=0", .. patient]);
        riderPage = GridFleet.AddressOf(fleet.Coordinator, "rider's page is at");
        operatorView = GridFleet.AddressOf(fleet.Coordinator);
        driverView = GridFleet.AddressOf(shuttle);
        cabinView = GridFleet.AddressOf(shuttle, "on-board page is at");
        await Expect(Row(await chromium.Open(operatorView), "east")).ToContainTextAsync("Exploring");
        await chromium.ClosePages();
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
    public async Task On_a_phone_a_call_from_a_sign_ends_in_a_pick_up_and_an_arrival()
    {
        var (driver, watcher) = (await chromium.Open(driverView), await chromium.Open(operatorView));
        var phone = await chromium.OpenOnPhone(new Uri(riderPage, "#from=10_60_0"));
        await Expect(phone.Locator("#from")).ToContainTextAsync("Stop 10");
        await phone.Locator("#to").TapAsync();
        await phone.GetByLabel("Search places").FillAsync("stacks");
        await Button(phone, "Müller Library", exact: false).TapAsync();
        await Button(phone, "More people").TapAsync();
        await fleet.Slowly(async () =>
        {
            await Button(phone, "Call a shuttle").TapAsync();
            await Expect(phone.Locator("#message")).ToContainTextAsync("Shuttle east is");
            await Expect(phone.Locator("#trip-to")).ToHaveTextAsync($"{GridFleet.Markup}, for Müller Library");
            await Expect(phone.Locator(".marker .tag")).ToBeInViewportAsync();
            await Expect(watcher.Locator("#waiting")).ToContainTextAsync("2 people · east");
            await Expect(driver.Locator("#stops .who")).ToHaveTextAsync(
                [$"Pick up 2 people, going to {GridFleet.Markup}", "Drop off 2 people"]);
        });

        await Expect(phone.Locator("#stage")).ToHaveTextAsync("Your shuttle is here");
        Assert.That(cart.Visits[^1], Is.EqualTo(10));
        await fleet.Slowly(async () =>
        {
            await Button(driver, "Caller on board").ClickAsync();
            await Expect(phone.Locator("#stage")).ToHaveTextAsync("On your way");
            await Expect(phone.GetByRole(AriaRole.Timer)).ToContainTextAsync(new Regex(@"Arrival in \d:\d\d"));
            await Expect(Button(phone, "Cancel the ride")).ToBeHiddenAsync();
            await Expect(driver.Locator("#room")).ToHaveTextAsync("1 of 3 seats free");
            await Expect(watcher.Locator("#calls")).ToBeHiddenAsync();
        });
        var boardedAt = cart.Visits.Length;

        await Expect(phone.Locator("#message")).ToHaveTextAsync($"You have arrived at {GridFleet.Markup}.");
        Assert.That(cart.Visits[boardedAt..], Does.Contain(31));
        await Expect(phone.Locator("main img")).ToHaveCountAsync(0);
        await Chromium.Until(() => phone.EvaluateAsync<bool>("localStorage.length === 0 && !document.cookie"));
    }

    [Test]
    public async Task The_keyboard_alone_calls_and_cancels_and_each_screen_passes_an_accessibility_check()
    {
        var phone = await chromium.OpenOnPhone(riderPage);
        await PressByKeyboard(phone, Button(phone, "Call a shuttle"));
        await Expect(phone.Locator("#complaint")).ToHaveTextAsync("Choose where you are.");
        await Expect(phone.Locator("#from")).ToBeFocusedAsync();
        await AssertAccessible(phone);

        foreach (var (end, typed, listed) in new[] { ("#from", "library", "Müller Library"), ("#to", "10", "Stop 10") })
        {
            await PressByKeyboard(phone, phone.Locator(end));
            await TabTo(phone, phone.GetByLabel("Search places"));
            await phone.Keyboard.TypeAsync(typed);
            await Expect(phone.Locator("#picker [role=status]")).ToHaveTextAsync("1 place found.");
            await AssertAccessible(phone);
            await PressByKeyboard(phone, Button(phone, listed, exact: false));
            await Expect(phone.Locator(end)).ToBeFocusedAsync();
        }

        await Call(fleet, phone, button => PressByKeyboard(phone, button));
        await Expect(phone.Locator("#stage")).ToBeFocusedAsync();
        await PressByKeyboard(phone, Button(phone, "Cancel the ride"));
        await PressByKeyboard(phone, Button(phone, "Yes, cancel"));
        await Expect(phone.Locator("#stage")).ToHaveTextAsync("Cancelled");
        await Expect(phone.Locator("#stage")).ToBeFocusedAsync();
        await AssertAccessible(phone);
        await phone.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await AssertAccessible(phone);
    }

    [Test]
    public async Task A_ride_outlives_its_tab_and_a_caller_says_on_the_cabins_screen_that_they_are_on_board()
    {
        var phone = await chromium.OpenOnPhone(new Uri(riderPage, "#from=20"));
        await phone.Locator("#to").TapAsync();
        await Button(phone, "Müller Library", exact: false).TapAsync();
        await Call(fleet, phone, button => button.TapAsync());
        await Expect(phone.Locator("#stage")).ToHaveTextAsync("Your shuttle is here");
        var link = phone.Url;

        await phone.GotoAsync("about:blank");
        await phone.GotoAsync($"{riderPage}#from=20");
        await Expect(phone).ToHaveURLAsync(link);
        var cabin = await chromium.Open(cabinView);
        await Expect(cabin.Locator("#headline")).ToHaveTextAsync("Did you call this shuttle?");
        await Button(cabin, "Yes, I am on board").ClickAsync();

        await Expect(phone.Locator("#stage")).ToHaveTextAsync("You have arrived");
    }

    [Test]
    public async Task With_no_driver_a_party_chooses_its_destination_on_board_and_corrects_it()
    {
        var cabin = await chromium.Open(cabinView);
        await Expect(cabin.Locator("#headline")).ToHaveTextAsync("Welcome");
        await AssertAccessible(cabin);
        await Chromium.Until(() => Task.FromResult(cart.Visits[^1] is 10 or 11));

        await fleet.Slowly(async () =>
        {
            await Button(cabin, "Start a ride").ClickAsync();
            await Button(cabin, "More people").ClickAsync();
            await Button(cabin, "Müller Library", exact: false).ClickAsync();
            await Expect(cabin.Locator("#where")).ToHaveTextAsync("Müller Library");
            await Expect(cabin.Locator("#room")).ToHaveTextAsync("1 of 3 seats free");
            await Button(cabin, "Change the destination", exact: false).ClickAsync();
            await Button(cabin, "Stop 30", exact: false).ClickAsync();
            await Expect(cabin.Locator("#where")).ToHaveTextAsync("Stop 30");
        });
        var boardedAt = cart.Visits.Length;

        await Expect(cabin.Locator("#room")).ToHaveTextAsync("3 of 3 seats free");
        Assert.That(cart.Visits[boardedAt..], Does.Contain(30));
    }

    [TestCase("#from=10_180_60")]
    [TestCase("#from=77")]
    public async Task A_sign_from_an_older_map_is_not_taken_for_another_stop(string link)
    {
        var phone = await chromium.OpenOnPhone(new Uri(riderPage, link));

        await Expect(phone.Locator("#complaint")).ToContainTextAsync("That sign is out of date.");
        await Expect(phone.Locator("#from")).ToContainTextAsync("Choose a place");
    }
}
