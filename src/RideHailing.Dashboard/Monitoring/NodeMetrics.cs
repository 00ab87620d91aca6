using System.Text.Json;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Sensing;
using RideHailing.Dashboard.Drawing;
using RideHailing.Dashboard.Hosting;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Node;

namespace RideHailing.Dashboard.Monitoring;

/// <summary>What /metrics reports. Call it on the node's thread.</summary>
internal static class NodeMetrics
{
    public static MetricsText Of(CoordinatorNode coordinator)
    {
        var metrics = OfAnyNode(coordinator.Node, coordinator.Fleet, coordinator.Diagnostics);
        var (roster, now) = (coordinator.Fleet.Roster, coordinator.Node.Clock.Now);
        metrics.Add("leading", "1 if this coordinator leads the fleet.", coordinator.Coordinator.Leading ? 1 : 0);
        var live = roster.Entries.Where(entry => !roster.IsStale(entry, now)).ToLookup(entry => entry.Status.Activity);
        metrics.Add(
            "shuttles",
            "Live shuttles, by what they are doing.",
            "activity",
            Enum.GetValues<Activity>().Select(activity =>
                (JsonNamingPolicy.KebabCaseLower.ConvertName($"{activity}"), (double)live[activity].Count())));
        metrics.Add(
            "shuttle_stale",
            "1 if the shuttle has been silent past its lease.",
            "shuttle",
            roster.Entries.Select(entry => (entry.Status.Sender.Name, roster.IsStale(entry, now) ? 1.0 : 0)));
        metrics.Add(
            "calls_waiting",
            "Calls whose riders have yet to be picked up.",
            coordinator.Calls.Book.Live.Count(call => !call.PickedUp));
        AddService(metrics, [.. roster.Entries.Select(entry => entry.Status)]);
        return metrics;
    }

    public static MetricsText Of(ShuttleNode shuttle)
    {
        var metrics = OfAnyNode(shuttle.Node, shuttle.Fleet, shuttle.Diagnostics);
        var status = shuttle.Agent.Status;
        metrics.Add("self_dispatching", "1 if this shuttle plans for itself.", status.SelfDispatching ? 1 : 0);
        var people = shuttle.Agent.Observer.People.Tally;
        metrics.Add("people_counted_total", "People whom this shuttle has counted as walkers.", people.Counted);
        metrics.Add(
            "people_not_counted_total",
            "People whom its trackers reported and it did not count, by the reason.",
            "reason",
            PeopleTally.Reasons.Select(reason => (UncountedWords.Key(reason), (double)people.Uncounted(reason))));
        AddService(metrics, [status]);
        return metrics;
    }

    private static MetricsText OfAnyNode(RosNode node, FleetState fleet, NodeDiagnostics diagnostics)
    {
        var metrics = new MetricsText();
        metrics.Add(
            "diagnostic_level",
            "0 is OK, 1 a warning and 2 an error.",
            "check",
            diagnostics.Latest.DistinctBy(each => each.Name)
                .Select(each => (Problem.CheckOf(each), (double)each.Level)));
        metrics.Add("dropped_messages_total", "Messages that were malformed or too large.", node.Dropped.Values.Sum());
        metrics.Add("closed_links", "Directed links that are closed to shuttles.", fleet.Closures.Links.Count);
        return metrics;
    }

    private static void AddService(MetricsText metrics, ShuttleStatus[] statuses)
    {
        metrics.Add(
            "riders_total",
            "Riders picked up since the shuttle's node started.",
            "shuttle",
            statuses.Select(status => (status.Sender.Name, (double)status.Riders)));
        metrics.Add(
            "empty_meters_total",
            "Distance driven with no rider since the shuttle's node started.",
            "shuttle",
            statuses.Select(status => (status.Sender.Name, Math.Round(status.EmptyM, 1))));
    }
}
