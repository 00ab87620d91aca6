using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;
using RideHailing.Tests.Dashboard.Page;
using SkiaSharp;
using ZXing;

namespace RideHailing.Tests.Cli.Maps;

internal sealed class MapSignsCommandTests
{
    private const string Markup = "<img src=x>Quad";

    private static readonly int[] Ids = [5, 6, 7, 8, 9];

    private ScratchFolder folder = null!;
    private string map = "";
    private string sheet = "";

    [SetUp]
    public void Start()
    {
        var campus = new CampusGraph(
            Ids.Select(id => new Node(id, new Point(60 * id, -20)) { Name = id == 6 ? new string('W', 200) : null }),
            Ids.Skip(1).SelectMany(id => new LinkSpec[] { new(id - 1, id), new(id, id - 1) }))
        {
            Places = [new(Markup, new Point(420, 0), 7)],
        };
        folder = new ScratchFolder();
        map = folder.Write("map.geojson", RouteGraphWriter.ToText(campus, new(0, 0), null));
        sheet = folder.PathOf("signs.html");
    }

    [TearDown]
    public void Stop() => folder.Dispose();

    [Test]
    public async Task As_a_browser_draws_them_ZXing_reads_each_signs_own_link_and_four_fit_a_page()
    {
        await using var chromium = await Chromium.Start();
        var run = CommandRun.Of("map", "signs", map, "--url", "https://example.edu/shuttle", "--all", "-o", sheet);
        Assert.That((run.ExitCode, run.Errors), Is.EqualTo((0, "")));
        var page = await chromium.Open(new Uri(sheet));

        var links = new List<string?>();
        foreach (var sign in await page.Locator(".sign").AllAsync())
        {
            using var drawn = SKBitmap.Decode(await sign.ScreenshotAsync());
            var greys = drawn.Pixels.Select(pixel => pixel.Green).ToArray();
            links.Add(new BarcodeReaderGeneric()
                .Decode(greys, drawn.Width, drawn.Height, RGBLuminanceSource.BitmapFormat.Gray8)?.Text);
            Assert.That(await sign.EvaluateAsync<bool>("sign => sign.scrollHeight <= sign.clientHeight"));
        }

        Assert.That(links, Is.EqualTo(Ids.Select(id => $"https://example.edu/shuttle/#from={id}_{60 * id}_-20")));
        Assert.That(await page.Locator("h2").AllInnerTextsAsync(), Does.Contain(Markup).And.Contain("Stop 5"));
        foreach (var paper in new[] { "A4", "Letter" })
        {
            var pdf = System.Text.Encoding.Latin1.GetString(await page.PdfAsync(new() { Format = paper }));
            Assert.That(pdf.Split("/Type /Page\n"), Has.Length.EqualTo(1 + 2), paper);
        }

        await chromium.ClosePages();
    }

    [Test]
    public void It_says_which_stops_it_left_out_and_warns_of_an_address_that_no_phone_reaches()
    {
        var run = CommandRun.Of("map", "signs", map, "--url", "http://127.0.0.1:8800", "-o", sheet);

        Assert.That(run.Output, Does.Contain("1 of 5 stops. The others serve no place"));
        Assert.That(run.Errors, Does.Contain("a phone cannot reach 127.0.0.1"));
    }

    [TestCase("shuttle.example.edu")]
    [TestCase("https://example.edu/#from=5")]
    public void What_is_no_pages_address_is_refused(string url)
    {
        var run = CommandRun.Of("map", "signs", map, "--url", url, "-o", sheet);

        Assert.That((run.ExitCode, File.Exists(sheet)), Is.EqualTo((2, false)));
        Assert.That(run.Errors, Does.Contain("--url must be a web address"));
    }
}
