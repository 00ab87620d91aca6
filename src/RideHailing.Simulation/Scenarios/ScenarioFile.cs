using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Nodes.Settings;
using RideHailing.Ros.Parameters;

namespace RideHailing.Simulation.Scenarios;

/// <summary>Reads scenario YAML: a version, a map, a list of routes, and any settings by their usual names.</summary>
internal static class ScenarioFile
{
    private const string Version = "1";
    private const string PaperName = "paper.yaml";
    private const string PaperMap = "paper-campus.geojson";

    /// <summary>The scenario of section VII, on its own map unless another is given.</summary>
    public static Scenario Paper(CampusGraph? campus = null) => Parse(
        Embedded(PaperName), PaperName, _ => campus ?? CampusFile.Parse(Embedded(PaperMap), PaperMap).Campus, null);

    /// <summary>Reads a file. A scenario that names no map has the paper's.</summary>
    /// <param name="path">The file.</param>
    /// <param name="campus">A map to use in place of the scenario's own.</param>
    /// <param name="loadMap">Reads a map from its path.</param>
    /// <param name="besideTable">The defaults where a table gives customers too. The file then needs no routes.</param>
    /// <exception cref="InvalidDataException">The file is not a scenario.</exception>
    public static Scenario Read(
        string path,
        CampusGraph? campus,
        Func<string, CampusGraph> loadMap,
        ScenarioSettings? besideTable = null) => Parse(
        TextFile.Read(path, ParameterFile.MaxBytes),
        path,
        map => campus ?? (map is null
            ? Paper().Campus
            : loadMap(Path.Combine(Path.GetDirectoryName(path) ?? "", map.Replace('\\', '/')))),
        besideTable);

    private static Scenario Parse(
        string text, string path, Func<string?, CampusGraph> loadMap, ScenarioSettings? besideTable)
    {
        if (YamlReader.Read(text, path).Where(item => !item.IsNull).ToList() is not [{ Members: { } members } root])
        {
            throw new InvalidDataException($"{path}: a scenario is one YAML mapping, with `routes` and its settings.");
        }

        if (members.Any(member => member.Key.Text == "features"))
        {
            throw new InvalidDataException($"{path}: this is a map, not a scenario. Give it as --map {path}.");
        }

        var settings = members.ToList();
        YamlItem? Take(string name)
        {
            var found = settings.FindAll(member => name.Equals(member.Key.Text, StringComparison.OrdinalIgnoreCase));
            settings.RemoveAll(found.Contains);
            return found.Count <= 1
                ? found.FirstOrDefault().Value
                : throw Refusal(path, found[1].Key, $"`{name}` is given twice. Keep one");
        }

        if (Take("version") is { Text: not (Version or Version + ".0") } version)
        {
            throw Refusal(path, version, $"this release reads scenarios of version {Version}");
        }

        var map = Take("map");
        if (map is { Text: null or "" })
        {
            throw Refusal(path, map, "`map` must be the path of a GeoJSON file, from the scenario's folder");
        }

        var routes = Take("routes");
        var values = new SettingsBinder<ScenarioSettings>(new())
            .Apply(besideTable ?? new(), ParameterFile.Flatten(root with { Members = settings }, path));
        var campus = loadMap(map?.Text);
        var hasNone = besideTable is not null && routes is null or { IsNull: true } or { Items.Count: 0 };
        return new Scenario(path, campus, values, hasNone ? [] : ReadRoutes(routes ?? root, campus, path));
    }

    private static List<RouteGroup> ReadRoutes(YamlItem routes, CampusGraph campus, string path)
    {
        if (routes.Items is not { Count: > 0 } items || items.Any(item => item.Members is null))
        {
            throw Refusal(path, routes, "`routes` must list entries such as `- {count: 3, customer_share: 1}`");
        }

        var binder = new SettingsBinder<RouteGroup>(new());
        var byNode = items.Select(item =>
            item with { Members = [.. item.Members!.Select(each => ByNode(each, campus, path))] });
        return [.. byNode.Select(item => binder.Apply(new RouteGroup(), ParameterFile.Flatten(item, path, "routes.")))];
    }

    /// <summary>A number is a node's id. Any other end of a route is a place, and becomes the id of its stop.</summary>
    private static (YamlItem, YamlItem) ByNode((YamlItem Key, YamlItem Value) member, CampusGraph campus, string path)
    {
        var (key, value) = member;
        if (key.Text?.ToLowerInvariant() is not ("from" or "to") || value is not { IsNull: false, Text: { } name }
            || double.TryParse(name, out _))
        {
            return member;
        }

        var answer = campus.Search.Resolve(name);
        return answer.Place is { } place
            ? (key, new YamlItem(value.Line) { Text = $"{place.Node}" })
            : throw Refusal(
                path, value, $"\"{Spelling.Excerpt(name)}\" {answer.Problem}. Write a whole name, or a node's id");
    }

    private static InvalidDataException Refusal(string path, YamlItem at, string problem) =>
        new($"{path}, line {at.Line}: {problem}.");

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(ScenarioFile).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
