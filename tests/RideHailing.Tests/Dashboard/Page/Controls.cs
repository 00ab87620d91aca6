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

    /// <summary>Fails if axe-core finds a fault in what is shown, or the page is wider than its window.</summary>
    public static async Task AssertAccessible(IPage page)
    {
        var faults = (await page.RunAxe()).Violations
            .SelectMany(rule => rule.Nodes, (rule, node) => $"{rule.Id}: {rule.Help}: {node.Html}");
        Assert.That(faults, Is.Empty);
        Assert.That(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }
}
