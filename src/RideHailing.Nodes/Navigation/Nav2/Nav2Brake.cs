using RideHailing.Core.Clocks;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Navigation.Nav2;

/// <summary>Brings Nav2 to having no goal, and knows when it has none.</summary>
internal sealed class Nav2Brake
{
    // In real time.
    private static readonly Duration Overdue = Duration.FromSeconds(10);

    private readonly IReadOnlyList<Nav2Action> actions;
    private readonly RosClock clock;

    // The goals that may still be running, and when each was canceled.
    private readonly Dictionary<Guid, SteadyTime?> running = [];
    private readonly HashSet<Nav2Action> sweeping = [];
    private readonly HashSet<Nav2Action> swept = [];

    public Nav2Brake(IReadOnlyList<Nav2Action> actions, RosClock clock)
    {
        this.actions = actions;
        this.clock = clock;
        foreach (var action in actions)
        {
            action.Ended += (id, _, _) => running.Remove(id);
        }
    }

    /// <summary>Whether a canceled goal has gone on for too long.</summary>
    public bool IsOverdue => running.Values.Any(canceledAt => clock.Steady - canceledAt > Overdue);

    public void Track(Guid goal) => running[goal] = null;

    /// <summary>Cancels what may be running, and returns whether nothing is.</summary>
    public bool Apply()
    {
        // A node that crashed and was respawned has left its goal running.
        foreach (var action in actions.Where(each => !swept.Contains(each) && each.IsReady && sweeping.Add(each)))
        {
            action.CancelAll(answered =>
            {
                sweeping.Remove(action);
                swept.UnionWith(answered ? [action] : []);
            });
        }

        foreach (var goal in running.Where(entry => entry.Value is null).Select(entry => entry.Key).ToList())
        {
            running[goal] = clock.Steady;
            foreach (var action in actions)
            {
                action.Cancel(goal);
            }
        }

        return sweeping.Count == 0 && running.Count == 0;
    }
}
