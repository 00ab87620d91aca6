namespace RideHailing.Dashboard.Hosting;

/// <summary>The files of the Page folder, which are embedded in the assembly.</summary>
internal static class PageFiles
{
    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    /// <summary>By path: one page at the root, and every file that is not a page.</summary>
    public static Dictionary<string, Reply> Load(string home) =>
        typeof(PageFiles).Assembly.GetManifestResourceNames()
            .Where(name => name == home || Path.GetExtension(name) != ".html")
            .ToDictionary(name => name == home ? "/" : $"/{name}", Read);

    private static Reply Read(string name)
    {
        using var stream = typeof(PageFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new Reply(200, Types.GetValueOrDefault(Path.GetExtension(name), "application/octet-stream"), bytes);
    }
}
