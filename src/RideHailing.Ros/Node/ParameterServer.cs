using RideHailing.Ros.Messages;
using RideHailing.Ros.Parameters;
using RideHailing.Ros.Transport;

namespace RideHailing.Ros.Node;

/// <summary>The six services behind <c>ros2 param</c>, and /parameter_events.</summary>
internal sealed class ParameterServer
{
    private readonly RosNode node;
    private readonly Dictionary<string, ParameterDescriptor> declared;
    private readonly Func<string, ParameterValue> read;
    private readonly Action<IReadOnlyList<ParameterAssignment>> write;
    private readonly Publisher<ParameterEvent> events;

    /// <param name="node">The node whose parameters these are.</param>
    /// <param name="descriptors">Every parameter.</param>
    /// <param name="read">Gives a declared parameter's value.</param>
    /// <param name="write">Takes all of the values, or none and throws <see cref="InvalidDataException"/>.</param>
    public ParameterServer(
        RosNode node,
        IEnumerable<ParameterDescriptor> descriptors,
        Func<string, ParameterValue> read,
        Action<IReadOnlyList<ParameterAssignment>> write)
    {
        this.node = node;
        this.read = read;
        this.write = write;
        declared = descriptors.ToDictionary(descriptor => descriptor.Name, StringComparer.OrdinalIgnoreCase);
        events = node.Advertise<ParameterEvent>("/parameter_events", Qos.Default);
        node.Serve("~/list_parameters", (ListParametersRequest request) => new ListParametersResponse(List(request)));
        node.Serve("~/get_parameters", (GetParametersRequest request) =>
            new GetParametersResponse([.. request.Names.Select(Get)]));
        node.Serve("~/get_parameter_types", (GetParameterTypesRequest request) =>
            new GetParameterTypesResponse([.. request.Names.Select(name => Get(name).Type)]));
        node.Serve("~/describe_parameters", (DescribeParametersRequest request) =>
            new DescribeParametersResponse([.. request.Names.Select(Describe)]));
        node.Serve("~/set_parameters", (SetParametersRequest request) =>
            new SetParametersResponse([.. request.Parameters.Select(parameter => Set([parameter]))]));
        node.Serve("~/set_parameters_atomically", (SetParametersAtomicallyRequest request) =>
            new SetParametersAtomicallyResponse(Set(request.Parameters)));
    }

    /// <summary>Takes all of the values or none, as the service does.</summary>
    public SetParametersResult Set(IReadOnlyList<ParameterMessage> parameters)
    {
        // `ros2 param load` sends a whole dump back, so a read-only parameter may be set to the value that it has.
        bool IsRefused(ParameterAssignment each) =>
            Describe(each.Name).ReadOnly && !each.Value.Texts.SequenceEqual(read(each.Name).Texts);

        try
        {
            List<ParameterAssignment> assignments = [.. parameters.Select(each => new ParameterAssignment(
                each.Name, each.Value.ToValue()))];
            if (assignments.Find(IsRefused) is { } refused)
            {
                return new(false, $"{refused.Name} is read at start-up only. Restart the node with the new value.");
            }

            write(assignments);
        }
        catch (InvalidDataException refusal)
        {
            return new(false, refusal.Message);
        }

        var changed = parameters.Select(each => Describe(each.Name).Name)
            .Select(name => new ParameterMessage(name, Get(name))).ToArray();
        Array.ForEach(changed, each => node.Log.Info($"{each.Name} is now {read(each.Name)}."));
        events.Publish(new ParameterEvent(node.Clock.Stamp, node.Name.FullName, [], changed, []));
        return new(true, "");
    }

    private ParameterValueMessage Get(string name) =>
        ParameterValueMessage.From(declared.ContainsKey(name) ? read(name) : ParameterValue.Of(null));

    private ParameterDescriptor Describe(string name) =>
        declared.GetValueOrDefault(name) ?? new(name, (byte)ParameterKind.NotSet, "", "", false, false, [], []);

    private ListParametersResult List(ListParametersRequest request)
    {
        bool IsShallow(string rest) => request.Depth == 0 || (ulong)rest.Count(c => c == '.') < request.Depth;
        bool IsUnder(string name, string prefix) => name == prefix
            || (name.StartsWith($"{prefix}.", StringComparison.Ordinal) && IsShallow(name[(prefix.Length + 1)..]));

        var names = declared.Keys
            .Where(name => request.Prefixes is [] ? IsShallow(name) : request.Prefixes.Any(each => IsUnder(name, each)))
            .ToArray();
        var groups = names.Where(name => name.Contains('.')).Select(name => name[..name.LastIndexOf('.')]);
        return new(names, [.. groups.Distinct()]);
    }
}
