using RideHailing.Maps;
using RideHailing.Ros.Parameters;

namespace RideHailing.Nodes.Settings;

/// <summary>
/// Takes one command's settings from arguments and files that also serve our other commands and other people's nodes.
/// </summary>
/// <param name="names">The settings of all of our commands.</param>
/// <param name="warn">Hears of each value that was given and has no effect.</param>
internal sealed class SettingsLoader(SettingNames names, Action<string> warn)
{
    /// <summary>Every rclcpp node has these, so launch files hand them to every node.</summary>
    private static readonly string[] RosOwn = ["use_sim_time", "start_type_description_service", "qos_overrides"];

    /// <summary>Parses what stands after <c>--ros-args</c>, reading parameter files as people save them.</summary>
    public static RosArguments ParseArguments(IReadOnlyList<string> words) =>
        RosArguments.Parse(words, path => TextFile.Read(path, ParameterFile.MaxBytes));

    /// <summary>The defaults, with every value that is meant for a node of one of these full names.</summary>
    /// <exception cref="InvalidDataException">A value is refused, or a name is none of our commands'.</exception>
    public TRoot Load<TRoot>(TRoot defaults, RosArguments arguments, params string[] fullNames)
        where TRoot : class
    {
        foreach (var file in arguments.Files.Except(arguments.Assignments.Select(each => each.File)))
        {
            warn($"{file}: it holds no parameters.");
        }

        var binder = new SettingsBinder<TRoot>(defaults);
        var meant = arguments.Assignments.ToLookup(assignment => fullNames.Any(assignment.Nodes.Matches));
        var strangers = meant[true].Where(each => binder.Find(each.Name) is null && !IsAccountedFor(each)).ToList();
        if (strangers is [var first, ..])
        {
            var others = strangers.Count > 1 ? $" The same goes for {strangers.Count - 1} more." : "";
            warn($"{first.Place}: {SettingNames.Unknown(first.Name, names.All)} It is left to other nodes.{others}");
        }

        // A section under the wrong node name is the commonest way for a ROS parameter to go unnoticed.
        var applied = meant[true].Where(each => binder.Find(each.Name) is not null).ToList();
        var passedOver = meant[false].Where(each => binder.Find(each.Name) is not null)
            .Where(each => each.File is null || !applied.Exists(other => other.File == each.File));
        foreach (var each in passedOver.DistinctBy(each => each.File))
        {
            warn($"{each.Place}: {each.Name} is set for {Spelling.Excerpt(each.Nodes.Text)}, so {fullNames[0]} "
                + "does not take it. Put it under /** to give it to every node.");
        }

        return binder.Apply(defaults, applied);
    }

    /// <summary>For a name that this command lacks: false if it may be some other package's.</summary>
    private bool IsAccountedFor(ParameterAssignment assignment)
    {
        var name = assignment.Name;
        var isEmptyGroup = assignment.Value.Kind == ParameterKind.NotSet
            && names.All.Any(known => known.StartsWith($"{name}.", StringComparison.OrdinalIgnoreCase));
        if (isEmptyGroup || RosOwn.Contains(name.Split('.')[0], StringComparer.OrdinalIgnoreCase))
        {
            return true;
        }

        if (names.All.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            if (assignment.File is null)
            {
                warn($"{assignment.Place}: {name} belongs to another command, and has no effect on this one.");
            }

            return true;
        }

        return assignment is { File: not null, Nodes.IsShared: true } && !names.Resembles(name)
            ? false
            : throw assignment.Refusal(SettingNames.Unknown(name, names.All));
    }
}
