using System.Globalization;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Maps;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>Closes and opens links and whole streets for an operator. Use it on the coordinator's thread.</summary>
/// <param name="node">The coordinator's node.</param>
/// <param name="coordinator">Its state machine.</param>
/// <param name="log">Is told what has been done.</param>
internal sealed class StreetDesk(RosNode node, Coordinator coordinator, Action<string> log)
{
    private const string Standby = "This coordinator is on standby. Ask the one that leads.";
    private const int MostNamed = 5;

    private static readonly string TooMany =
        $"At most {Closures.MaxLinks} links can be closed. Open one, or edit the map.";
    private static readonly string[] Times = ["H:mm", "H:mm:ss", "H.mm"];

    private FleetState Fleet => coordinator.Fleet;

    private CampusGraph Campus => Fleet.Campus;

    private RosTime Now => node.Clock.Now;

    public SetLinkClosedResponse SetLinkClosed(SetLinkClosedRequest request)
    {
        if (!coordinator.Leading)
        {
            return new(false, Standby);
        }

        if (LinkOf(request.FromNode, request.ToNode) is not { } forward)
        {
            return new(false, $"The map has no link from {request.FromNode} to {request.ToNode}.");
        }

        var back = request.BothWays ? Campus.FindLink(forward.To, forward.From) : null;
        LinkId[] links = back is null ? [forward.Id] : [forward.Id, back.Id];
        if (request.Closed && Fleet.Closures.Links.Union(links).Count() > Closures.MaxLinks)
        {
            return new(false, TooMany);
        }

        Array.ForEach(links, each => coordinator.SetClosed(each, request.Closed));
        var news = $"The link from {request.FromNode} to {request.ToNode} is {(request.Closed ? "closed" : "open")}"
            + (links.Length > 1 ? " both ways." : ".");
        log(news);
        return new(true, news);
    }

    /// <summary>A closure that strands someone is still made, since the street may be dangerous.</summary>
    public CloseStreetResponse CloseStreet(CloseStreetRequest request)
    {
        var (street, problem) = coordinator.Leading ? StreetOf(request) : (null, Standby);
        if (street is null)
        {
            return new(false, problem!, []);
        }

        if (request.Reopen)
        {
            return Reopen(street, request.DryRun);
        }

        var until = DateOf(request.Until.Trim());
        if (request.Until.Trim() != "" && !(until > Fleet.Clock.DateOf(Now)))
        {
            return new(false, until is null
                ? $"\"{Spelling.Excerpt(request.Until)}\" is not a time such as 17:30 or 2027-01-04 07:00."
                : "That time has passed.", []);
        }

        string[] warnings = [.. Warnings(Stranding.Of(street.Links, Fleet, coordinator.Desk.Plans, Now))];
        if (request.DryRun
            ? Fleet.Closures.Links.Union(street.Links).Count() > Closures.MaxLinks
            : !coordinator.CloseStreet(street.Name, street.Links, until, Now))
        {
            return new(false, TooMany, []);
        }

        var news = $"{street.Name} {(request.DryRun ? "would be" : "is")} closed, "
            + (until is null ? "until it is opened." : $"and opens {ServiceWords.When(Fleet, until.Value, Now)}.");
        if (!request.DryRun)
        {
            log(string.Join(' ', [news, .. warnings]));
        }

        return new(true, news, warnings);
    }

    private static string Some(List<string> names) => string.Join(", ", names.Take(MostNamed))
        + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");

    private Link? LinkOf(int from, int to) =>
        Campus.FindNode(from) is { } start && Campus.FindNode(to) is { } end ? Campus.FindLink(start, end) : null;

    private (WholeStreet?, string?) StreetOf(CloseStreetRequest request)
    {
        var name = request.Street.Trim();
        if (name == "")
        {
            var link = new[] { LinkOf(request.FromNode, request.ToNode), LinkOf(request.ToNode, request.FromNode) }
                .FirstOrDefault(each => each is { Drivable: true });
            return link is null
                ? (null, $"No street leads from node {request.FromNode} to node {request.ToNode}.")
                : (WholeStreet.Along(Campus, link), null);
        }

        var found = name.Length > PlaceSearch.LongestName ? null : WholeStreet.Named(Campus, name)
            ?? Fleet.Directives.Streets.Where(each => each.Name == name)
                .Select(each => new WholeStreet(name, each.Links)).FirstOrDefault();
        var near = WholeStreet.Names(Campus).Where(each => each.Contains(name, StringComparison.OrdinalIgnoreCase))
            .ToList();
        return (found, $"The map has no street called \"{Spelling.Excerpt(name)}\". "
            + (near.Count > 0 ? $"It has {Some(near)}." : "Give its whole name, or two nodes on it."));
    }

    private CloseStreetResponse Reopen(WholeStreet street, bool dryRun)
    {
        if (Fleet.Directives.Streets.FirstOrDefault(each => each.Name == street.Name) is not { } order)
        {
            return new(false, $"{street.Name} was not closed as a street. Open single links with set_link_closed.", []);
        }

        if (!dryRun)
        {
            coordinator.OpenStreet(order, Now);
            log($"{street.Name} is open again.");
        }

        return new(true, $"{street.Name} {(dryRun ? "would be" : "is")} open again.", []);
    }

    /// <summary>A time with no day is the next that the local clock shows.</summary>
    private RosTime? DateOf(string text)
    {
        var (clock, nowS) = (Fleet.Hours.Clock, Fleet.Clock.DateOf(Now).Seconds);
        var parts = text.Split([' ', 'T'], 2, StringSplitOptions.TrimEntries);
        DateOnly[] days = parts.Length == 1 ? [clock.DayOf(nowS), clock.DayOf(nowS).AddDays(1)]
            : DateOnly.TryParseExact(parts[0], "yyyy-MM-dd", out var day) && day.Year is >= 1970 and < 2200 ? [day]
            : [];
        if (!TimeOnly.TryParseExact(parts[^1], Times, CultureInfo.InvariantCulture, DateTimeStyles.None, out var ofDay))
        {
            return null;
        }

        var dates = days.Select(each => clock.FromLocal(LocalClock.MidnightOf(each) + ofDay.ToTimeSpan().TotalSeconds))
            .ToList();
        return dates.Count == 0 ? null : new RosTime(dates.FirstOrDefault(dateS => dateS > nowS, dates[^1]));
    }

    private IEnumerable<string> Warnings(Stranding cut)
    {
        foreach (var (shuttle, ride) in cut.Rides)
        {
            yield return ride.State == RideState.OnBoard
                ? $"A rider on {shuttle} cannot reach {CallWords.NameOf(Campus, ride.To)}."
                : $"A caller at {CallWords.NameOf(Campus, ride.From!.Value)} loses their ride.";
        }

        if (cut.Shuttles.Count > 0)
        {
            yield return $"It cuts off these shuttles: {Some([.. cut.Shuttles])}.";
        }

        foreach (var site in cut.Nodes.Where(each => Campus[each] is { IsDepot: true } or { Chargers: > 0 }))
        {
            var what = Campus[site].IsDepot ? "depot" : "charger";
            yield return $"It cuts off the {what} at {CallWords.NameOf(Campus, site)}.";
        }

        var stops = cut.Nodes.Where(Campus.IsStop).Select(stop => CallWords.NameOf(Campus, stop)).Distinct().ToList();
        if (stops.Count > 0)
        {
            yield return $"It cuts off these stops: {Some(stops)}.";
        }
    }
}
