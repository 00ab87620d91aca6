using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>The shuttles' errands and batteries, as a node has heard them.</summary>
internal sealed class ConditionBoard(Duration lease)
{
    /// <summary>How often a shuttle tells its own, if nothing changes.</summary>
    public static readonly Duration Period = Duration.FromSeconds(2);

    // A shuttle that falls silent on a charger has probably been switched off there.
    private static readonly Duration LongestSleep = Duration.FromSeconds(12 * 3600);

    private readonly Dictionary<string, (ShuttleCondition Condition, RosTime HeardAt)> heard = [];

    private Duration Life => lease + Period + Period;

    public void Hear(ShuttleCondition condition, RosTime now)
    {
        var name = condition.Sender.Name;
        if (Of(name, now) is not { } known || known.Sender != condition.Sender || known.Sequence < condition.Sequence)
        {
            heard[name] = (condition, now);
        }

        if (heard.Count > Roster.MaxShuttles)
        {
            heard.Remove(heard.MinBy(each => each.Value.HeardAt.Seconds).Key);
        }
    }

    /// <summary>Null for a shuttle that has no errand and no battery, or is silent.</summary>
    public ShuttleCondition? Of(string shuttle, RosTime now) =>
        heard.TryGetValue(shuttle, out var known) && (now - known.HeardAt).Abs <= Life ? known.Condition : null;

    public IEnumerable<ShuttleCondition> Live(RosTime now) =>
        heard.Values.Where(each => (now - each.HeardAt).Abs <= Life).Select(each => each.Condition);

    /// <summary>Those that were plugged in when they fell silent.</summary>
    public IEnumerable<ShuttleCondition> Asleep(RosTime now) => heard.Values
        .Where(
            each => each.Condition.Plugged && (now - each.HeardAt).Abs is var age && age > Life && age < LongestSleep)
        .Select(each => each.Condition);
}
