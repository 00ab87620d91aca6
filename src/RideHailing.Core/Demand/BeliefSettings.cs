using RideHailing.Core.Demand.Hails;
using RideHailing.Core.Settings;

namespace RideHailing.Core.Demand;

/// <summary>The priors, and how evidence ages.</summary>
internal sealed record BeliefSettings
{
    [Setting("prior.link_walkers", "α of each link's Gamma prior.", Min = 0.001, Max = 100)]
    public double LinkWalkers { get; init; } = 0.1;

    [Setting("prior.link_window_s", "β of each link's Gamma prior.", Min = 1, Max = 86400)]
    public double LinkWindowS { get; init; } = 60;

    [Setting("prior.customers", "a of each node's Beta prior on the customer fraction.", Min = 0.001, Max = 1000)]
    public double Customers { get; init; } = 0.2;

    [Setting("prior.others", "b of each node's Beta prior on the customer fraction.", Min = 0.001, Max = 1000)]
    public double Others { get; init; } = 1;

    [Setting("belief.half_life_s", "The age at which recent evidence counts half.", Min = 60, Max = 1e9, Live = true)]
    public double HalfLifeS { get; init; } = 7200;

    [Setting(
        "belief.changes_per_hour",
        "How often a rate is expected to change abruptly; 0 never looks for a change.",
        Min = 0,
        Max = 10,
        Live = true)]
    public double ChangesPerHour { get; init; } = 0.1;

    [Setting(
        "belief.history_window_s",
        "The most watching that earlier days' evidence for this hour is worth; 0 ignores earlier days.",
        Min = 0,
        Max = 86400,
        Live = true)]
    public double HistoryWindowS { get; init; } = 900;

    [Setting("belief.history_days", "How many of the latest days with evidence are kept.", Min = 1, Max = 60)]
    public int HistoryDays { get; init; } = 28;

    public HailWeights Weights { get; init; } = new();

    public GammaBelief LinkPrior => new(LinkWalkers, LinkWindowS);

    public BetaBelief FractionPrior => new(Customers, Others);
}
