using System.Text.RegularExpressions;

namespace RideHailing.Tests;

/// <summary>
/// Which folders of one project import which, by their namespaces. A folder sees the folders that contain it with no
/// import, so those are not dependencies.
/// </summary>
internal sealed class FolderGraph
{
    private readonly ILookup<string, string> imports;

    /// <param name="project">The project's own namespace.</param>
    /// <param name="sources">The text of each source file, with the namespace of its folder.</param>
    public FolderGraph(string project, IReadOnlyList<(string Folder, string Text)> sources)
    {
        var folders = sources.Select(source => source.Folder).OrderByDescending(name => name.Length).ToList();
        var mention = new Regex($@"\b{Regex.Escape(project)}(\.\w+)+");
        imports = sources
            .SelectMany(source => mention.Matches(source.Text).Select(match => (
                From: source.Folder, To: folders.Find(folder => Contains(folder, match.Value)))))
            .Where(import => import.To is not null && !Contains(import.To, import.From))
            .Distinct()
            .ToLookup(import => import.From, import => import.To!);
    }

    /// <summary>Each import that lies on a cycle, as <c>A -> B</c>.</summary>
    public IEnumerable<string> CyclicImports() => imports.SelectMany(
        folder => folder.Where(used => Reaches(used, folder.Key, [])).Select(used => $"{folder.Key} -> {used}"));

    private static bool Contains(string outer, string inner) =>
        $"{inner}.".StartsWith($"{outer}.", StringComparison.Ordinal);

    private bool Reaches(string from, string to, HashSet<string> seen) =>
        from == to || (seen.Add(from) && imports[from].Any(next => Reaches(next, to, seen)));
}
