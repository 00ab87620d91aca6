using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>The shuttles that have been heard. They join by speaking, and go stale by falling silent.</summary>
internal sealed class Roster(double leaseS)
{
    public const int MaxShuttles = 500;

    private const int RememberedRuns = 8;

    private readonly SortedList<string, RosterEntry> entries = new(StringComparer.Ordinal);

    /// <summary>By name, stale ones included.</summary>
    public IList<RosterEntry> Entries => entries.Values;

    public bool IsStale(RosterEntry entry, double nowS) => Math.Abs(nowS - entry.HeardS) > leaseS;

    /// <summary>Whether several shuttles bear this entry's name: runs have taken turns for over a lease.</summary>
    public bool HasNamesake(RosterEntry entry, double nowS) =>
        entry.Clash.To - entry.Clash.From > leaseS && Math.Abs(nowS - entry.Clash.To) <= leaseS;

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

        if (status.Sender.Run != entry.Status.Sender.Run)
        {
            ChangeRun(entry, status.Sender.Run, nowS);
        }
        else if (status.Sequence <= entry.Status.Sequence && !IsStale(entry, nowS))
        {
            // Past the lease any number will do, so that one absurd number cannot silence a shuttle for good.
            return;
        }

        (entry.Status, entry.HeardS) = (status, nowS);
    }

    private void ChangeRun(RosterEntry entry, ulong run, double nowS)
    {
        if (entry.FormerRuns.Remove(run))
        {
            var goesOn = Math.Abs(nowS - entry.Clash.To) <= leaseS;
            entry.Clash = new Interval(goesOn ? entry.Clash.From : nowS, nowS);
        }
        else if (entry.FormerRuns.Count == RememberedRuns)
        {
            entry.FormerRuns.RemoveAt(0);
        }

        entry.FormerRuns.Add(entry.Status.Sender.Run);
    }

    private bool MakeRoom(double nowS)
    {
        var quietest = entries.Values.MaxBy(entry => Math.Abs(nowS - entry.HeardS))!;
        return IsStale(quietest, nowS) && entries.Remove(quietest.Status.Sender.Name);
    }
}
