using System.Text;
using System.Text.RegularExpressions;

namespace RideHailing.Dashboard.Hosting;

/// <summary>The files of the Page folder, which are embedded in the assembly.</summary>
internal static partial class PageFiles
{
    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    /// <summary>By path: one page at the root, and the files that it links to or imports, however indirectly.</summary>
    public static Dictionary<string, Reply> Load(string home)
    {
        var files = new Dictionary<string, Reply>();
        Add("/", home);
        return files;

        void Add(string path, string name)
        {
            if (!files.ContainsKey(path))
            {
                files[path] = Read(name);
                foreach (Match link in Links().Matches(Encoding.UTF8.GetString(files[path].Body)))
                {
                    Add($"/{link.Groups[1].Value}", link.Groups[1].Value);
                }
            }
        }
    }

    [GeneratedRegex("""(?:src="|href="|from '\./)([\w-]+\.(?:css|js|svg))""")]
    private static partial Regex Links();

    private static Reply Read(string name)
    {
        using var stream = typeof(PageFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new Reply(200, Types.GetValueOrDefault(Path.GetExtension(name), "application/octet-stream"), bytes);
    }
}
