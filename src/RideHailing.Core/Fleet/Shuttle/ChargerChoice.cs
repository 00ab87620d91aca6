using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Which chargers one shuttle can count on, and which of their plugs are taken.</summary>
internal sealed class ChargerChoice(FleetState fleet)
{
    // In service hours, a charger that gave nothing is tried again after this long.
    private static readonly Duration Distrust = Duration.FromSeconds(3600);

    private readonly Dictionary<NodeId, RosTime> failed = [];

    /// <summary>Where the map has no charger, a shuttle is charged at its depot.</summary>
    public IReadOnlyList<NodeId> All { get; } =
    [
        .. fleet.Campus.NodeIds.Where(node => fleet.Campus.IsServed(node) && (fleet.Campus[node].Chargers > 0
            || (fleet.Campus[node].IsDepot && fleet.Campus.Nodes.All(each => each.Chargers == 0))))
            .Take(ChargeLimit.MostChargers),
    ];

    /// <summary>Those that have lately given this shuttle nothing.</summary>
    public IReadOnlyList<NodeId> Failed { get; private set; } = [];

    /// <summary>Those that have failed no shuttle lately. Call <see cref="Refresh"/> first.</summary>
    public IReadOnlyList<NodeId> Sound { get; private set; } = [];

    /// <summary>Those to plan by: the sound ones with a free plug, or else the sound ones, or else all.</summary>
    public IReadOnlyList<NodeId> Dependable { get; private set; } = [];

    /// <summary>The other shuttles. Call <see cref="Refresh"/> first.</summary>
    public List<ShuttleCondition> Peers { get; private set; } = [];

    public int Plugs(NodeId charger) =>
        fleet.Campus[charger].Chargers is > 0 and var plugs ? plugs : Roster.MaxShuttles;

    public void Fail(NodeId charger, RosTime now)
    {
        failed[charger] = now;
        Failed = [.. failed.Keys];
    }

    public void Forgive(NodeId charger) => Failed = failed.Remove(charger) ? [.. failed.Keys] : Failed;

    /// <summary>
    /// At night nothing is forgiven, or shuttles would go from one dead charger to the next till dawn.
    /// </summary>
    public void Refresh(bool isOpen, RosTime now)
    {
        foreach (var charger in Failed.Where(each => isOpen && (now - failed[each]).Abs > Distrust))
        {
            Forgive(charger);
        }

        Peers = [.. fleet.Conditions.Live(now).Where(peer => peer.Sender.Name != fleet.Self.Name)];
        Sound = [.. All.Except(Failed).Except(Peers.SelectMany(peer => peer.DeadChargers))];
        Dependable = Sound.Where(each => IsFree(each, now)).ToList() is [_, ..] free
            ? free
            : Sound.Count > 0 ? Sound : All;
    }

    /// <summary>The peers that are at a charger, or on their way to it.</summary>
    public IEnumerable<ShuttleCondition> At(NodeId charger) =>
        Peers.Where(peer => peer.Errand == new Errand(ErrandKind.Charge, charger));

    public bool IsFree(NodeId charger, RosTime now) => Plugs(charger) > At(charger).Count()
        + fleet.Conditions.Asleep(now).Count(
            peer => peer.Errand.Node == charger && peer.Sender.Name != fleet.Self.Name);

    /// <summary>Whether a plug is this shuttle's. Those who are there come first, and then the emptiest.</summary>
    public bool HasPlug(NodeId charger, ShuttleCondition self)
    {
        static (bool, bool, bool, double) Place(ShuttleCondition each) =>
            (!each.Plugged, !each.IsThere, !each.HasPlug, each.HasPlug ? 0 : Math.Round(each.Level ?? 1, 2));
        return Plugs(charger) > At(charger).Count(peer => Place(peer).CompareTo(Place(self)) is var order
            && (order < 0 || (order == 0 && string.CompareOrdinal(peer.Sender.Name, self.Sender.Name) < 0)));
    }

    /// <summary>The nearest sound charger within range that has a free plug.</summary>
    public NodeId? NearestFree(RouteTree routes, double rangeM, RosTime now) =>
        Nearest(Sound.Where(each => IsFree(each, now)), routes, rangeM);

    /// <summary>For a shuttle that has to charge: that one, or else a sound one to queue at, or else any.</summary>
    public NodeId? Best(RouteTree routes, double rangeM, RosTime now) => NearestFree(routes, rangeM, now)
        ?? Nearest(Sound, routes, rangeM) ?? Nearest(All, routes, double.MaxValue);

    public static NodeId? Nearest(IEnumerable<NodeId> chargers, RouteTree routes, double rangeM) => chargers
        .Where(each => routes.Reaches(each) && routes.LengthMTo(each) <= rangeM)
        .Select(each => (NodeId?)each).MinBy(each => routes.CostTo(each!.Value));
}
