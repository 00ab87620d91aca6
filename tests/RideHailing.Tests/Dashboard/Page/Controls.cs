using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>Finds and reaches a page's controls as a person does.</summary>
internal static class Controls
{
    public static ILocator Row(IPage page, string shuttle) => page.Locator($"li[data-shuttle={shuttle}]");

    public static ILocator Button(IPage page, string name, bool exact = true) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = exact });

    public static Task TabTo(IPage page, ILocator target) => Chromium.Until(async () =>
    {
        await page.Keyboard.PressAsync("Tab");
        return await target.EvaluateAsync<bool>("element => element === document.activeElement");
    });

    public static async Task PressByKeyboard(IPage page, ILocator button)
    {
        await TabTo(page, button);
        await page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Asks for a ride on the operator's page, and leaves the dialog open with its answer.</summary>
    public static async Task Book(GridFleet fleet, IPage page, string from, string to, int people = 1)
    {
        await Button(page, "Book a ride").ClickAsync();
        await page.GetByLabel("From", new() { Exact = true }).FillAsync(from);
        await page.GetByLabel("To", new() { Exact = true }).FillAsync(to);
        for (var more = 1; more < people; more++)
        {
            await Button(page, "More people").ClickAsync();
        }

        await fleet.Slowly(async () =>
        {
            await Button(page, "Book").ClickAsync();
            await Assertions.Expect(page.Locator("#booking-answer")).Not.ToBeEmptyAsync();
        });
    }

    /// <summary>Calls from the rider's page, in whichever way, and waits until a shuttle has taken it.</summary>
    public static Task Call(GridFleet fleet, IPage phone, Func<ILocator, Task> press) => fleet.Slowly(async () =>
    {
        await press(Button(phone, "Call a shuttle"));
        await Assertions.Expect(phone.Locator("[aria-live] #message")).ToContainTextAsync("Shuttle east is");
    });

    /// <summary>Fails if axe-core finds a fault in what is shown, or the page is wider than its window.</summary>
    public static async Task AssertAccessible(IPage page)
    {
        var faults = (await page.RunAxe()).Violations
            .SelectMany(rule => rule.Nodes, (rule, node) => $"{rule.Id}: {rule.Help}: {node.Html}");
        Assert.That(faults, Is.Empty);
        Assert.That(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }
}
