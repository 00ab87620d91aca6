namespace RideHailing.Core.Demand.Hails;

/// <summary>What is believed of the people who walk one link, by <see cref="RateLevels.Flows"/>.</summary>
internal sealed class FlowBelief
{
    /// <summary>The belief from the link's own counts.</summary>
    public double[] Counted { get; } = new double[RateLevels.Flows.Count];

    /// <summary>The likelihood of each level, by all that is known upstream.</summary>
    public double[] Upstream { get; } = [.. Enumerable.Repeat(1.0, RateLevels.Flows.Count)];

    /// <summary>The same downstream.</summary>
    public double[] Downstream { get; } = [.. Enumerable.Repeat(1.0, RateLevels.Flows.Count)];

    /// <summary>The belief from all three.</summary>
    public double[] Belief { get; } = new double[RateLevels.Flows.Count];

    /// <summary>By band, the jumps that its own counts show at the band's newer end.</summary>
    public double[] Jumps { get; } = new double[EvidenceBands.Count];

    /// <summary>The chance that it jumped in the last ten minutes or so.</summary>
    public double Jumped { get; private set; }

    public double MeanPerS { get; private set; }

    public double Variance { get; private set; }

    /// <summary>The share of its walkers who have passed no stop yet, and so have had no chance to hail.</summary>
    public double Fresh { get; set; }

    /// <summary>Takes the belief and the jumps from a filter that has read the link's counts.</summary>
    public void Follow(RateFilter filter, ReadOnlySpan<double> usual, double jumpsPerS)
    {
        filter.Follow(usual, jumpsPerS, Counted);
        filter.FindJumps(Jumps);
        Jumped = Jumps[1] + Jumps[2] + Jumps[3] + Jumps[4] is > 0 and var jumps ? 1 - Math.Exp(-jumps) : 0;
    }

    /// <summary>Works out <see cref="Belief"/> again, and returns by what share its mean moved.</summary>
    public double Combine()
    {
        Lanes.Multiply(Upstream, Downstream, Belief);
        Lanes.Update(Counted, Belief, Belief);
        var formerPerS = MeanPerS;
        (MeanPerS, Variance) = RateLevels.Flows.Moments(Belief);
        return Math.Abs(MeanPerS - formerPerS) / (Math.Max(MeanPerS, formerPerS) + RateLevels.Flows.PerS[2]);
    }
}
