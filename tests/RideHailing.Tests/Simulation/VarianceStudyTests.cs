using RideHailing.Simulation.Experiments;

namespace RideHailing.Tests.Simulation;

public class VarianceStudyTests
{
    [Test]
    public void Expected_value_costs_the_variance_of_the_count_and_the_chance_constraint_trades_mean_for_maximum()
    {
        var rows = VarianceStudy.Run(seed: 1).Where(row => row.Variance == 1).ToList();

        // Five customers a horizon, and 5 × 5 more variance from the uncertain rate.
        Assert.That(rows[0].MeanCost.Mean, Is.EqualTo(30).Within(1.5));
        Assert.That(rows[1].MeanCost.Mean, Is.GreaterThan(rows[0].MeanCost.Mean));
        Assert.That(rows[1].MaxCost.Mean, Is.LessThan(rows[0].MaxCost.Mean));
    }
}
