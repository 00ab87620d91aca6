using System.Text.RegularExpressions;
using RideHailing.Ros.Parameters;
using RideHailing.Ros.Transport;

namespace RideHailing.Ros.Node;

/// <summary>A node's name and namespace, and the rules by which it makes topic and service names whole.</summary>
internal sealed partial class NodeName : NodeIdentity
{
    private const int LongestName = 247;

    private readonly RemapRule[] remaps;

    /// <param name="name">Letters, digits and underscores.</param>
    /// <param name="space">The namespace, with or without its leading slash.</param>
    /// <param name="remaps">Names to replace. The first rule for a name wins, as in rcl.</param>
    public NodeName(string name, string space = "/", IEnumerable<RemapRule>? remaps = null)
        : base(IsToken(name) ? name : throw Invalid(name, "node name"), space)
    {
        if (Namespace != "/" && !IsWhole(Namespace))
        {
            throw Invalid(space, "namespace");
        }

        this.remaps = [.. (remaps ?? []).Select(rule => rule with { From = Expand(rule.From), To = Expand(rule.To) })];
    }

    public string FullName => $"{Namespace.TrimEnd('/')}/{Name}";

    public string LoggerName => FullName[1..].Replace('/', '.');

    /// <summary>Whether the text can stand between two slashes of a ROS name.</summary>
    public static bool IsToken(string text) => text.Length <= LongestName && Token().IsMatch(text);

    /// <summary>Makes an absolute, relative or private (<c>~/x</c>) name whole, and remaps it.</summary>
    public string Resolve(string name, bool isService = false)
    {
        var whole = Expand(name);
        return Array.Find(remaps, rule => rule.From == whole && (isService ? rule.ForServices : rule.ForTopics))?.To
            ?? whole;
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
