namespace RideHailing.Ros.Parameters;

/// <summary>Reads ROS 2 parameter files.</summary>
internal static class ParameterFile
{
    public const int MaxBytes = 1 << 20;

    private const string Marker = "ros__parameters";

    /// <summary>Every assignment for every node, in the order written.</summary>
    /// <exception cref="InvalidDataException">The text is not a parameter file.</exception>
    public static IReadOnlyList<ParameterAssignment> Parse(string text, string path) =>
        [.. YamlReader.Read(text, path).SelectMany(document => Sections(document, "", path))];

    /// <summary>The leaves of a mapping whose keys may be nested, dotted or both.</summary>
    public static IEnumerable<ParameterAssignment> Flatten(YamlItem mapping, string path, string prefix = "")
    {
        foreach (var (key, item) in mapping.Members ?? [])
        {
            var name = prefix + key.Text;
            var place = $"{path}, line {key.Line}";
            var leaves = item.Members is not null
                ? Flatten(item, path, name + ".")
                : [new ParameterAssignment(name, Value(item, place), place) { File = path }];
            foreach (var leaf in leaves)
            {
                yield return leaf;
            }
        }
    }

    private static ParameterValue Value(YamlItem item, string place) =>
        ParameterValue.FromYaml(item)
        ?? throw new InvalidDataException($"{place}: a parameter's list may hold only numbers, flags or texts.");

    private static IEnumerable<ParameterAssignment> Sections(YamlItem item, string node, string path)
    {
        if (item.IsNull)
        {
            return [];
        }

        var members = item.Members ?? throw Misplaced(item, node, path);
        return members.SelectMany(member =>
        {
            if (!member.Key.Text!.Equals(Marker, StringComparison.OrdinalIgnoreCase))
            {
                return Sections(member.Value, $"{node}/{member.Key.Text.Trim('/')}", path);
            }

            var nodes = new NodePattern(node);
            return node.Length > 0 && (member.Value.Members is not null || member.Value.IsNull)
                ? Flatten(member.Value, path).Select(assignment => assignment with { Nodes = nodes })
                : throw Misplaced(member.Key, node, path);
        });
    }

    private static InvalidDataException Misplaced(YamlItem item, string node, string path)
    {
        var hint = node.Contains("/ros_parameters", StringComparison.OrdinalIgnoreCase) ? " (two underscores)" : "";
        return new InvalidDataException(
            $"{path}, line {item.Line}: each parameter must be `name: value` under a node's name and `{Marker}`"
            + $"{hint}. Start the file like this, and indent the parameters further:\n/**:\n  {Marker}:");
    }
}
