using RideHailing.Nodes.Settings;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Parameters;

namespace RideHailing.Nodes.Live;

/// <summary>A node's settings, offered as ROS parameters. Those marked live can change while it runs.</summary>
internal sealed class LiveSettings<TSettings>
    where TSettings : class
{
    private readonly ParameterServer server;

    public LiveSettings(RosNode node, TSettings initial, Action<TSettings> changed)
    {
        Current = initial;
        var binder = new SettingsBinder<TSettings>(initial);
        server = new ParameterServer(
            node,
            binder.Descriptors.Select(Describe),
            name => binder.Read(Current, name)!,
            assignments =>
            {
                var next = binder.Apply(Current, assignments);
                changed(next);
                Current = next;
            });
    }

    public TSettings Current { get; private set; }

    /// <summary>Does what <c>ros2 param set</c> does, and returns why it was refused, if it was.</summary>
    /// <param name="name">The setting.</param>
    /// <param name="value">A bool, long, double or string, or an array of one of those.</param>
    public string? Set(string name, object value) =>
        server.Set([new(name, ParameterValueMessage.From(ParameterValue.Of(value)))]) is (false, var reason)
            ? reason
            : null;

    private static ParameterDescriptor Describe(SettingDescriptor setting)
    {
        var bounded = double.IsFinite(setting.Min) && double.IsFinite(setting.Max);
        return new ParameterDescriptor(
            setting.Name,
            (byte)setting.Kind,
            setting.Description,
            setting.Allowed,
            ReadOnly: !setting.Live,
            DynamicTyping: false,
            bounded && setting.Kind == ParameterKind.Double ? [new(setting.Min, setting.Max, 0)] : [],
            bounded && setting.Kind == ParameterKind.Integer ? [new((long)setting.Min, (long)setting.Max, 1)] : []);
    }
}
