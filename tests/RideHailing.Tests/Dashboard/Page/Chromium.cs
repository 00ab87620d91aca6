using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.Playwright;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>
/// The machine's own Chromium, headless: the one that CHROMIUM names, or else one on the PATH. A test is skipped where
/// there is none.
/// </summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    private const float PatienceMs = 120_000;

    private readonly ConcurrentQueue<string> faults = new();

    public static async Task<Chromium> Start()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } named ? named
            : new[] { "chromium", "google-chrome", "chromium-browser" }
                .SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (path is null)
        {
            Assert.Ignore("No Chromium is on the PATH. Install one, or name it in CHROMIUM.");
        }

        Assertions.SetDefaultExpectTimeout(PatienceMs);
        var playwright = await Playwright.CreateAsync();
        string[] offline = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
        return new(playwright, await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = path, Args = ["--disable-gpu", .. offline] }));
    }

    /// <summary>Looks again and again until the condition holds; fails if it never does.</summary>
    public static async Task Until(
        Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(100))
        {
            Assert.That(clock.ElapsedMilliseconds, Is.LessThan(PatienceMs), $"This never came true: {text}");
        }
    }

    /// <summary>Unless it is to be animated, the page asks for reduced motion, which spares the processor.</summary>
    public Task<IPage> Open(Uri address, bool animated = false) => Open(address, new BrowserNewPageOptions
    {
        ViewportSize = new() { Width = 1280, Height = 800 },
        ReducedMotion = animated ? ReducedMotion.NoPreference : ReducedMotion.Reduce,
    });

    public Task<IPage> OpenOnPhone(Uri address) => Open(address, new BrowserNewPageOptions
    {
        ViewportSize = new() { Width = 360, Height = 640 },
        IsMobile = true,
        HasTouch = true,
        ReducedMotion = ReducedMotion.Reduce,
    });

    /// <summary>Fails if a page threw, broke its content security policy or reached for another site.</summary>
    public async Task ClosePages()
    {
        await Task.WhenAll(browser.Contexts.Select(context => context.CloseAsync()));
        var found = faults.ToArray();
        faults.Clear();
        Assert.That(found, Is.Empty);
    }

    public async ValueTask DisposeAsync()
    {
        await browser.CloseAsync();
        playwright.Dispose();
    }

    private async Task<IPage> Open(Uri address, BrowserNewPageOptions device)
    {
        var page = await browser.NewPageAsync(device);
        page.SetDefaultTimeout(PatienceMs);
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            // Refusals and lost connections are logged too, and the tests cause those on purpose.
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal))
            {
                faults.Enqueue(message.Text);
            }
        };
        page.Request += (_, request) =>
        {
            if (!address.IsBaseOf(new Uri(request.Url)))
            {
                faults.Enqueue($"The page asked for {request.Url}");
            }
        };
        await page.GotoAsync(address.ToString());
        return page;
    }
}
