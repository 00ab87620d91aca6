using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Operator;

/// <summary>Whether the service runs, which streets are closed, and who is at the chargers.</summary>
internal sealed record ServiceView(bool Stopped, ServiceView.ClosedStreet[] Streets, ServiceView.Charger[] Chargers)
{
    /// <summary>What riders are told. Null while the service runs.</summary>
    public string? Unavailable { get; init; }

    /// <summary>Call it on the node's thread.</summary>
    public static ServiceView Of(FleetState fleet, RosTime now)
    {
        var campus = fleet.Campus;
        var shuttles = fleet.Conditions.Live(now).Concat(fleet.Conditions.Asleep(now)).ToList();
        var bySite = shuttles.Where(each => each.Errand.Kind == ErrandKind.Charge || each.Plugged)
            .ToLookup(each => each.Errand.Node);
        static string[] Names(IEnumerable<ShuttleCondition> some) =>
            [.. some.Select(each => each.Sender.Name).Order(StringComparer.Ordinal)];
        return new(
            fleet.Directives.Stop is not null,
            [
                .. fleet.Directives.Streets.Select(street => new ClosedStreet(
                    street.Name,
                    street.Until is { } until ? ServiceWords.When(fleet, until, now) : null,
                    [.. street.Links.Select(link => link.Index)])),
            ],
            [
                .. campus.NodeIds.Where(node => campus[node].Chargers > 0).Select(node => new Charger(
                    campus[node].MapId,
                    campus[node].Chargers,
                    Names(bySite[node].Where(each => each.Plugged)),
                    Names(bySite[node].Where(each => !each.Plugged)),
                    shuttles.Exists(each => each.DeadChargers.Contains(node)))),
            ])
        {
            Unavailable = ServiceWords.Unavailable(fleet, now),
        };
    }

    /// <param name="Name">What reopens it.</param>
    /// <param name="Opens">When it does by itself, in words.</param>
    /// <param name="Links">Their indices.</param>
    internal sealed record ClosedStreet(string Name, string? Opens, int[] Links);

    /// <param name="Node">Its map id.</param>
    /// <param name="Plugs">How many it has.</param>
    /// <param name="Plugged">The shuttles on them.</param>
    /// <param name="Coming">Those on their way, or waiting there.</param>
    /// <param name="Dead">Whether it has lately given a shuttle nothing.</param>
    internal sealed record Charger(int Node, int Plugs, string[] Plugged, string[] Coming, bool Dead);
}
