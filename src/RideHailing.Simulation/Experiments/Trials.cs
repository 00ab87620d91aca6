using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Experiments;

/// <summary>How an experiment is run. Each run depends on its seed alone, so the number of cores never shows.</summary>
/// <param name="Runs">How many runs each planner has.</param>
/// <param name="Seed">Fixes them all.</param>
internal sealed record Trials(int Runs, long Seed)
{
    // Each run holds all of its people, so large runs take turns.
    private const double MostPeopleAtOnce = 1e6;

    /// <summary>Whether to bound each run with <see cref="ServiceUpperBound"/>.</summary>
    public bool WithCeiling { get; init; }

    /// <summary>Whether to follow the estimation error, and the stationary counter's.</summary>
    public bool WithErrors { get; init; }

    public ParallelOptions Parallelism { get; init; } = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    /// <summary>Called, from any thread, each time that a planner finishes a run.</summary>
    public Action? Finished { get; init; }

    /// <summary>Runs every contender on the same customers.</summary>
    public Comparison Compare(Scenario scenario, IReadOnlyList<PlannerVariant> variants)
    {
        scenario.RequireRunnable();
        scenario.Settings.Fleet.Planner.RequireUsableOn(scenario.Campus);
        var atOnce = Math.Clamp(MostPeopleAtOnce / (1 + scenario.People), 1, Parallelism.MaxDegreeOfParallelism);
        var parallelism = new ParallelOptions
        {
            MaxDegreeOfParallelism = (int)atOnce,
            CancellationToken = Parallelism.CancellationToken,
        };
        var runs = new PairedRun[Runs];
        try
        {
            Parallel.For(0, Runs, parallelism, run => runs[run] = Run(scenario, variants, new Seed(Seed, run)));
        }
        catch (AggregateException errors) when (errors.InnerException is InvalidDataException refusal)
        {
            throw new InvalidDataException(refusal.Message, errors);
        }

        return new Comparison(scenario, variants, runs);
    }

    private PairedRun Run(Scenario scenario, IReadOnlyList<PlannerVariant> variants, Seed seed)
    {
        var population = new Population(scenario, seed);
        var scores = new List<RunScore>();
        foreach (var variant in variants)
        {
            var run = new FleetRun(scenario, population, variant, seed, mayShare: true);
            scores.Add(Scorer.Score(run, WithErrors, Parallelism.CancellationToken.ThrowIfCancellationRequested));
            Finished?.Invoke();
        }

        return new PairedRun(
            scores,
            WithCeiling && !scenario.Settings.SharesRides ? ServiceUpperBound.Of(scenario, population) : null,
            WithErrors ? StationaryCounter.Errors(scenario, population) : [])
        {
            LeftOut = population.LeftOut,
            UnservableRoutes =
            [
                .. population.Streams.Where(one => one.Route.Ride is null && one.Group.CustomerShare > 0)
                    .Select(one => (one.Route.Links[0].Spec.From, one.Route.Links[^1].Spec.To)),
            ],
            EarlierTrips = population.History.Customers.Sum(),
        };
    }
}
