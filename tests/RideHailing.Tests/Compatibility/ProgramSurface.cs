using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace RideHailing.Tests.Compatibility;

/// <summary>What a release offers without a node running, as the lines of <see cref="Promises"/>.</summary>
internal sealed partial class ProgramSurface(Release release)
{
    /// <summary>Every command, with its arguments and flags, as <c>--help</c> gives them.</summary>
    public IEnumerable<string> Commands(params string[] command)
    {
        var name = string.Join(' ', ["ridehail", .. command]);
        var sections = release.Run([.. command, "--help"]).Output.Split("\n\n")
            .Select(section => section.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .Where(lines => lines.Length > 0)
            .ToLookup(lines => lines[0], lines => lines[1..].Select(line => line.Trim().Split("  ")[0]));
        IEnumerable<string> Rows(string heading) => sections[heading].SelectMany(rows => rows);

        var arguments = Rows("Arguments:").Select((_, i) => $"{name} takes argument {i + 1}");
        var flags = Rows("Options:").SelectMany(row => Flag().Matches(row.Split('<')[0])
            .Select(flag => $"{name} {flag.Value}{(row.Contains('<') ? " VALUE" : "")}"));
        var below = Rows("Commands:").SelectMany(row => Commands([.. command, row.Split(' ')[0]]));
        return [name, .. arguments, .. flags, .. below];
    }

    /// <summary>The keys of every <c>--json</c> output with the kinds of their values, and the CSV columns.</summary>
    public IEnumerable<string> Outputs()
    {
        using var folder = new ScratchFolder();
        var bag = Release.Fixture("fleet");
        var store = folder.PathOf("store.db");
        File.Copy(Release.Fixture("stores/hq.coordinator.db"), store);
        string[] map = ["--map", ProcessFleet.StreetMap];
        string[] study = ["--runs", "2", "--fleet-sizes", "1", "--experiments", "--report", folder.Root];
        Dictionary<string, string[]> commands = new()
        {
            ["simulate"] = [Release.Fixture("every-key.yaml"), .. study],
            ["replay"] = [bag, .. map, "--csv", folder.PathOf("replay.csv")],
            ["bag info"] = [bag],
            ["map check"] = [Release.Fixture("one-way.geojson")],
            ["beliefs export"] = [store, .. map],
        };

        var keys = commands.SelectMany(each =>
            Keys($"{each.Key} ", release.Run([.. each.Key.Split(' '), .. each.Value, "--json"]).Json)).ToList();
        var columns = Directory.GetFiles(folder.Root, "*.csv").Order().SelectMany(file => File.ReadLines(file).First()
            .Split(',').Select(column => $"{Path.GetFileName(file)} {column}"));
        return [.. keys.Distinct(), .. columns];
    }

    /// <summary>All fields of a message are one fact, because ROS 2 cannot add one. Each constant is its own.</summary>
    public IEnumerable<string> Messages()
    {
        var package = Path.Combine(release.Root, "ros_ws/src/ride_hailing_msgs");
        foreach (var file in Directory.GetFiles($"{package}/msg").Concat(Directory.GetFiles($"{package}/srv")).Order())
        {
            var name = Path.GetFileName(file);
            var lines = File.ReadLines(file).Select(line => line.Split('#')[0].Trim()).Where(line => line != "")
                .ToLookup(line => line.Contains('='));
            yield return $"{name}: {string.Join(", ", lines[false])}";
            foreach (var constant in lines[true])
            {
                yield return $"{name}: {constant}";
            }
        }
    }

    /// <summary>The public types and members of the library.</summary>
    public IEnumerable<string> Library()
    {
        const BindingFlags Declared =
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        var folder = Path.GetDirectoryName(release.Program);
        var context = new AssemblyLoadContext(null);
        context.Resolving += (_, name) => context.LoadFromAssemblyPath($"{folder}/{name.Name}.dll");
        return context.LoadFromAssemblyPath($"{folder}/RideHailing.Core.dll").GetExportedTypes()
            .SelectMany(type => type.GetMembers(Declared).Select(member => $"{type}: {member}{Detail(member)}"))
            .Order(StringComparer.Ordinal);
    }

    // Callers name parameters, and compile the values of constants into their own code.
    private static string Detail(MemberInfo member) => member switch
    {
        MethodBase method => string.Concat(method.GetParameters().Select(parameter => $" {parameter.Name}")),
        FieldInfo { IsLiteral: true } constant => $" = {constant.GetRawConstantValue()}",
        _ => "",
    };

    private static IEnumerable<string> Keys(string path, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(each => Keys($"{path}.{each.Name}", each.Value)),
        JsonValueKind.Array => [$"{path} array", .. value.EnumerateArray().SelectMany(each => Keys($"{path}[]", each))],
        JsonValueKind.True or JsonValueKind.False => [$"{path} boolean"],
        JsonValueKind.Null => [],
        var kind => [$"{path} {$"{kind}".ToLowerInvariant()}"],
    };

    [GeneratedRegex(@"--?[\w?][\w-]*")]
    private static partial Regex Flag();
}
