using RideHailing.Core.Campus;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// What is usual on this campus: the flow on a link, the people who set out from a stop, and the share of them who
/// hail. Each is a chance for every level, learned from all links or stops by expectation–maximisation.
/// </summary>
internal sealed class CampusPriors
{
    // Before any evidence: trips begin at about ten stops, and use at most a third of a small campus's stops and links.
    // About one person a minute sets out from each, give or take a factor of four.
    private const double FirstOrigins = 10;
    private const double MostUsedShare = 1 / 3.0;
    private const double FirstFlowPerS = 1 / 60.0;
    private const double FirstFlowFactor = 4;

    // Everybody hails at a quarter of the stops with people.
    private const double AllHailShare = 0.25;

    // The guess at the flows weighs as much as this many links for each stop in the guess at the stops.
    private const double LinksAnOrigin = 4;

    private static readonly double[] FirstFlows = Normalised(RateLevels.Flows.PerS.Select((perS, level) =>
        level == 0 ? 0 : Math.Exp(-Math.Pow(Math.Log(perS / FirstFlowPerS, FirstFlowFactor), 2) / 2)));

    private readonly LearnedPrior flows = new(RateLevels.Flows.Count);
    private readonly LearnedPrior origins = new(RateLevels.Flows.Count);
    private readonly LearnedPrior shares = new(RateLevels.Shares.Length);
    private readonly double[] firstShares = new double[RateLevels.Shares.Length];
    private readonly double guessedOrigins;
    private readonly double originShare;
    private readonly double walkedShare;

    public CampusPriors(CampusGraph campus, HailWeights weights)
    {
        guessedOrigins = weights.GuessedOrigins;
        Array.Fill(firstShares, (1 - weights.NobodyHails - AllHailShare) / (firstShares.Length - 2));
        (firstShares[0], firstShares[^1]) = (weights.NobodyHails, AllHailShare);

        var walk = UsualWalk.On(campus);
        originShare = Math.Min(MostUsedShare, FirstOrigins / campus.Stops.Count);
        walkedShare = Math.Min(MostUsedShare, FirstOrigins * walk.Links / campus.Links.Count);
        Ending = walk.Ending;
        LearnFlows(new double[Flows.Length]);
        LearnStops(new double[Origins.Length], new double[Shares.Length]);
    }

    /// <summary>The chance that anybody is about, which scales the first guess.</summary>
    public double Awake { get; set; } = 1;

    public double[] Flows => flows.Chances;

    public double[] Origins => origins.Chances;

    public double[] Shares => shares.Chances;

    /// <summary>What <see cref="Origins"/> and <see cref="Shares"/> make of a stop's hails.</summary>
    public double[] Hails { get; } = new double[RateLevels.Hails.Count];

    /// <summary>The chance that a walk ends at a node that it comes to.</summary>
    public double Ending { get; }

    /// <summary>Takes the sum of the beliefs about the links that have been watched.</summary>
    public void LearnFlows(ReadOnlySpan<double> beliefs) =>
        flows.Learn(beliefs, level => guessedOrigins * LinksAnOrigin * FirstGuess(level, walkedShare));

    /// <summary>Takes the sums of the beliefs about the stops, and about the shares where anybody sets out.</summary>
    public void LearnStops(ReadOnlySpan<double> ofOrigins, ReadOnlySpan<double> ofShares)
    {
        origins.Learn(ofOrigins, level => guessedOrigins * FirstGuess(level, originShare));
        shares.Learn(ofShares, level => guessedOrigins * firstShares[level]);
        HailProducts.Believe(Origins, Shares, Hails);
    }

    /// <summary>Ends a round of learning, with the sums that it came to.</summary>
    public void Remember(ReadOnlySpan<double> ofFlows, ReadOnlySpan<double> ofOrigins, ReadOnlySpan<double> ofShares)
    {
        flows.Remember(ofFlows);
        origins.Remember(ofOrigins);
        shares.Remember(ofShares);
    }

    private static double[] Normalised(IEnumerable<double> weights)
    {
        var chances = weights.ToArray();
        RateLevels.Normalise(chances);
        return chances;
    }

    /// <summary>For each link or stop that has people, how many have a level.</summary>
    private double FirstGuess(int level, double usedShare) =>
        level == 0 ? (1 - usedShare) / usedShare : Awake * FirstFlows[level];
}
