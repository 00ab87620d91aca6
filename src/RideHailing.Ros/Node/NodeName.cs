using System.Text.RegularExpressions;

namespace RideHailing.Ros.Node;

/// <summary>A node's name and namespace, and the rules by which it makes topic and service names whole.</summary>
internal sealed partial class NodeName
{
    private const int LongestName = 247;

    private readonly Dictionary<string, string> remaps = [];

    /// <param name="name">Letters, digits and underscores.</param>
    /// <param name="space">The namespace, with or without its leading slash.</param>
    /// <param name="remaps">Names to replace. The first rule for a name wins, as in rcl.</param>
    public NodeName(string name, string space = "/", IEnumerable<(string From, string To)>? remaps = null)
    {
        Name = IsToken(name) ? name : throw Invalid(name, "node name");
        Namespace = "/" + space.Trim('/');
        if (Namespace != "/" && !IsWhole(Namespace))
        {
            throw Invalid(space, "namespace");
        }

        foreach (var (from, to) in remaps ?? [])
        {
            this.remaps.TryAdd(Expand(from), Expand(to));
        }
    }

    public string Name { get; }

    /// <summary>Starts with a slash.</summary>
    public string Namespace { get; }

    public string FullName => $"{Namespace.TrimEnd('/')}/{Name}";

    /// <summary>Whether the text can stand between two slashes of a ROS name.</summary>
    public static bool IsToken(string text) => text.Length <= LongestName && Token().IsMatch(text);

    /// <summary>Makes an absolute, relative or private (<c>~/x</c>) name whole, and remaps it.</summary>
    public string Resolve(string name)
    {
        var whole = Expand(name);
        return remaps.GetValueOrDefault(whole, whole);
    }

    private static bool IsWhole(string name) => name.Length <= LongestName && name[1..].Split('/').All(IsToken);

    private static InvalidDataException Invalid(string text, string kind) => new(
        $"'{text}' is not a ROS {kind}. Use letters, digits and underscores, and do not start a part with a digit.");

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex Token();

    private string Expand(string name)
    {
        var whole = name switch
        {
            ['/', ..] => name,
            "~" or ['~', '/', ..] => FullName + name[1..],
            _ => $"{Namespace.TrimEnd('/')}/{name}",
        };
        return IsWhole(whole) ? whole : throw Invalid(name, "topic or service name");
    }
}
