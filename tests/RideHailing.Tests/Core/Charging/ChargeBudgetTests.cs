using RideHailing.Core.Charging;

namespace RideHailing.Tests.Core.Charging;

internal sealed class ChargeBudgetTests
{
    private static readonly ChargeBudget Fleet =
        new(Shuttles: 5, Most: 2, Level: 0.6, Least: 0.3, Greatest: 0.8, UsePerH: 0.15, GainPerH: 0.5);

    [Test]
    public void Nobody_charges_early_if_the_day_can_be_finished_without() =>
        Assert.That(Fleet.ChargingNow([(1, 0.1), (1, 1.5)]), Is.Zero);

    [Test]
    public void Steady_demand_spreads_just_the_charge_that_is_lacking()
    {
        // Ten hours use 1.5 batteries each, of which 0.3 is in hand: 1.2 * 5 / 0.5 = 12 hours on a plug.
        Assert.That(Fleet.ChargingNow([.. Enumerable.Repeat((1.0, 1.0), 10)]), Is.EqualTo(1.2).Within(0.01));
    }

    [Test]
    public void The_same_charge_is_taken_in_a_lull_and_not_in_a_peak()
    {
        Assert.That(Fleet.ChargingNow([(2, 0.4), (1, 2)]), Is.GreaterThan(0.5));
        Assert.That(Fleet.ChargingNow([(0.9, 2), (2, 0.4), (0.1, 2)]), Is.Zero);
    }

    [Test]
    public void No_more_charge_at_once_than_may() =>
        Assert.That((Fleet with { Level = 0.1 }).ChargingNow([(10, 3)]), Is.EqualTo(2));
}
