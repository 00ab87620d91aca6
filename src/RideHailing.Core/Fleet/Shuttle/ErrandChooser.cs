using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>
/// Settles what one shuttle does on its own account, and tells the fleet. Charging comes first, then its driver's
/// break, then the later of a stop and an operator's order for it, and then the hours of service.
/// </summary>
internal sealed class ErrandChooser(FleetState fleet, ShuttleOperation operation, ChargeKeeper charging)
{
    private readonly PeriodicTrigger decisions = new(ConditionBoard.Period);
    private readonly PeriodicTrigger repeats = new(ConditionBoard.Period);
    private readonly NodeId[] depots = [.. fleet.Campus.Depots];
    private RosTime? startedAt;
    private Errand otherwise;
    private NodeId? home;
    private (long Stamp, RosTime At) postEnds;
    private int saysNone;

    /// <summary>What it last told the fleet.</summary>
    public ShuttleCondition Condition { get; private set; } = new(fleet.Self, 0, default);

    /// <summary>Whether it has a battery that has yet to speak in this run, and so may be plugged in.</summary>
    public bool AwaitsBattery { get; private set; }

    private BatteryGauge Gauge => charging.Gauge;

    /// <summary>A shuttle that has never heard of a coordinator stays put: nobody has yet asked it to move.</summary>
    private bool MayRoam => fleet.Authority != default;

    public void Tick(RosTime now)
    {
        startedAt ??= now;
        var battery = fleet.Settings.Battery;
        AwaitsBattery = battery.Enabled && !Gauge.WasHeard && (Gauge.IsKnown || battery.RangeKm > 0)
            && (now - startedAt.Value).Abs < battery.Timeout;
        var before = otherwise;
        otherwise = ApartFromCharging(now);
        if ((Gauge.IsKnown || charging.Plug.IsIn || charging.Errand is not null || otherwise.Kind == ErrandKind.Charge)
            && !AwaitsBattery && (decisions.Due(now) || otherwise != before))
        {
            if (charging.Decide(Describe(now), otherwise, MayRoam, now))
            {
                CarryOut();
            }
        }

        operation.Tethered = charging.Plug.IsIn || charging.Wish != ChargeWish.None || AwaitsBattery;
        operation.Errand = charging.Errand ?? otherwise;
    }

    /// <summary>
    /// Call it after the shuttle has acted. The end of an errand is told a few times, in case it is lost.
    /// </summary>
    public void Send(Queue<FleetMessage> outbox, RosTime now)
    {
        var hasAny = Gauge.IsKnown || operation.Errand != default || operation.Tethered;
        saysNone = hasAny ? 3 : saysNone;
        var hasChanged = (Condition.Errand, Condition.Plugged, Condition.Wish, Condition.HasPlug)
            != (operation.Errand, charging.Plug.IsIn, charging.Wish, charging.HasPlug);
        if (saysNone > 0 && (repeats.Due(now) || hasChanged))
        {
            saysNone--;
            Condition = Describe(now) with { Sequence = Condition.Sequence + 1 };
            outbox.Enqueue(Condition);
        }
    }

    private ShuttleCondition Describe(RosTime now) => new(fleet.Self, Condition.Sequence, operation.Errand)
    {
        IsThere = operation.IsThere,
        IsCutOff = operation.IsCutOff,
        Level = Gauge.IsKnown ? Gauge.Level(now) : null,
        FullRangeKm = Gauge.FullRangeKm,
        IsStale = Gauge.IsStale(now),
        Plugged = charging.Plug.IsIn,
        HasPlug = charging.HasPlug,
        MayCharge = Gauge.IsKnown && charging.TakesTurns && MayRoam && operation.Duty.TakesWork
            && otherwise.Kind is ErrandKind.None or ErrandKind.Closed or ErrandKind.Charge,
        Wish = charging.Wish,
        DeadChargers = charging.Chargers.Failed,
    };

    private Directive? Order => fleet.Directives.Find(DirectiveKind.Shuttle, fleet.Self.Name) is
    { Errand.Kind: not ErrandKind.None } order && order.Stamp != operation.Duty.DoneOrder ? order : null;

    private void CarryOut() => operation.Duty = operation.Duty with { DoneOrder = Order?.Stamp ?? 0 };

    private Errand ApartFromCharging(RosTime now)
    {
        var isOpen = fleet.IsOpen(now);
        if (Order is { Errand.Kind: ErrandKind.Post } post && fleet.Clock.KnowsDate
            && fleet.Clock.DateOf(now) >= EndOf(post))
        {
            CarryOut();
        }

        home = isOpen ? null : home ?? NearestDepot(now);
        var (order, stop) = (Order, fleet.Directives.Stop);
        var rest = stop is not null ? ErrandKind.Stopped : isOpen ? ErrandKind.None : ErrandKind.Closed;

        // One that is posted while the service rests goes there, and takes no hails yet.
        return operation.Duty.OnBreak ? new(ErrandKind.Break)
            : order is null || order.Stamp < stop?.Stamp ? new(rest, stop is null ? home : null)
            : order.Errand.Kind == ErrandKind.Post && rest != ErrandKind.None ? order.Errand with { Kind = rest }
            : order.Errand;
    }

    /// <summary>The first closing after a post was given.</summary>
    private RosTime EndOf(Directive post)
    {
        if (postEnds.Stamp != post.Stamp)
        {
            var given = new RosTime(post.Stamp / 1000.0);
            postEnds = (post.Stamp, new(fleet.Hours.IsAlways ? double.PositiveInfinity : fleet.Hours.Next(given).To));
        }

        return postEnds.At;
    }

    private NodeId? NearestDepot(RosTime now) =>
        depots.Length > 0 && MayRoam
        && operation.OutlookAt(fleet.RouterAt(now), now, whenUnplugged: true) is { } outlook
            ? depots.MinBy(outlook.Router.From(outlook.From).CostTo)
            : null;
}
