using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>The shuttles that have been heard. They join by speaking, and go stale by falling silent.</summary>
internal sealed class Roster(Duration lease)
{
    public const int MaxShuttles = 500;

    private const int RememberedRuns = 8;

    private readonly SortedList<string, RosterEntry> entries = new(StringComparer.Ordinal);
    private readonly Dictionary<string, RosterEntry> byName = [];
    private int avoiding;

    /// <summary>By name, stale ones included.</summary>
    public IList<RosterEntry> Entries => entries.Values;

    /// <summary>Whether any entry, stale or not, names links that its shuttle avoids.</summary>
    public bool AnyAvoids => avoiding > 0;

    public RosterEntry? Find(string name) => byName.TryGetValue(name, out var entry) ? entry : null;

    public bool IsStale(RosterEntry entry, RosTime now) => (now - entry.HeardAt).Abs > lease;

    /// <summary>Whether several shuttles bear this entry's name: runs have taken turns for over a lease.</summary>
    public bool HasNamesake(RosterEntry entry, RosTime now) =>
        entry.Clash.To - entry.Clash.From > lease && (now - entry.Clash.To).Abs <= lease;

    public void Receive(ShuttleStatus status, RosTime now)
    {
        if (!byName.TryGetValue(status.Sender.Name, out var entry))
        {
            if (entries.Count < MaxShuttles || MakeRoom(now))
            {
                entries[status.Sender.Name] = byName[status.Sender.Name] = new RosterEntry(status, now);
                avoiding += Math.Sign(status.Avoided.Count);
            }

            return;
        }

        if (status.Sender.Run != entry.Status.Sender.Run)
        {
            ChangeRun(entry, status.Sender.Run, now);
        }
        else if (status.Sequence <= entry.Status.Sequence && !IsStale(entry, now))
        {
            // Past the lease any number will do, so that one absurd number cannot silence a shuttle for good.
            return;
        }

        avoiding += Math.Sign(status.Avoided.Count) - Math.Sign(entry.Status.Avoided.Count);
        entry.Status = status;
        entry.HeardAt = now;
    }

    private void ChangeRun(RosterEntry entry, ulong run, RosTime now)
    {
        if (entry.FormerRuns.Remove(run))
        {
            var goesOn = (now - entry.Clash.To).Abs <= lease;
            entry.Clash = (goesOn ? entry.Clash.From : now, now);
        }
        else if (entry.FormerRuns.Count == RememberedRuns)
        {
            entry.FormerRuns.RemoveAt(0);
        }

        entry.FormerRuns.Add(entry.Status.Sender.Run);
    }

    private bool MakeRoom(RosTime now)
    {
        var quietest = entries.Values.MaxBy(entry => (now - entry.HeardAt).Abs)!;
        if (!IsStale(quietest, now))
        {
            return false;
        }

        avoiding -= Math.Sign(quietest.Status.Avoided.Count);
        return entries.Remove(quietest.Status.Sender.Name) && byName.Remove(quietest.Status.Sender.Name);
    }
}
