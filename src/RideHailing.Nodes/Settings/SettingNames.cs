using System.Reflection;
using RideHailing.Core.Settings;
using RideHailing.Maps;

namespace RideHailing.Nodes.Settings;

/// <summary>The names of the settings of all of a program's commands. They are gathered only when asked for.</summary>
internal sealed class SettingNames(Assembly program)
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly Lazy<string[]> names = new(() =>
    [
        .. program.GetReferencedAssemblies()
            .Where(assembly => assembly.Name!.StartsWith("RideHailing.", StringComparison.Ordinal))
            .Select(Assembly.Load)
            .Append(program)
            .SelectMany(assembly => assembly.GetTypes())
            .SelectMany(type => type.GetProperties(Members))
            .SelectMany(property => property.GetCustomAttributes<SettingAttribute>())
            .Select(setting => setting.Name)
            .Distinct()
            .Order(StringComparer.Ordinal),
    ]);

    public IReadOnlyList<string> All => names.Value;

    /// <summary>The message for a name that is none of the known ones.</summary>
    public static string Unknown(string name, IEnumerable<string> known)
    {
        // A name in the wrong group, or in none, is many edits from the right one.
        var candidates = known.ToList();
        var namesakes = candidates.Where(each => Leaf(each).Equals(Leaf(name), StringComparison.OrdinalIgnoreCase));
        var nearest = string.Join(" or ", namesakes.DefaultIfEmpty(Spelling.Nearest(name, candidates)));
        return $"there is no setting {Spelling.Excerpt(name)}. The nearest is {nearest}.";
    }

    /// <summary>Whether an unknown name is in one of our groups, or a slip of the hand from one of our names.</summary>
    public bool Resembles(string name) => All.Any(known =>
        (known.Contains('.', StringComparison.Ordinal)
            && name.StartsWith(known[..^Leaf(known).Length], StringComparison.OrdinalIgnoreCase))
        || (Math.Abs(known.Length - name.Length) <= 2 && Spelling.Edits(name, known) <= Math.Min(2, known.Length / 5)));

    private static string Leaf(string name) => name[(name.LastIndexOf('.') + 1)..];
}
