using System.Text.RegularExpressions;

namespace RideHailing.Tests.Manual;

/// <summary>A Markdown file of the checkout, as GitHub would show it.</summary>
internal sealed class MarkdownPage(string text)
{
    private static readonly Regex Fence =
        new(@"^ *```(\w*)\n(.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline);

    private readonly string prose = Fence.Replace(text, "");

    /// <summary>The fenced blocks, in order.</summary>
    public IEnumerable<(string Language, string Text)> Blocks =>
        Fence.Matches(text).Select(match => (match.Groups[1].Value, match.Groups[2].Value));

    /// <summary>Its links and pictures within the repository. The file is empty for a link within the page.</summary>
    public IEnumerable<(string File, string Anchor)> Links =>
        Regex.Matches(Regex.Replace(prose, "`[^`]*`", ""), @"\]\((?![a-z]+:)([^)#]*)#?([^)]*)\)")
            .Select(match => (match.Groups[1].Value, match.Groups[2].Value));

    /// <summary>The anchors of its headings. A repeated one is numbered.</summary>
    public IEnumerable<string> Anchors => Regex.Matches(prose, "^#+ (.*)$", RegexOptions.Multiline)
        .Select(match => string.Concat(Regex.Replace(match.Groups[1].Value, @"[^\w -]", "")
            .Select(letter => letter == ' ' ? '-' : char.ToLowerInvariant(letter))))
        .GroupBy(anchor => anchor)
        .SelectMany(same => same.Select((anchor, earlier) => earlier == 0 ? anchor : $"{anchor}-{earlier}"));

    /// <param name="path">From the checkout's root, or absolute.</param>
    public static MarkdownPage Read(string path) => new(File.ReadAllText(Repository.PathOf(path)));
}
