using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>
/// Whose turn it is to charge early, and to stop. Every shuttle works this out from what all have told, so it needs no
/// coordinator.
/// </summary>
internal sealed class ChargeTurns(FleetState fleet, ChargerChoice chargers)
{
    /// <summary>The least share that is worth a drive to a charger.</summary>
    public const double LeastGain = 0.25;

    // The fleet's mean charge stays this far inside a shuttle's own limits, since shuttles take turns.
    private const double Spread = 0.12;

    // The rest of the time that a shuttle is away to charge goes on driving there and back.
    private const double PluggedShare = 0.8;

    // Before it has driven, a shuttle expects this much in an hour of mean demand. The guess counts as one hour.
    private const double UsualKmPerH = 10;
    private const double MemoryH = 24;

    private readonly RiderRhythm rhythm = new(fleet.Ledger, fleet.Hours.Clock);
    private readonly PeriodicTrigger reviews = new(Duration.FromSeconds(60));
    private (double Km, double Hours) pace = (UsualKmPerH, 1);
    private RosTime? reviewedAt;
    private double wanted;

    private BatterySettings Settings => fleet.Settings.Battery;

    public void Drive(double metres) => pace.Km += metres / 1000;

    /// <summary>Works out, once a minute of service, how many should be charging.</summary>
    public void Review(ShuttleCondition self, RosTime now)
    {
        if (!Settings.ChargeAhead || !reviews.Due(now))
        {
            return;
        }

        var date = fleet.Clock.DateOf(now);
        var hours = Math.Clamp((now - reviewedAt)?.Seconds ?? 0, 0, 120) / 3600;
        var kept = Math.Exp(-hours / MemoryH);
        (pace, reviewedAt) = ((kept * pace.Km, (kept * pace.Hours) + (hours * rhythm.At(date.Seconds))), now);
        var all = Working(self).ToList();
        var (fullKm, plugs) = (all.Average(each => each.FullRangeKm), chargers.Sound.Sum(chargers.Plugs));
        var budget = new ChargeBudget(
            all.Count,
            Math.Min(plugs, Math.Max(1, (int)((Settings.ChargingShare * all.Count) + 1e-9))),
            all.Average(each => each.Level!.Value),
            Settings.ChargeBelow + Spread,
            Settings.ChargeTo - Spread,
            pace.Km / pace.Hours / fullKm,
            PluggedShare * Settings.ChargeKmPerH / fullKm);
        var rest = new Interval(date.Seconds, Math.Min(date.Seconds + LocalClock.DayS, fleet.Hours.Next(date).To));
        wanted = budget.ChargingNow(
            [.. fleet.Hours.Clock.HoursIn(rest)
                .Select(hour => ((hour.Span.To - hour.Span.From) / 3600, rhythm.At(hour.Span.From)))]);
    }

    /// <summary>Whether one more should be charging, and this is the emptiest of those that could.</summary>
    public bool ShouldGo(ShuttleCondition self) => Settings.ChargeAhead && self.Level < Settings.ChargeTo - LeastGain
        && Charging(self).Count() + 0.5 <= wanted && IsEmptiest(self);

    /// <summary>Whether too many are charging, and this is the fullest of them.</summary>
    public bool ShouldLeave(ShuttleCondition self) => Settings.ChargeAhead && Charging(self).Count() - 0.75 > wanted
        && !Charging(self).Any(peer => peer.Level > self.Level && peer.Wish == ChargeWish.Charge);

    public bool IsEmptiest(ShuttleCondition self) => !chargers.Peers.Exists(peer =>
        peer is { MayCharge: true, IsStale: false, Errand.Kind: not ErrandKind.Charge } && peer.Level < self.Level);

    private IEnumerable<ShuttleCondition> Working(ShuttleCondition self) =>
        chargers.Peers.Where(peer => peer is { MayCharge: true, Level: not null }).Append(self);

    private IEnumerable<ShuttleCondition> Charging(ShuttleCondition self) =>
        Working(self).Where(each => each.Errand.Kind == ErrandKind.Charge && each.Wish != ChargeWish.Leave);
}
