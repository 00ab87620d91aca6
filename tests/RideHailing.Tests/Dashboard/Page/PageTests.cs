using System.Net;
using System.Net.Sockets;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static RideHailing.Tests.Dashboard.Page.Controls;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>Both pages in a real browser, against one fleet of node processes that every test leaves running.</summary>
internal sealed class PageTests
{
    private Chromium chromium = null!;
    private GridFleet fleet = null!;
    private Cart cart = null!;
    private Uri operatorView = null!;
    private Uri driverView = null!;
    private string port = "";

    [OneTimeSetUp]
    public async Task Start()
    {
        chromium = await Chromium.Start();
        fleet = new GridFleet();

        // A restarted coordinator must find its port again, so it keeps clear of those that other nodes try.
        using (var vacant = new TcpListener(IPAddress.Loopback, 0))
        {
            vacant.Start();
            port = $"dashboard.port:={((IPEndPoint)vacant.LocalEndpoint).Port}";
        }

        fleet.StartCoordinator(port);
        (var shuttle, cart) = await fleet.StartShuttle("east", 10, "shuttle.alighting_s:=100");
        (operatorView, driverView) = (GridFleet.AddressOf(fleet.Coordinator), GridFleet.AddressOf(shuttle));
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
    public async Task A_shuttle_moves_on_the_map_with_its_goal_and_reason_and_the_empty_distance_grows()
    {
        var page = await chromium.Open(operatorView, animated: true);
        var start = (await Marker(page, "east").BoundingBoxAsync())!;

        await Chromium.Until(async () => await Marker(page, "east").BoundingBoxAsync() is { } now
            && Math.Abs(now.X - start.X) + Math.Abs(now.Y - start.Y) > 200);

        await Expect(Row(page, "east")).ToContainTextAsync("Exploring toward");
        await Expect(Row(page, "east").Locator(".reason")).Not.ToBeEmptyAsync();
        await Expect(page.Locator("#empty-chart polyline")).ToBeAttachedAsync();
        await Expect(page.Locator("#empty")).Not.ToHaveTextAsync(await page.Locator("#empty").InnerTextAsync());
    }

    [Test]
    public async Task A_link_that_is_closed_on_the_map_is_neither_routed_nor_driven_until_it_is_reopened()
    {
        static bool Crosses(int[] nodes) => nodes.Zip(nodes.Skip(1)).Any(ends => ends is (20, 21) or (21, 20));
        var page = await chromium.Open(operatorView);
        await Chromium.Until(() => Task.FromResult(Crosses(cart.Visits)));

        // The middle link is in the middle of the map, and the shuttle may be in the way.
        var map = (await page.Locator("#map").BoundingBoxAsync())!;
        await Chromium.Until(async () =>
        {
            await page.Mouse.ClickAsync(map.X + (map.Width / 2), map.Y + (map.Height / 2));
            return await Button(page, "Close this link").IsVisibleAsync();
        });
        await Button(page, "Close this link").ClickAsync();
        await Expect(page.Locator("#closed")).ToContainTextAsync("Node 20 – Node 21");
        await Chromium.Until(async () => (await (await page.APIRequest.GetAsync($"{driverView}metrics")).TextAsync())
            .Contains("ridehail_closed_links 2", StringComparison.Ordinal));

        // It may finish the link that it is on, so the count starts at the next node.
        var closedAt = cart.Visits.Length;
        await Row(page, "east").ClickAsync();
        await Chromium.Until(() => Task.FromResult(cart.Visits.Length > closedAt + 1));
        var routes = new List<int[]>();
        await Chromium.Until(async () =>
        {
            var shown = await page.Locator("dt:text-is('Route') + dd").AllInnerTextsAsync();
            routes.AddRange(shown.Select(route => route.Split(" → ").Select(int.Parse).ToArray()));
            return cart.Visits.Length > closedAt + 8 && routes.Exists(route => route.Length > 1);
        });
        Assert.That(routes.Where(Crosses), Is.Empty);
        Assert.That(Crosses(cart.Visits[closedAt..]), Is.False);

        await Button(page, "Reopen Node 20 – Node 21").ClickAsync();
        await Expect(page.Locator("#closures")).ToBeHiddenAsync();
        await Chromium.Until(() => Task.FromResult(Crosses(cart.Visits[closedAt..])));
    }

    [Test]
    public async Task A_driver_completes_a_ride_and_a_name_full_of_markup_stays_text_on_both_pages()
    {
        var (driver, watcher) = (await chromium.Open(driverView), await chromium.Open(operatorView));
        await Expect(Row(watcher, "east")).ToBeVisibleAsync();
        var riders = int.Parse(await watcher.Locator("#riders").InnerTextAsync());

        await Chromium.Until(() => Task.FromResult(cart.Visits.Length > 0));
        await Board(driver, awayFrom: [21, 30, 31]);
        await Expect(Row(watcher, "east")).ToContainTextAsync("Boarding");
        await driver.GetByLabel("Search destinations").FillAsync("quad");
        await Button(driver, $"{GridFleet.Markup} (31)", exact: false).ClickAsync();

        await Expect(driver.Locator("#goal")).ToContainTextAsync(GridFleet.Markup);
        await Expect(Row(watcher, "east")).ToContainTextAsync(GridFleet.Markup);
        await Expect(driver.Locator("main img")).ToHaveCountAsync(0);
        await Expect(watcher.Locator("main img")).ToHaveCountAsync(0);
        await Chromium.Until(() => Task.FromResult(cart.Visits[^1] == 31));
        await Button(driver, "Dropped off").ClickAsync();

        await Expect(Button(driver, "Rider on board")).ToBeEnabledAsync();
        await Expect(watcher.Locator("#riders")).ToHaveTextAsync($"{riders + 1}");
        await Expect(Row(watcher, "east")).ToContainTextAsync("Exploring");
    }

    [Test]
    public async Task A_place_is_found_by_any_of_its_names_on_both_pages()
    {
        var driver = await chromium.Open(driverView);
        var page = await chromium.Open(operatorView);
        await Expect(Row(page, "east")).ToBeVisibleAsync();

        await page.Locator("#find").FillAsync("stacks");
        await Expect(page.Locator("#places option")).ToHaveAttributeAsync("value", "Müller Library");
        await page.Locator("#find").PressAsync("Enter");
        await Expect(page.Locator("#details h2")).ToHaveTextAsync("Müller Library");
        await Expect(page.Locator("#details")).ToContainTextAsync("Forecast for node 31");

        await Chromium.Until(() => Task.FromResult(cart.Visits.Length > 0));
        await Board(driver, awayFrom: [21, 30, 31]);
        await driver.GetByLabel("Search destinations").FillAsync("nowhere");
        await Expect(driver.Locator("#destinations")).ToHaveTextAsync("No place matches.");
        await driver.GetByLabel("Search destinations").FillAsync("MULLER lib");
        await Button(driver, "40 m on foot", exact: false).ClickAsync();
        await Expect(driver.Locator("#goal-place")).ToHaveTextAsync("Müller Library");
        await Chromium.Until(() => Task.FromResult(cart.Visits[^1] == 31));
        await Button(driver, "Dropped off").ClickAsync();
        await Expect(Row(page, "east")).ToContainTextAsync("Exploring");
    }

    [Test]
    public async Task Both_maps_paint_the_scenery_and_show_its_credit()
    {
        const string HasWater = """
            canvas => {
              const water = getComputedStyle(canvas).getPropertyValue('--water').trim();
              const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
              const rgb = [1, 3, 5].map((at) => parseInt(water.slice(at, at + 2), 16));
              return data.some((_, i) => i % 4 === 0 && rgb.every((value, k) => data[i + k] === value));
            }
            """;
        foreach (var view in new[] { operatorView, driverView })
        {
            var page = await chromium.Open(view);

            await Expect(page.Locator(".credit")).ToHaveTextAsync("© Our surveyors");
            await Chromium.Until(() => page.Locator("canvas").First.EvaluateAsync<bool>(HasWater));
        }
    }

    [Test]
    public async Task A_shuttles_own_fault_is_shown_and_once_killed_it_stays_on_the_map_as_stale()
    {
        var (west, body) = await fleet.StartShuttle("west", 30);
        var page = await chromium.Open(operatorView);
        await Expect(Row(page, "west")).ToContainTextAsync("Healthy");
        await Row(page, "west").ClickAsync();

        body.SilenceTracker();
        await Expect(page.Locator("#details .problems")).ToContainTextAsync("tracker tracks:");
        west.Stop("KILL");

        await Expect(Row(page, "west")).ToContainTextAsync("Stale: silent for");
        await Expect(Marker(page, "west")).ToBeInViewportAsync();
        await Expect(page.Locator(".marker.lost[data-shuttle=west]")).ToHaveTextAsync("west · stale");
        await Expect(page.Locator("#head-count")).ToHaveTextAsync("1 live, 1 stale");
    }

    [Test]
    public async Task The_driver_carries_on_without_a_coordinator_and_the_operator_reconnects_when_it_restarts()
    {
        var (driver, page) = (await chromium.Open(driverView), await chromium.Open(operatorView));
        await Expect(Row(page, "east")).ToBeVisibleAsync();

        Assert.That(fleet.Coordinator.Stop("TERM"), Is.Zero);
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("No answer from the coordinator");
        await Expect(driver.Locator("#link")).ToContainTextAsync("No coordinator");
        await Button(driver, "Rider on board").ClickAsync();
        await Button(driver, "No rider").ClickAsync();
        await Expect(driver.Locator("#goal")).ToContainTextAsync("Exploring toward");

        fleet.StartCoordinator(port, "planner.risk:=0.37");
        await Expect(page.Locator("#risk-value")).ToHaveTextAsync("0.37");
        await Expect(page.Locator(".banner")).ToBeHiddenAsync();
        await Expect(page.Locator("#role")).ToHaveTextAsync("Leading");
        await Expect(Row(page, "east")).ToContainTextAsync("Exploring");
        await Expect(driver.Locator("#link")).ToHaveTextAsync("Fleet connected");
    }

    [Test]
    public async Task The_keyboard_alone_reads_a_forecast_changes_the_risk_and_takes_a_shuttle_out_of_service()
    {
        var page = await chromium.Open(operatorView);
        await Expect(Row(page, "east")).ToBeVisibleAsync();

        await TabTo(page, page.Locator("#find"));
        await page.Keyboard.TypeAsync("21\n");
        await Expect(page.Locator("#details")).ToContainTextAsync("customers expected in 5 min");
        await Expect(page.Locator("#details .bar")).Not.ToHaveCountAsync(0);
        await TabTo(page, Button(page, "To node 11"));
        await page.Keyboard.PressAsync("Enter");
        await Expect(Button(page, "Close this link")).ToBeVisibleAsync();
        await page.Keyboard.PressAsync("Escape");
        await Expect(page.Locator("#find")).ToBeFocusedAsync();

        await TabTo(page, page.Locator("#risk"));
        await page.Keyboard.PressAsync("End");
        Eventually.Holds(() => fleet.Coordinator.Log.Contains("η = 0.99", StringComparison.Ordinal));

        await TabTo(page, Row(page, "east").Locator("button"));
        await page.Keyboard.PressAsync("Enter");
        await TabTo(page, Button(page, "Take out of service"));
        await page.Keyboard.PressAsync("Enter");
        await Expect(Row(page, "east")).ToContainTextAsync("Out of service");
        await Expect(page.Locator(".toast")).ToContainTextAsync("east: Out of service");
        await Button(page, "Return to service").PressAsync("Enter");
        await Expect(Row(page, "east")).ToContainTextAsync("Exploring");
    }

    [Test]
    public async Task Choosing_another_planner_changes_the_coordinators()
    {
        var page = await chromium.Open(operatorView);

        await page.Locator("#planner").SelectOptionAsync("expected-value");
        await Expect(page.Locator("#purpose")).ToContainTextAsync("most customers are expected");

        await page.Locator("#planner").SelectOptionAsync("sensing");
        await Expect(page.Locator("#purpose")).ToContainTextAsync("Always explores");
    }

    [Test]
    public async Task A_page_with_a_token_asks_for_it_and_then_says_why_its_map_is_empty()
    {
        const string Token = "0123456789abcdef0123";
        using var folder = new ScratchFolder();
        using var lonely = new GridFleet();
        var node = lonely.StartCoordinator($"dashboard.token_file:={folder.Write("token", Token + "\n")}");
        var page = await chromium.Open(GridFleet.AddressOf(node));

        await page.GetByLabel("Token", new() { Exact = true }).FillAsync("wrong");
        await Button(page, "Open").ClickAsync();
        await Expect(page.Locator(".sign-in")).ToContainTextAsync("not accepted");
        await page.GetByLabel("Token", new() { Exact = true }).FillAsync(Token);
        await Button(page, "Open").ClickAsync();

        await Expect(page.Locator("#notice")).ToContainTextAsync("No shuttle has been heard");
        await Expect(page.Locator(".sign-in")).ToBeHiddenAsync();
        Assert.That(node.Log, Does.Not.Contain(Token));
    }

    private static ILocator Marker(IPage page, string shuttle) =>
        page.Locator($".marker[data-shuttle={shuttle}] .tag");

    /// <summary>Stops for a rider, and again if need be until that is at a node far enough from the others.</summary>
    private Task Board(IPage driver, int[] awayFrom) => Chromium.Until(async () =>
    {
        if (awayFrom.Contains(cart.Visits[^1]))
        {
            return false;
        }

        await Button(driver, "Rider on board").ClickAsync();
        await Expect(driver.Locator("#destinations button").First).ToBeVisibleAsync();
        if (awayFrom.Contains(cart.Visits[^1]))
        {
            await Button(driver, "No rider").ClickAsync();
            return false;
        }

        return true;
    });
}
