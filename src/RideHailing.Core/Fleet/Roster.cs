using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>The shuttles that have been heard. They join by speaking, and go stale by falling silent.</summary>
internal sealed class Roster(double leaseS)
{
    public const int MaxShuttles = 500;

    private const int ClashesToReport = 6;

    private readonly SortedList<string, RosterEntry> entries = new(StringComparer.Ordinal);

    /// <summary>By name, stale ones included.</summary>
    public IList<RosterEntry> Entries => entries.Values;

    public bool IsStale(RosterEntry entry, double nowS) => Math.Abs(nowS - entry.HeardS) > leaseS;

    /// <summary>Whether two running shuttles bear this entry's name.</summary>
    public bool HasNamesake(RosterEntry entry, double nowS) =>
        entry.Clashes >= ClashesToReport && Math.Abs(nowS - entry.ClashS) <= leaseS;

    public void Receive(ShuttleStatus status, double nowS)
    {
        if (!entries.TryGetValue(status.Sender.Name, out var entry))
        {
            if (entries.Count < MaxShuttles || MakeRoom(nowS))
            {
                entries[status.Sender.Name] = new RosterEntry(status, nowS);
            }

            return;
        }

        if (status.Sender.Run == entry.Status.Sender.Run)
        {
            if (status.Sequence <= entry.Status.Sequence)
            {
                return;
            }
        }
        else
        {
            if (status.Sender.Run == entry.FormerRun)
            {
                entry.Clashes = Math.Abs(nowS - entry.ClashS) <= leaseS ? entry.Clashes + 1 : 1;
                entry.ClashS = nowS;
            }

            entry.FormerRun = entry.Status.Sender.Run;
        }

        (entry.Status, entry.HeardS) = (status, nowS);
    }

    private bool MakeRoom(double nowS)
    {
        var quietest = entries.Values.MaxBy(entry => Math.Abs(nowS - entry.HeardS))!;
        return IsStale(quietest, nowS) && entries.Remove(quietest.Status.Sender.Name);
    }
}
