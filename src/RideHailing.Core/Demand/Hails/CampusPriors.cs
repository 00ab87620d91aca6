namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// What is usual on this campus: the flow on a link, the people who set out from a stop, and the share of them who
/// hail. Each is a chance for every level, learned from all links or stops by expectation–maximisation.
/// </summary>
internal sealed class CampusPriors
{
    // Before any evidence: trips begin at about ten stops, or at a third of a smaller campus's, and a walk covers four
    // links or more. About one person a minute sets out from each, give or take a factor of four.
    private const double FirstOrigins = 10;
    private const double MostOriginShare = 1 / 3.0;
    private const double LinksInAWalk = 4;
    private const double FirstFlowPerS = 1 / 60.0;
    private const double FirstFlowFactor = 4;

    // Nobody hails at a quarter of them, and everybody at another quarter.
    private const double EachExtremeShare = 0.25;

    // Those guesses weigh as much as this many stops at which people have been counted.
    private const double GuessedOrigins = 3;

    private const int ShareSteps = 15;

    private static readonly double[] FirstFlows = Normalised(RateLevels.Flows.PerS.Select((perS, level) =>
        level == 0 ? 0 : Math.Exp(-Math.Pow(Math.Log(perS / FirstFlowPerS, FirstFlowFactor), 2) / 2)));

    private static readonly double[] FirstShares =
    [
        EachExtremeShare,
        .. Enumerable.Repeat((1 - (2 * EachExtremeShare)) / (ShareSteps - 1), ShareSteps - 1),
        EachExtremeShare,
    ];

    private readonly LearnedPrior flows = new(RateLevels.Flows.Count);
    private readonly LearnedPrior origins = new(RateLevels.Flows.Count);
    private readonly LearnedPrior shares = new(ShareLevels.Length);
    private readonly double originShare;
    private readonly double walkedShare;

    public CampusPriors(int stops, int links)
    {
        // A walk across a square grid covers about this many of its directed links.
        var linksInAWalk = Math.Max(LinksInAWalk, Math.Sqrt(links) / 3);
        originShare = Math.Min(MostOriginShare, FirstOrigins / stops);
        walkedShare = Math.Min(MostOriginShare, FirstOrigins * linksInAWalk / links);
        Ending = 1 / linksInAWalk;
        LearnFlows(new double[Flows.Length]);
        LearnStops(new double[Origins.Length], new double[Shares.Length]);
    }

    /// <summary>The shares that may hail: next to none, and then from 1 in 128 to all.</summary>
    public static double[] ShareLevels { get; } =
        [1e-4, .. Enumerable.Range(1 - ShareSteps, ShareSteps).Select(step => double.Exp2(step / 2.0))];

    /// <summary>By level of flow and then of share, the level of hails that they make.</summary>
    public static int[][] HailLevels { get; } =
    [
        .. RateLevels.Flows.PerS.Select((perS, flow) => ShareLevels.Select((share, i) => flow == 0 || i == 0
            ? 0
            : Math.Clamp(
                1 + (int)Math.Round(2 * Math.Log2(perS * share / RateLevels.Hails.PerS[1])),
                1,
                RateLevels.Hails.Count - 1)).ToArray()),
    ];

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
        flows.Learn(beliefs, level => GuessedOrigins * LinksInAWalk * FirstGuess(level, walkedShare));

    /// <summary>Takes the sums of the beliefs about the stops, and about the shares where anybody sets out.</summary>
    public void LearnStops(ReadOnlySpan<double> ofOrigins, ReadOnlySpan<double> ofShares)
    {
        origins.Learn(ofOrigins, level => GuessedOrigins * FirstGuess(level, originShare));
        shares.Learn(ofShares, level => GuessedOrigins * FirstShares[level]);
        Array.Clear(Hails);
        for (var flow = 0; flow < Origins.Length; flow++)
        {
            for (var share = 0; share < Shares.Length; share++)
            {
                Hails[HailLevels[flow][share]] += Origins[flow] * Shares[share];
            }
        }

        RateLevels.Blur(Hails);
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
