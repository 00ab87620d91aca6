using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Dashboard.Operator;

/// <summary>
/// The fleet's riders and empty distance over the last day. A shuttle's own counts start again when it does, and these
/// carry on. Programs written for release 0.1.0 read them; the page shows the ride log. Use it on the node's thread.
/// </summary>
internal sealed class ServiceHistory
{
    private const double StepS = 10;
    private const double KeptS = 24 * 3600;
    private const int MostShown = 240;

    private readonly List<Reading> samples = [];
    private readonly Dictionary<Sender, (int Riders, double EmptyM)> counted = [];
    private long riders;
    private double emptyM;

    public void Follow(RosNode node, Roster roster) =>
        node.EveryInRosTime(TimeSpan.FromSeconds(1), () => Count(roster, node.Clock.Now));

    /// <summary>Adds what is new in the roster, and returns the totals.</summary>
    public Reading Count(Roster roster, RosTime now)
    {
        var nowS = now.Seconds;
        foreach (var entry in roster.Entries)
        {
            var status = entry.Status;
            var before = counted.GetValueOrDefault(status.Sender);
            riders += status.Riders - before.Riders;
            emptyM += status.EmptyM - before.EmptyM;
            counted[status.Sender] = (status.Riders, status.EmptyM);
        }

        if (counted.Count > 4 * Roster.MaxShuttles)
        {
            foreach (var ended in counted.Keys.Except(roster.Entries.Select(entry => entry.Status.Sender)).ToList())
            {
                counted.Remove(ended);
            }
        }

        var sample = new Reading(Math.Floor(nowS), riders, Math.Round(emptyM));
        var due = samples is not [.., var last] || nowS >= last.TimeS + StepS || nowS < last.TimeS;
        if (due && roster.Entries.Count > 0)
        {
            samples.RemoveAll(old => old.TimeS >= sample.TimeS || old.TimeS < nowS - KeptS);
            samples.Add(sample);
        }

        return sample;
    }

    /// <summary>Enough samples for a chart, evenly spaced and ending with the latest.</summary>
    public Reading[] Thinned()
    {
        var stride = (samples.Count / MostShown) + 1;
        return [.. samples.Where((_, i) => (samples.Count - 1 - i) % stride == 0)];
    }

    internal sealed record Reading(double TimeS, long Riders, double EmptyM);
}
