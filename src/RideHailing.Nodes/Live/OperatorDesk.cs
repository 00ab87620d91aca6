using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Service;
using RideHailing.Maps;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>
/// What an operator asks of the fleet, for a coordinator's ROS services and its page alike. Each is logged. Any
/// coordinator takes these, a standby too. Use it on the node's thread.
/// </summary>
/// <param name="node">The coordinator's node.</param>
/// <param name="coordinator">Its state machine.</param>
/// <param name="calls">Where bookings go.</param>
internal sealed class OperatorDesk(RosNode node, Coordinator coordinator, CallCounter calls)
{
    private FleetState Fleet => coordinator.Fleet;

    private RosTime Now => node.Clock.Now;

    /// <summary>
    /// Shuttles set down those on board, let down those who wait, and stand. It is no emergency stop.
    /// </summary>
    public TriggerResponse StopFleet()
    {
        Give(DirectiveKind.Service, "", new(ErrandKind.Stopped), "The service was stopped.");
        var unheeding = Fleet.Roster.Entries.Select(entry => entry.Status.Sender.Name)
            .Where(name => Deaf(name) is not null).ToList();
        return new(true, "The service is stopped. Riders on board are set down first." + (unheeding.Count == 0
            ? ""
            : $" These are silent or run release 0.1.0, so they may not stop: {string.Join(", ", unheeding)}."));
    }

    public TriggerResponse ResumeFleet()
    {
        Give(DirectiveKind.Service, "", default, "The service was resumed.");
        return new(true, ServiceWords.Unavailable(Fleet, Now) ?? "The service has resumed.");
    }

    public SendShuttleResponse Send(SendShuttleRequest request)
    {
        var name = request.Shuttle.Trim().TrimStart('/');
        if (Fleet.Roster.Find(name) is not { } entry)
        {
            return new(false, $"No shuttle called \"{Spelling.Excerpt(name)}\" has been heard.");
        }

        var (node, problem) = request.Errand switch
        {
            ErrandKind.None => (null, null),
            ErrandKind.Post => StopFor(request.Place, Fleet.Campus.IsStop, "Shuttles may not wait"),
            ErrandKind.Charge => SiteFor(request.Place, entry, "charger", each => each.Chargers > 0),
            ErrandKind.Depot => SiteFor(request.Place, entry, "depot", each => each.IsDepot),
            _ => (null, "The errand must be 0 to release it, 1 for a place, 2 for a charger or 3 for the depot."),
        };
        if (problem is not null)
        {
            return new(false, problem);
        }

        var place = node is { } at ? CallWords.NameOf(Fleet.Campus, at) : null;
        var news = $"Shuttle {name} was " + request.Errand switch
        {
            ErrandKind.Post => $"posted at {place}.",
            ErrandKind.Charge => $"sent to charge at {place}.",
            ErrandKind.Depot => $"sent to the depot at {place}.",
            _ => "given back to the planner.",
        };
        Give(DirectiveKind.Shuttle, name, new(request.Errand, node), news);
        var isCutOff = node is { } end && entry.Status.ReadyAt is { } start
            && !Fleet.RouterAt(Now).From(start).Reaches(end);
        var caveat = Deaf(name) ?? (node is null ? null
            : isCutOff ? "No open route leads there yet."
            : !entry.Status.Free && entry.Status.Activity != Activity.OutOfService ? "It finishes its rides first."
            : null);
        return new(true, $"{news} {caveat}".TrimEnd());
    }

    /// <summary>A call that is made for someone who has phoned.</summary>
    public void Book(CallRideRequest request, Action<CallRideResponse> answer) => calls.Ask(request, response =>
    {
        if (response is { Success: true, Status: var ride })
        {
            Log(ride.Shuttle, $"A ride was booked from {PlaceOf(ride.FromNode)} to {PlaceOf(ride.ToNode)}.");
        }

        answer(response);
    });

    /// <summary>Writes what an operator has done in the node's log and in the ride log.</summary>
    public void Log(string shuttle, string news)
    {
        node.Log.Info(news);
        Fleet.Write(JournalEntry.Action(shuttle, news), Now);
    }

    private string PlaceOf(int mapId) => CallWords.NameOf(Fleet.Campus, Fleet.Campus.FindNode(mapId)!.Value);

    private void Give(DirectiveKind kind, string name, Errand errand, string news)
    {
        Fleet.Give(Fleet.Directives.Draft(kind, name, Fleet.Clock.DateOf(Now)) with { Errand = errand });
        Log(name, news);
    }

    /// <summary>Why a shuttle may not obey. Release 0.1.0 is known by its not telling the time.</summary>
    private string? Deaf(string shuttle) =>
        Fleet.Roster.IsStale(Fleet.Roster.Find(shuttle)!, Now) ? "It is silent, and will obey once it is heard."
        : coordinator.Desk.Plans.Of(shuttle, Now) is null && !Fleet.Clock.PeerSkews.Any(peer => peer.Name == shuttle)
            ? "It seems to run release 0.1.0, which takes no such orders."
            : null;

    private (NodeId?, string?) StopFor(string place, Func<NodeId, bool> fits, string otherwise) =>
        calls.StopOf(place) is var (stop, problem) && (problem is not null || fits(stop))
            ? (stop, problem)
            : (stop, $"{otherwise} at {CallWords.NameOf(Fleet.Campus, stop)}.");

    /// <summary>With no place named, the nearest that works and has a plug free.</summary>
    private (NodeId?, string?) SiteFor(string place, RosterEntry shuttle, string what, Func<Node, bool> fits)
    {
        var campus = Fleet.Campus;
        if (place.Trim() != "")
        {
            return StopFor(place, stop => fits(campus[stop]), $"There is no {what}");
        }

        var routes = shuttle.Status.ReadyAt is { } start ? Fleet.RouterAt(Now).From(start) : null;
        bool IsFull(NodeId site) => campus[site].Chargers > 0 && campus[site].Chargers <= Fleet.Conditions.Live(Now)
            .Count(each => each.Errand == new Errand(ErrandKind.Charge, site) && each.Sender != shuttle.Status.Sender);
        var dead = Fleet.Conditions.Live(Now).SelectMany(each => each.DeadChargers).ToList();
        var best = campus.NodeIds.Where(site => campus.IsServed(site) && fits(campus[site]))
            .Select(site => (NodeId?)site)
            .MinBy(site => (dead.Contains(site!.Value), IsFull(site.Value), routes?.CostTo(site.Value)));
        return (best, best is null ? $"The map has no {what}. Add one with `ridehail map import --edits`." : null);
    }
}
