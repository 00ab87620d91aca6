using System.Text.RegularExpressions;

namespace RideHailing.Ros.Parameters;

/// <summary>
/// What stands after <c>--ros-args</c>, with rcl's rules: the first remapping that matches wins, and the last value
/// of a parameter does.
/// </summary>
internal sealed partial class RosArguments
{
    public const string Flag = "--ros-args";

    private const string Token = "[A-Za-z_][A-Za-z0-9_]*";
    private const string GraphName = $"(~/|/)?{Token}(/{Token})*";

    private static readonly string[] Levels = ["debug", "info", "warn", "error", "fatal", "unset"];

    private readonly List<RemapRule> rules = [];
    private readonly List<ParameterAssignment> assignments = [];
    private readonly List<string> files = [];
    private readonly Dictionary<string, string> logLevels = [];

    /// <summary>Every assignment for every node, in order.</summary>
    public IReadOnlyList<ParameterAssignment> Assignments => assignments;

    /// <summary>The parameter files that were read.</summary>
    public IReadOnlyList<string> Files => files;

    public string Enclave { get; private set; } = "/";

    public bool LogsToConsole { get; private set; } = true;

    public bool LogsToRosout { get; private set; } = true;

    /// <summary>Marks the words that are ROS's: from each <c>--ros-args</c> to the next <c>--</c> or the end.</summary>
    public static IEnumerable<(string Word, bool IsRos)> Split(IEnumerable<string> commandLine)
    {
        var inside = false;
        foreach (var word in commandLine)
        {
            if (word == Flag || (inside && word == "--"))
            {
                inside = word == Flag;
            }
            else
            {
                yield return (word, inside);
            }
        }
    }

    /// <summary>Parses ROS's words alone; <paramref name="readFile"/> gives a parameter file's text.</summary>
    /// <exception cref="InvalidDataException">A word is unknown, or a rule or a file is malformed.</exception>
    public static RosArguments Parse(IReadOnlyList<string> words, Func<string, string> readFile)
    {
        var parsed = new RosArguments();
        var rest = new Queue<string>(words);
        while (rest.TryDequeue(out var flag))
        {
            parsed.Take(
                flag,
                () => rest.TryDequeue(out var value) ? value : throw Refusal(flag, "a value must follow it"),
                readFile);
        }

        return parsed;
    }

    public string NodeName(string defaultName) =>
        RulesFor(defaultName).FirstOrDefault(rule => rule.From is "__node" or "__name")?.To ?? defaultName;

    /// <summary>It starts with a slash, and ends with one only if that is all of it.</summary>
    public string Namespace(string defaultName) =>
        RulesFor(NodeName(defaultName)).FirstOrDefault(rule => rule.From == "__ns")?.To ?? "/";

    public string FullName(string defaultName) => $"{Namespace(defaultName).TrimEnd('/')}/{NodeName(defaultName)}";

    /// <summary>The node's topic and service rules, in order.</summary>
    public IReadOnlyList<RemapRule> Remaps(string defaultName) =>
        [.. RulesFor(NodeName(defaultName)).Where(rule => rule.From is not ("__node" or "__name" or "__ns"))];

    public IReadOnlyList<ParameterAssignment> Parameters(string fullName) =>
        [.. assignments.Where(assignment => assignment.Nodes.Matches(fullName))];

    /// <summary>One of debug, info, warn, error and fatal, for a logger such as <c>east.shuttle</c>.</summary>
    public string LogLevel(string logger) =>
        logLevels
            .Where(level => level.Value != "unset")
            .Where(level => level.Key == "" || $"{logger}.".StartsWith($"{level.Key}.", StringComparison.Ordinal))
            .OrderByDescending(level => level.Key.Length)
            .Select(level => level.Value)
            .FirstOrDefault("info");

    private static InvalidDataException Refusal(string place, string problem) => new($"{place}: {problem}.");

    private static RemapRule Remap(string text)
    {
        var match = RemapSyntax().Match(text);
        var (from, to) = (match.Groups["from"].Value, match.Groups["to"].Value);
        var (sound, mend) = from switch
        {
            "__ns" => (to.StartsWith('/'), "a namespace starts with a slash, as in __ns:=/east"),
            "__node" or "__name" => (!to.Contains('/'), "a node's name has no slash, as in __node:=shuttle"),
            _ => (match.Success && to != "/", "write from:=to. A name has letters, digits, _ and /, and no part "
                + "starts with a digit"),
        };
        return sound
            ? new RemapRule(from, to)
            {
                Node = match.Groups["node"].Success ? match.Groups["node"].Value : null,
                ForTopics = match.Groups["scheme"].Value != "rosservice",
                ForServices = match.Groups["scheme"].Value != "rostopic",
            }
            : throw Refusal($"-r {text}", mend);
    }

    private static ParameterAssignment Assignment(string text)
    {
        var match = AssignmentSyntax().Match(text);
        var place = $"-p {text}";
        if (!match.Success)
        {
            throw Refusal(place, "write name:=value");
        }

        // Only a list or a quoted text needs YAML, so a path may hold a #, a * or a colon.
        var written = match.Groups["value"].Value.Trim();
        var item = written is ['[' or '"' or '\'', ..]
            ? YamlReader.Read(written, place)[0]
            : new YamlItem(1) { Text = written };
        var value = ParameterValue.FromYaml(item) ?? throw Refusal(place, "write one value, or a list as [a, b]");
        return new ParameterAssignment(match.Groups["name"].Value, value, place)
        {
            Nodes = match.Groups["node"].Success ? new NodePattern($"/**/{match.Groups["node"]}") : NodePattern.Any,
        };
    }

    [GeneratedRegex(
        $@"^((?<node>{Token}):)?((?<scheme>rostopic|rosservice)://)?(?<from>{GraphName}):=(?<to>{GraphName}|/)\z")]
    private static partial Regex RemapSyntax();

    [GeneratedRegex($@"^((?<node>{Token}):)?(?<name>[^:=\s]+):=(?<value>.*)\z", RegexOptions.Singleline)]
    private static partial Regex AssignmentSyntax();

    private IEnumerable<RemapRule> RulesFor(string node) => rules.Where(rule => (rule.Node ?? node) == node);

    private void Take(string flag, Func<string> next, Func<string, string> readFile)
    {
        switch (flag)
        {
            case "-r" or "--remap":
                rules.Add(Remap(next()));
                break;
            case "-p" or "--param":
                assignments.Add(Assignment(next()));
                break;
            case "--params-file":
                var path = next();
                files.Add(path);
                assignments.AddRange(ParameterFile.Parse(readFile(path), path));
                break;
            case "-e" or "--enclave":
                Enclave = next();
                break;
            case "--log-level":
                SetLogLevel(next());
                break;
            case "--enable-stdout-logs" or "--disable-stdout-logs":
                LogsToConsole = flag == "--enable-stdout-logs";
                break;
            case "--enable-rosout-logs" or "--disable-rosout-logs":
                LogsToRosout = flag == "--enable-rosout-logs";
                break;

            // These steer rcl's external logging library, so they matter only to rcl.
            case "--log-config-file" or "--log-file-name":
                next();
                break;
            case "--enable-external-lib-logs" or "--disable-external-lib-logs":
                break;
            default:
                throw Refusal($"{Flag} {flag}", flag.Contains(":=", StringComparison.Ordinal)
                    ? "put -p before a parameter, or -r before a remapping"
                    : "not a ROS argument. Put the command's own options first, or end ROS's with --");
        }
    }

    private void SetLogLevel(string text)
    {
        var parts = text.Split(":=", 2);
        var level = parts[^1].ToLowerInvariant();
        logLevels[parts.Length == 2 ? parts[0] : ""] = Levels.Contains(level)
            ? level
            : throw Refusal($"--log-level {text}", $"write one of {string.Join(", ", Levels)}");
    }
}
