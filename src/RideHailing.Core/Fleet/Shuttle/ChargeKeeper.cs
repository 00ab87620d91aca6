using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Decides when and where one shuttle charges, and when it leaves.</summary>
internal sealed class ChargeKeeper
{
    // Outside service hours it charges from below the first to the second.
    private const double NearlyFull = 0.95;
    private const double Full = 0.99;

    // With this much, it gives up its plug to a shuttle that is waiting.
    private const double Half = 0.5;

    // Within this of battery.charge_to, a charger would add too little to be worth a visit.
    private const double NearTarget = 0.1;

    // It goes to charge when it could not drive this far besides.
    private const double SpareM = 500;

    // It says that it is leaving for this long before it moves.
    private static readonly Duration Notice = Duration.FromSeconds(10);

    // Only after this long has it stopped braking, and moved up in any queue.
    private static readonly Duration Settling = Duration.FromSeconds(4);

    private readonly FleetState fleet;
    private readonly Odometer odometer;
    private readonly ShuttleOperation operation;
    private readonly ChargeTurns turns;
    private ChargeVisit? visit;
    private bool fellShort;

    // What RoutesAhead gave at the start of the latest decision.
    private (RouteTree Routes, double RangeM)? ahead;

    // Some batteries are set to stop short of full.
    private double fullAt = 1;

    public ChargeKeeper(FleetState fleet, ShuttleOperation operation, Odometer odometer)
    {
        this.odometer = odometer;
        this.fleet = fleet;
        this.operation = operation;
        Gauge = new BatteryGauge(fleet.Settings.Battery);
        Chargers = new ChargerChoice(fleet);
        turns = new ChargeTurns(fleet, Chargers);
    }

    public BatteryGauge Gauge { get; }

    public Plug Plug { get; } = new();

    public ChargerChoice Chargers { get; }

    public Errand? Errand => visit is null ? null : new(ErrandKind.Charge, visit.Charger);

    /// <summary>
    /// Whether its peers should let it have its turn: it can reach a sound charger, and could gain there.
    /// </summary>
    public bool TakesTurns { get; private set; }

    public bool HasPlug => visit is { HasPlug: true };

    public ChargeWish Wish => visit?.Wish ?? ChargeWish.None;

    private BatterySettings Settings => fleet.Settings.Battery;

    private double AlmostCharged => Settings.ChargeTo - NearTarget;

    public void Drive(double metres, RosTime now)
    {
        Gauge.Drive(metres, now);
        turns.Drive(metres);
    }

    public void Read(BatteryReading reading, RosTime now)
    {
        var wasIn = Plug.IsIn;
        var atCharger = !Plug.HasHeard && (operation.IsUnplaced || Chargers.All.Any(operation.IsBeside));
        Plug.Hear(reading.Status, (now - odometer.MovedAt).Abs >= Settling, atCharger, Wish == ChargeWish.Charge);
        if (reading.Level is >= 0 and <= 1)
        {
            Gauge.Read(reading, wasIn || Plug.IsIn, now);
            fullAt = reading.Level > fullAt + 0.02 || reading.Level < fullAt - 0.2 ? 1 : fullAt;
        }
    }

    /// <summary>What it may plan with, if it is to keep a share of its reserve. Null with no battery.</summary>
    public ChargeLimit? Limit(RosTime now, double ofReserve = 1) =>
        Gauge.IsKnown ? new(Gauge.RangeM(ofReserve * Settings.Reserve, now), Chargers.Dependable) : null;

    /// <summary>Says that it has had to turn work down for want of charge.</summary>
    public void FallShort() => fellShort = true;

    /// <summary>Returns whether an operator's order to charge has been carried out.</summary>
    /// <param name="self">What it last told its peers.</param>
    /// <param name="otherwise">Its errand, but for its battery. An operator's order to charge is one.</param>
    /// <param name="mayRoam">Whether it may set off by itself.</param>
    /// <param name="now">The time.</param>
    public bool Decide(ShuttleCondition self, Errand otherwise, bool mayRoam, RosTime now)
    {
        var isOpen = fleet.IsOpen(now);
        Chargers.Refresh(isOpen, now);
        operation.Charge = Limit(now);
        ahead = RoutesAhead(now);
        TakesTurns = Plug.IsIn || (ahead is var (ways, reachM) && (isOpen || HasRoom(self))
            && ChargerChoice.Nearest(Chargers.Sound, ways, reachM) is not null);
        if (otherwise is { Kind: ErrandKind.Charge, Node: { } ordered } && Gauge.IsKnown
            && ahead is var (routes, rangeM)
            && routes.LengthMTo(ordered) > rangeM)
        {
            otherwise = otherwise with { Node = Chargers.Best(routes, rangeM, now) };
        }

        if (isOpen && Gauge.IsKnown)
        {
            turns.Review(self, now);
        }

        if (Plug.IsIn && visit?.AskedAtLevel is null && visit?.LeavingSince is null)
        {
            visit = new(Chargers.All.Where(operation.IsBeside).Select(each => (NodeId?)each).FirstOrDefault(), false);
        }

        var done = visit is not null && Continue(visit, self, otherwise, now);
        visit ??= done || !mayRoam ? null : Begin(self, otherwise, now);
        fellShort = false;
        return done && otherwise.Kind == ErrandKind.Charge;
    }

    private ChargeVisit? Begin(ShuttleCondition self, Errand otherwise, RosTime now)
    {
        if (!operation.Duty.TakesWork || otherwise.Kind is ErrandKind.Stopped or ErrandKind.Break
            || ahead is not var (routes, rangeM))
        {
            return null;
        }

        if (otherwise.Kind == ErrandKind.Charge || MustCharge(otherwise, now))
        {
            return new(otherwise.Kind == ErrandKind.Charge ? otherwise.Node : Chargers.Best(routes, rangeM, now), true);
        }

        var free = otherwise switch
        {
            { Kind: ErrandKind.Depot, Node: { } depot } when HasRoom(self)
                && Chargers.Sound.Contains(depot) && Chargers.IsFree(depot, now) => depot,
            { Kind: ErrandKind.Closed } when HasRoom(self) && turns.IsEmptiest(self) =>
                Chargers.NearestFree(routes, rangeM, now),
            { Kind: ErrandKind.None } when turns.ShouldGo(self) => Chargers.NearestFree(routes, rangeM, now),
            _ => null,
        };
        return free is not null && !self.IsStale ? new(free, isNeeded: false) : null;
    }

    /// <summary>Returns whether the visit has ended with the shuttle as charged as it will be.</summary>
    private bool Continue(ChargeVisit current, ShuttleCondition self, Errand otherwise, RosTime now)
    {
        if (current.LeavingSince is { } since)
        {
            visit = !Plug.IsIn && (now - since).Abs >= Notice ? null : current;
            return false;
        }

        // Whoever unplugs a shuttle that need not charge wants it to go.
        current.WasPluggedIn |= Plug.IsIn;
        if (current.WasPluggedIn && !Plug.IsIn && !MustCharge(otherwise, now))
        {
            Leave(current, now);
            return current.Charger == otherwise.Node;
        }

        current.HasPlug = Plug.IsIn || current.Charger is not { } charger || Chargers.HasPlug(charger, self);
        var isThere =
            Plug.IsIn || current.AskedAtLevel is not null || (operation.Errand == Errand && operation.IsThere);
        if (!isThere || !current.HasPlug)
        {
            current.ReadySince = null;
            visit = current.AskedAtLevel is not null
                ? Leave(current, now)
                : IsStillBest(current, otherwise, now) ? current : null;
            return false;
        }

        current.ReadySince ??= now;
        var isSettling = !Plug.IsIn && current.AskedAtLevel is null
            && ((now - current.ReadySince.Value).Abs < Settling || (now - odometer.MovedAt).Abs < Settling);
        return !isSettling && Charge(current, self, otherwise, now);
    }

    /// <summary>The same, for a shuttle that stands at its plug.</summary>
    private bool Charge(ChargeVisit current, ShuttleCondition self, Errand otherwise, RosTime now)
    {
        // With no reading, nothing would tell it that someone has done as it asked.
        Plug.Assume(Plug.IsIn || self.IsStale || !Plug.HasHeard);
        var idle = current.Ask(Gauge.Level(now), Gauge.Status == PowerStatus.Charging && !self.IsStale, now);
        var hasEnded = Gauge.IsKnown && !self.IsStale && idle > Settings.PlugWait;
        var isFull = Gauge.IsKnown && (self.Level >= Full || (hasEnded && self.Level >= AlmostCharged));
        fullAt = hasEnded && isFull ? Gauge.Level(now) : fullAt;
        if (Gauge.Level(now) > current.AskedAtLevel + 0.01 && !hasEnded && current.Charger is { } working)
        {
            Chargers.Forgive(working);
        }

        if (hasEnded && !isFull && current.Charger is { } dead && !Chargers.Failed.Contains(dead))
        {
            Chargers.Fail(dead, now);
            Chargers.Refresh(fleet.IsOpen(now), now);
        }

        var charged = !self.IsStale && (isFull || self.Level >= Settings.ChargeTo);
        var leaves = operation.IsBusy || IsWantedElsewhere(current, otherwise)
            || (hasEnded && !isFull ? HasBetter(current, otherwise, now) : HasEnough(current, self, otherwise, isFull));
        visit = leaves ? Leave(current, now) : current;
        return (charged || (hasEnded && leaves)) && current.Charger == otherwise.Node;
    }

    private static bool Rests(Errand errand) =>
        errand.Kind is ErrandKind.Closed or ErrandKind.Depot or ErrandKind.Stopped or ErrandKind.Break;

    private static ChargeVisit Leave(ChargeVisit current, RosTime now)
    {
        current.LeavingSince = now;
        return current;
    }

    private static bool IsWantedElsewhere(ChargeVisit current, Errand otherwise) => otherwise.Node != current.Charger
        && (otherwise.Kind == ErrandKind.Charge || (otherwise.Kind == ErrandKind.Depot && !current.IsNeeded));

    private bool HasRoom(ShuttleCondition self) => self.Level < fullAt - (1 - NearlyFull);

    private bool HasEnough(ChargeVisit current, ShuttleCondition self, Errand otherwise, bool isFull)
    {
        if (self.Level is not { } level)
        {
            return otherwise.Kind is ErrandKind.None or ErrandKind.Post;
        }

        if (self.IsStale || otherwise.Kind is ErrandKind.Charge or ErrandKind.Stopped or ErrandKind.Break
            || !operation.Duty.InService)
        {
            return false;
        }

        var here = current.Charger is { } charger ? Chargers.At(charger).ToList() : [];
        var isFullest = !here.Exists(peer => peer.Wish == ChargeWish.Leave || (peer.HasPlug && peer.Level > level));
        var isSound = level >= Settings.ChargeBelow + ChargeTurns.LeastGain;
        if (isSound && level >= Half && isFullest && here.Exists(peer =>
            peer is { HasPlug: false, IsThere: true } && peer.Level < level - ChargeTurns.LeastGain))
        {
            return true;
        }

        if (Rests(otherwise))
        {
            var isCrowded = current.Charger is { } own && here.Count + 1 >= Chargers.Plugs(own);
            var below = isFull ? NearlyFull : level >= Settings.ChargeTo ? level - ChargeTurns.LeastGain : 0;
            return (isFull && otherwise.Node is { } home && home != current.Charger) || (isCrowded && isFullest
                && Chargers.Peers.Exists(peer => peer is { MayCharge: true, Errand.Kind: not ErrandKind.Charge }
                    && peer.Level < below));
        }

        return isFull || level >= Settings.ChargeTo
            || (isSound && level >= current.AskedAtLevel + ChargeTurns.LeastGain && turns.ShouldLeave(self));
    }

    /// <summary>At a charger that gives nothing: whether to go back to work, or on to another.</summary>
    private bool HasBetter(ChargeVisit current, Errand otherwise, RosTime now) =>
        otherwise.Kind is not (ErrandKind.Stopped or ErrandKind.Break) && (!MustCharge(otherwise, now)
            ? !(Rests(otherwise) && otherwise.Node == current.Charger && Chargers.Sound.Count == 0)
            : ahead is var (routes, rangeM) && Chargers.Best(routes, rangeM, now) is { } best
                && best != current.Charger && Chargers.Sound.Contains(best));

    /// <summary>On its way to a charger, or waiting for a plug there.</summary>
    private bool IsStillBest(ChargeVisit current, Errand otherwise, RosTime now)
    {
        if (!operation.Duty.TakesWork || ahead is not var (routes, rangeM))
        {
            return false;
        }

        if (otherwise.Kind is ErrandKind.Charge or ErrandKind.Stopped or ErrandKind.Break)
        {
            return otherwise.Kind == ErrandKind.Charge && otherwise.Node == current.Charger;
        }

        var isGood = current is { HasPlug: true, Charger: { } charger } && routes.Reaches(charger)
            && routes.LengthMTo(charger) <= rangeM && Chargers.Sound.Contains(charger);
        return current.IsNeeded
            ? Gauge.IsKnown && Gauge.Level(now) < AlmostCharged
                && (isGood || Chargers.Best(routes, rangeM, now) == current.Charger)
            : isGood && !IsWantedElsewhere(current, otherwise);
    }

    private bool MustCharge(Errand otherwise, RosTime now)
    {
        if (!Gauge.IsKnown || Gauge.Level(now) >= AlmostCharged)
        {
            return false;
        }

        var outlook = operation.OutlookAt(fleet.RouterAt(now), now, whenUnplugged: true);
        var end = operation.Duty.Itinerary.Stops is [.., var last] ? new Approach(last.Node, null) : outlook?.From;
        return Gauge.Level(now) < Settings.ChargeBelow || fellShort || (outlook is { Charge: { } limit }
            && (!limit.Allows(SpareM, end!.Value, outlook.Router)
                || (otherwise.Node is { } node && !ItineraryCheck.Affords([node], outlook))));
    }

    /// <summary>Its routes once its rides are over, and how far it could then go if it used all that it has.</summary>
    private (RouteTree Routes, double RangeM)? RoutesAhead(RosTime now) =>
        operation.OutlookAt(fleet.RouterAt(now), now, whenUnplugged: true) is { } outlook
        && ItineraryCheck.End(operation.Duty.Itinerary, outlook) is var end
            ? (outlook.Router.From(end.At), Gauge.RangeM(0, now) - end.DrivenM)
            : null;
}
