using RideHailing.Core.Campus;
using RideHailing.Core.Demand;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Runs;

/// <summary>Takes a run to its end, and holds it against the ground truth.</summary>
internal static class Scorer
{
    /// <summary>Scores a run that has not started.</summary>
    /// <param name="run">The run.</param>
    /// <param name="withErrors">Whether to measure the estimation error, which takes time.</param>
    /// <param name="afterStep">Called after each step.</param>
    public static RunScore Score(FleetRun run, bool withErrors = false, Action? afterStep = null)
    {
        var (startS, horizonS) = (run.Scenario.Settings.StartS, run.HorizonS);
        var errors = new List<double>();
        var (horizon, maxCost, goals) = (double.NaN, (double?)null, 0L);
        run.Sent += message => goals = message is GoalOrder order ? Math.Max(goals, order.Number) : goals;
        while (run.Step())
        {
            afterStep?.Invoke();
            if (Math.Floor(run.NowS / horizonS) != horizon && run.Coordinator?.Posts is { } posts)
            {
                horizon = Math.Floor(run.NowS / horizonS);
                var unmet = run.Population.CustomersBetween(horizon * horizonS, (horizon + 1) * horizonS);
                foreach (var post in posts)
                {
                    unmet[post.Index]--;
                }

                maxCost = Math.Max(maxCost ?? 0, unmet.Sum(customers => customers * customers));
            }

            if (withErrors && run.NowS - startS >= 60 * errors.Count)
            {
                var fleet = run.Coordinator?.Fleet ?? run.Shuttles[0].Agent.Fleet;
                errors.Add(Error(fleet.BeliefsAt(run.Now), run.Population, run.NowS));
            }
        }

        run.Flush();
        return new RunScore(
            run.Population.Customers.Count,
            [.. run.Pickups.Select(pickup => pickup.TimeS - startS)],
            run.Shuttles.Sum(shuttle => shuttle.Agent.Status.EmptyM) / 1000,
            maxCost,
            goals,
            errors)
        {
            UTurns = run.Shuttles.Sum(shuttle => shuttle.Vehicle.UTurns),
            DrivenKm = run.DrivenM / 1000,
            BrokenPickups = run.BrokenPickups,
            Stranded = run.Yard?.Stranded ?? 0,
            ChargingS = run.Yard?.ChargingS,
            LowestLevel = run.Yard?.LowestLevel,
            Riders = new RiderTally(run),
        };
    }

    /// <summary>The measure of Fig. 4: the mean over nodes of the squared error in customers a minute.</summary>
    public static double Error(Beliefs beliefs, Population population, double timeS) =>
        population.CustomerRatesAt(timeS)
            .Select((rate, node) => Math.Pow(beliefs.ExpectedCustomers(new NodeId(node), 60) - (60 * rate), 2))
            .Average();
}
