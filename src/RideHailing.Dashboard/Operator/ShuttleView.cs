using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Dashboard.Drawing;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;

namespace RideHailing.Dashboard.Operator;

/// <summary>One shuttle as its coordinator last heard of it. Nodes are named by their map ids.</summary>
internal sealed record ShuttleView
{
    // Further than this outside a link's corridor, a shuttle is not drawn as on it.
    private const double StrayM = 15;

    public required string Name { get; init; }

    public Activity Activity { get; init; }

    public bool Stale { get; init; }

    public double SilentS { get; init; }

    public double[]? Pose { get; init; }

    /// <summary>Where its goal ends.</summary>
    public int? Goal { get; init; }

    public string? Reason { get; init; }

    /// <summary>The nodes that it has yet to pass.</summary>
    public required int[] Route { get; init; }

    /// <summary>The same as a line from the shuttle on.</summary>
    public required double[][] Way { get; init; }

    /// <summary>Null if it tells no itinerary, as one of an earlier release does not.</summary>
    public StopView[]? Stops { get; init; }

    /// <summary>Null if it tells no itinerary, or cannot drive.</summary>
    public RoomView? Room { get; init; }

    /// <summary>Whether it stands at its first stop until it hears that a caller is on board.</summary>
    public bool AwaitsCaller { get; init; }

    public required ConditionView Condition { get; init; }

    /// <summary>Whether an operator's latest order for it was to go somewhere, which it may since have done.</summary>
    public bool Sent { get; init; }

    public int Riders { get; init; }

    public double EmptyM { get; init; }

    public required Problem[] Problems { get; init; }

    /// <summary>Whether its own diagnostics are heard. Without them, no problems does not mean healthy.</summary>
    public bool Reporting { get; init; }

    public static ShuttleView Of(RosterEntry entry, CoordinatorNode coordinator, ShuttleReports reports)
    {
        var (fleet, now) = (coordinator.Fleet, coordinator.Node.Clock.Now);
        var (status, campus) = (entry.Status, fleet.Campus);
        var stale = fleet.Roster.IsStale(entry, now);
        var route = stale ? [] : RouteOf(status, fleet, now);
        var reported = reports.ProblemsOf(status.Sender.Name);
        var carrier = coordinator.Coordinator.Desk.Plans.Of(status.Sender.Name, now);
        var order = fleet.Directives.Find(DirectiveKind.Shuttle, status.Sender.Name);
        var arrivals = carrier?.Outlook is { } outlook ? ItineraryCheck.Arrivals(carrier.Itinerary, outlook) : [];
        return new ShuttleView
        {
            Name = status.Sender.Name,
            Activity = status.Activity,
            Stale = stale,
            SilentS = Math.Round((now - entry.HeardAt).Abs.Seconds),
            Pose = CompactGeometry.Of(status.Pose),
            Goal = status.Goal is { } goal ? campus[goal.End].MapId : null,
            Reason = status.Goal?.Reason,
            Route = [.. route.Select(node => campus[node].MapId)],
            Way = route.Count > 0 && status.Pose is { } pose ? WayOf(campus, pose.Position, route) : [],
            Stops = carrier is null ? null : StopView.All(carrier.Itinerary, arrivals, campus, now),
            Room = carrier is { Outlook.Rules: var rules, Itinerary.Load: var (seats, spaces) }
                ? new(rules.Seats, rules.Seats - seats, rules.WheelchairSpaces, rules.WheelchairSpaces - spaces)
                : null,
            AwaitsCaller = carrier?.Outlook?.Pinned is not null,
            Condition = ConditionView.Of(fleet.Conditions.Of(status.Sender.Name, now), campus),
            Sent = order is { Errand.Kind: > ErrandKind.None },
            Riders = status.Riders,
            EmptyM = Math.Round(status.EmptyM),
            Problems = stale ? [] : [.. ProblemsOf(entry, coordinator, now), .. reported ?? []],
            Reporting = reported is not null,
        };
    }

    /// <summary>A wait names only its post, so the way there is found as the shuttle finds it.</summary>
    private static IReadOnlyList<NodeId> RouteOf(ShuttleStatus status, FleetState fleet, RosTime now) =>
        status switch
        {
            { Goal: null } or { Activity: Activity.Waiting or Activity.Alighting } => [],
            { Goal: { Kind: GoalKind.Wait } wait, ReadyAt: { } next } =>
            [
                next,
                .. fleet.RouterAt(now).From(new Approach(next, status.ReadyBy(fleet.Campus))).LinksTo(wait.End)
                    .Select(link => link.To),
            ],
            { Goal: var goal } => goal.Nodes,
        };

    private static double[][] WayOf(CampusGraph campus, Point position, IReadOnlyList<NodeId> route)
    {
        var links = route.Zip(route.Skip(1), campus.FindLink).TakeWhile(link => link is not null).OfType<Link>();
        var present = campus.Incoming(route[0]).ToArray()
            .Select(link => (Link: link, Fit: link.Path.Project(position)))
            .Where(each => each.Link.Drivable && each.Fit.OffM <= StrayM + (each.Link.Spec.WidthM / 2))
            .OrderBy(each => each.Fit.OffM)
            .FirstOrDefault();
        return present.Link is null
            ? CompactGeometry.Along([.. links], 0)
            : CompactGeometry.Along([present.Link, .. links], present.Fit.AlongM);
    }

    private static IEnumerable<Problem> ProblemsOf(RosterEntry entry, CoordinatorNode coordinator, RosTime now)
    {
        var fleet = coordinator.Fleet;
        if (coordinator.Coordinator.IsIgnoredBy(entry.Status.Sender.Name, now))
        {
            yield return new(DiagnosticLevel.Error, "It is free, and has confirmed none of its latest goals.");
        }

        if (coordinator.ConductOf(entry) is { Level: not DiagnosticLevel.Ok } conduct)
        {
            yield return new(conduct.Level, conduct.Message);
        }

        if (fleet.Roster.HasNamesake(entry, now))
        {
            yield return new(DiagnosticLevel.Error, "Two shuttles have this name, so neither is given goals.");
        }

        if (entry.Status.SelfDispatching)
        {
            yield return new(DiagnosticLevel.Warn, "It hears no coordinator, and plans for itself.");
        }

        if (entry.Status.Avoided is [var first, ..] && fleet.Campus[first].Spec is var link)
        {
            yield return new(DiagnosticLevel.Warn, $"It has found the way from {link.From} to {link.To} blocked.");
        }
    }
}
