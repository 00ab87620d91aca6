using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Settings;

namespace RideHailing.Simulation.Scenarios;

/// <summary>Walking routes that share a rate and a customer share. Times count from the start of the run.</summary>
internal sealed record RouteGroup : IValidatableObject
{
    [Setting("routes.count", "How many routes to draw, each with an origin of its own.", Min = 1, Max = 10000)]
    public int Count { get; init; } = 1;

    [Setting("routes.from", "Where they start, in place of a drawn node: a node's id or a place's name.")]
    public int? From { get; init; }

    [Setting("routes.to", "Where they end, in place of a drawn node: a node's id or a place's name.")]
    public int? To { get; init; }

    [Setting("routes.anywhere", "Draw their ends from all nodes, and not only from where shuttles can stop.")]
    public bool Anywhere { get; init; }

    [Setting("routes.rate_per_min", "People who set out on each route.", Min = 0, Max = 1000)]
    public double RatePerMin { get; init; } = 1;

    [Setting("routes.customer_share", "The share of them who would hail a shuttle.", Min = 0, Max = 1)]
    public double CustomerShare { get; init; }

    [Setting("routes.start_s", "Nobody sets out before this.", Min = 0, Max = 1e7)]
    public double? StartS { get; init; }

    [Setting("routes.end_s", "Nobody sets out after this.", Min = 0, Max = 1e7)]
    public double? EndS { get; init; }

    [Setting("routes.hourly_factors", "24 factors on the rate, one for each hour of the day.", Min = 0, Max = 100)]
    public IReadOnlyList<double> HourlyFactors { get; init; } = [];

    [Setting("routes.burst.factor", "The factor on the rate during a burst.", Min = 0, Max = 100)]
    public double BurstFactor { get; init; } = 1;

    [Setting("routes.burst.first_s", "When the first burst starts.", Min = 0, Max = 1e7)]
    public double BurstFirstS { get; init; }

    [Setting("routes.burst.length_s", "How long a burst lasts.", Min = 0, Max = 1e7)]
    public double BurstLengthS { get; init; } = 600;

    [Setting("routes.burst.every_s", "From the start of one burst to the next.", Min = 1, Max = 1e7)]
    public double BurstEveryS { get; init; } = 3600;

    /// <summary>Whether chance chooses an end.</summary>
    public bool IsDrawn => From is null || To is null;

    public double PeakPerS => RatePerMin / 60 * Math.Max(1, BurstFactor) * HourlyFactors.DefaultIfEmpty(1).Max();

    public double RatePerS(double sinceStartS, double hourOfDay)
    {
        if (sinceStartS < StartS || sinceStartS >= EndS)
        {
            return 0;
        }

        var bursting = sinceStartS >= BurstFirstS && (sinceStartS - BurstFirstS) % BurstEveryS < BurstLengthS;
        var hourly = HourlyFactors.Count == 0 ? 1 : HourlyFactors[(int)hourOfDay];
        return RatePerMin / 60 * hourly * (bursting ? BurstFactor : 1);
    }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (HourlyFactors.Count is not (0 or 24))
        {
            yield return new ValidationResult($"routes.hourly_factors has {HourlyFactors.Count} items; give 24.");
        }

        if (EndS <= StartS)
        {
            yield return new ValidationResult("routes.end_s must be later than routes.start_s.");
        }
    }
}
