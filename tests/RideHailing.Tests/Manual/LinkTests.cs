namespace RideHailing.Tests.Manual;

/// <summary>A reader can get to every page, and every link gets them somewhere.</summary>
internal sealed class LinkTests
{
    private static readonly string[] FoldersWithPages = ["docs", "bags", "config", "examples", "src", "tests"];

    [Test]
    public void Every_relative_link_and_anchor_resolves()
    {
        var pages = FoldersWithPages
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
            .Where(path => !path.Contains("/node_modules/", StringComparison.Ordinal))
            .Concat(Directory.GetFiles(Repository.Root, "*.md")).ToList();

        Assert.That(pages.SelectMany(page => MarkdownPage.Read(page).Links).Count(), Is.GreaterThan(100));
        Assert.That(pages.SelectMany(page => BrokenLinks(page).Select(link => $"{page}: {link}")), Is.Empty);
    }

    [TestCase("README.md", "docs/")]
    [TestCase("docs/README.md", "")]
    public void Every_page_is_listed(string index, string prefix)
    {
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(Path.GetFileName)
            .Where(name => name != "README.md").Select(name => prefix + name);

        Assert.That(pages.Except(MarkdownPage.Read(index).Links.Select(link => link.File)), Is.Empty);
    }

    [Test]
    public void A_missing_file_or_heading_is_a_broken_link()
    {
        using var folder = new ScratchFolder();
        folder.Write("other.md", "# An operator's `orders`\n\n## Limits\n\n## Limits\n\n```sh\n# comment\n```\n");
        var page = folder.Write("page.md", """
            # Top
            [a](other.md#an-operators-orders) [b](other.md#limits-1) [c](#top) [d](https://example.org/#x) `[e](code)`
            [f](gone.md) [g](other.md#comment) [two
            lines](#bottom) ![h](gone.png)
            """);

        Assert.That(BrokenLinks(page), Is.EqualTo(new[] { "gone.md#", "other.md#comment", "#bottom", "gone.png#" }));
    }

    private static IEnumerable<string> BrokenLinks(string page) =>
        from link in MarkdownPage.Read(page).Links
        let target = link.File == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, link.File)
        where !Path.Exists(target) || (link.Anchor != "" && !MarkdownPage.Read(target).Anchors.Contains(link.Anchor))
        select $"{link.File}#{link.Anchor}";
}
