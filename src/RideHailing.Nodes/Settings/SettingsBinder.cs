using System.ComponentModel.DataAnnotations;
using System.Reflection;
using RideHailing.Core.Settings;
using RideHailing.Ros.Parameters;

namespace RideHailing.Nodes.Settings;

/// <summary>
/// Reads and sets, by name, the properties marked <see cref="SettingAttribute"/> in a record and in the records that it
/// holds. A record that implements <see cref="IValidatableObject"/> is asked once all values are in.
/// </summary>
internal sealed class SettingsBinder<TRoot>
    where TRoot : class
{
    /// <summary>The compiler gives every record this method, for <c>with</c>.</summary>
    private const string CloneMethod = "<Clone>$";
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly List<(SettingDescriptor Descriptor, PropertyInfo[] Path)> settings = [];
    private readonly List<PropertyInfo[]> records = [];
    private readonly ILookup<string, (SettingDescriptor Descriptor, PropertyInfo[] Path)> byName;

    public SettingsBinder(TRoot defaults)
    {
        Walk(defaults, []);
        byName = settings.ToLookup(setting => setting.Descriptor.Name, StringComparer.OrdinalIgnoreCase);
        Descriptors =
            [.. byName.Select(same => same.First().Descriptor).OrderBy(each => each.Name, StringComparer.Ordinal)];
    }

    /// <summary>Every setting, by name.</summary>
    public IReadOnlyList<SettingDescriptor> Descriptors { get; }

    /// <summary>The setting of this name in any letter case, if there is one.</summary>
    public SettingDescriptor? Find(string name) => byName[name].FirstOrDefault().Descriptor;

    /// <summary>The setting's value in a record, or null if there is no such setting.</summary>
    public ParameterValue? Read(TRoot root, string name) =>
        byName[name].Select(setting => setting.Descriptor.ToParameter(Get(root, setting.Path))).FirstOrDefault();

    /// <summary>A copy of the record with the values in it. The last value of a name wins.</summary>
    /// <exception cref="InvalidDataException">A name is unknown, or a value or a combination is refused.</exception>
    public TRoot Apply(TRoot root, IEnumerable<ParameterAssignment> assignments)
    {
        var applied = assignments.ToList();
        foreach (var assignment in applied)
        {
            if (!byName.Contains(assignment.Name))
            {
                throw assignment.Refusal(SettingNames.Unknown(assignment.Name, Descriptors.Select(each => each.Name)));
            }

            foreach (var (descriptor, path) in byName[assignment.Name])
            {
                root = (TRoot)With(root, path, descriptor.FromParameter(assignment));
            }
        }

        Validate(root, applied);
        return root;
    }

    private static object? Get(object root, PropertyInfo[] path) =>
        path.Aggregate((object?)root, (owner, property) => property.GetValue(owner));

    private static object With(object record, ReadOnlySpan<PropertyInfo> path, object? value)
    {
        var copy = record.GetType().GetMethod(CloneMethod)!.Invoke(record, null)!;
        path[0].SetValue(copy, path.Length == 1 ? value : With(path[0].GetValue(record)!, path[1..], value));
        return copy;
    }

    private void Walk(object record, PropertyInfo[] path)
    {
        records.Add(path);
        foreach (var property in record.GetType().GetProperties(Members))
        {
            if (property.GetCustomAttribute<SettingAttribute>() is { } attribute)
            {
                var descriptor = new SettingDescriptor(property, attribute, property.GetValue(record));
                settings.Add((descriptor, [.. path, property]));
            }
            else if (property.CanWrite && property.PropertyType.GetMethod(CloneMethod) is not null
                && property.GetValue(record) is { } inner)
            {
                Walk(inner, [.. path, property]);
            }
        }
    }

    private void Validate(TRoot root, List<ParameterAssignment> applied)
    {
        var problem = records.Select(path => Get(root, path)).OfType<IValidatableObject>()
            .SelectMany(record => record.Validate(new ValidationContext(record)))
            .Select(result => result?.ErrorMessage)
            .FirstOrDefault(message => message is not null);
        if (problem is not null)
        {
            var culprit = applied.LastOrDefault(each => problem.Contains(each.Name, StringComparison.Ordinal));
            throw culprit?.Refusal(problem) ?? new InvalidDataException(problem);
        }
    }
}
