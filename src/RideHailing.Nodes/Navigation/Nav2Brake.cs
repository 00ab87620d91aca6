using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Navigation;

/// <summary>Brings Nav2 to having no goal, and knows when it has none.</summary>
internal sealed class Nav2Brake
{
    // In real time.
    private const double OverdueS = 10;

    private readonly Nav2Client nav2;
    private readonly RosClock clock;

    // The goals that may still be running, and when each was canceled.
    private readonly Dictionary<Guid, double?> running = [];
    private bool sweeping;
    private bool swept;

    public Nav2Brake(Nav2Client nav2, RosClock clock)
    {
        this.nav2 = nav2;
        this.clock = clock;
        nav2.Ended += (id, _, _) => running.Remove(id);
    }

    /// <summary>Whether a canceled goal has gone on for too long.</summary>
    public bool IsOverdue => running.Values.Any(canceledS => clock.Steady - canceledS > OverdueS);

    public void Track(Guid goal) => running[goal] = null;

    /// <summary>Cancels what may be running, and returns whether nothing is.</summary>
    public bool Apply()
    {
        // A node that crashed and was respawned has left its goal running.
        if (!swept && !sweeping && nav2.IsReady)
        {
            sweeping = true;
            nav2.CancelAll(answered => (sweeping, swept) = (false, answered));
        }

        foreach (var goal in running.Where(entry => entry.Value is null).Select(entry => entry.Key).ToList())
        {
            running[goal] = clock.Steady;
            nav2.Cancel(goal);
        }

        return swept && running.Count == 0;
    }
}
