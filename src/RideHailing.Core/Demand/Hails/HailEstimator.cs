using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// Turns evidence into beliefs about each stop's hails. Every minute or few it works out everything and takes a
/// step in learning the campus's priors. In between it works out only the links and stops with new evidence.
/// </summary>
internal sealed class HailEstimator
{
    // A first estimate has no earlier learning to build on, so it takes a few rounds, over so many nodes in all.
    private const int FirstRounds = 4;
    private const int FirstNodes = 3600;
    private const int StepsInARound = 2;

    // A larger map learns less often: one round for each so many nodes and minutes.
    private const int NodesAMinute = 50;
    private const int MostMinutes = 15;

    // The links of a route carry the same people, so each says less of the pace of change than a kerb does.
    private const double LinkWeight = 0.5;

    // Where a link has hardly been watched, the belief about it stands in for this much watching.
    private const double BeliefWindowS = 30;

    private readonly CampusGraph campus;
    private readonly EvidenceBands bands;
    private readonly double shareDoubt;
    private readonly CampusPriors priors;
    private readonly RateFilter flowFilter;
    private readonly RateFilter hailFilter;
    private readonly FlowNetwork flows;
    private readonly StopEvidence[] stops;
    private readonly StopDemand[] demand;
    private readonly bool[] changedLinks;
    private readonly bool[] changedNodes;
    private readonly double[] usualFlow = new double[RateLevels.Flows.Count];
    private readonly double[] usualHails = new double[RateLevels.Hails.Count];
    private readonly RateTally[] tallies = new RateTally[EvidenceBands.Count];
    private readonly double[] hints = new double[EvidenceBands.Count];
    private long learnedMinute;
    private double callShare;
    private bool hasCalls;
    private double jumpsPerS = double.NaN;
    private KerbReach reach = null!;

    public HailEstimator(CampusGraph campus, EvidenceBands bands, HailWeights weights)
    {
        this.campus = campus;
        this.bands = bands;
        shareDoubt = weights.ShareDoubt;
        flowFilter = new RateFilter(RateLevels.Flows, bands, weights);
        hailFilter = new RateFilter(RateLevels.Hails, bands, weights);
        priors = new CampusPriors(campus, weights);
        flows = new FlowNetwork(campus, priors);
        stops = [.. campus.Stops.Select(_ => new StopEvidence())];
        demand = new StopDemand[campus.Nodes.Count];
        changedLinks = new bool[campus.Links.Count];
        changedNodes = new bool[campus.Nodes.Count];
    }

    /// <summary>The beliefs, which are good until the next call.</summary>
    /// <param name="now">The fleet's date.</param>
    /// <param name="settings">How evidence ages.</param>
    /// <param name="kerbs">What a shuttle meets and sees.</param>
    /// <param name="anyCalls">Whether anyone has called lately, which the evidence does not say.</param>
    public HailBeliefs At(RosTime now, BeliefSettings settings, KerbReach kerbs, bool anyCalls = false)
    {
        reach = kerbs;
        hasCalls = anyCalls;
        var minute = (long)Math.Floor(now.Seconds / 60);
        if (bands.Update(minute, settings, reach.PatienceS, changedLinks, changedNodes)
            || Math.Abs(minute - learnedMinute) >= Math.Clamp(campus.Nodes.Count / NodesAMinute, 1, MostMinutes))
        {
            learnedMinute = minute;
            var rounds = double.IsNaN(jumpsPerS) ? Math.Clamp(FirstNodes / campus.Nodes.Count, 1, FirstRounds) : 1;
            for (var round = 0; round < rounds; round++)
            {
                Learn(settings);
            }
        }
        else
        {
            ReadChanges();
        }

        for (var i = 0; i < stops.Length; i++)
        {
            if (changedNodes[campus.Stops[i].Index])
            {
                demand[campus.Stops[i].Index] = stops[i].Believe(priors);
            }
        }

        Array.Clear(changedLinks);
        Array.Clear(changedNodes);
        var hasWalkers = bands[0].HasWalkers || bands[1].HasWalkers || bands[2].HasWalkers;
        return new HailBeliefs(demand, bands.Trips, callShare, hasWalkers);
    }

    private void ReadChanges()
    {
        for (var i = 0; i < changedLinks.Length; i++)
        {
            if (changedLinks[i])
            {
                var link = campus.Links[i];
                ReadLink(link);
                changedNodes[link.From.Index] = changedNodes[link.To.Index] = true;
            }
        }

        for (var i = 0; i < stops.Length; i++)
        {
            if (changedNodes[campus.Stops[i].Index])
            {
                ReadKerb(campus.Stops[i], stops[i]);
            }
        }

        flows.Spread(changedNodes);
        for (var i = 0; i < stops.Length; i++)
        {
            if (changedNodes[campus.Stops[i].Index])
            {
                ReadWalkers(campus.Stops[i], stops[i]);
            }
        }
    }

    private void Learn(BeliefSettings settings)
    {
        var pace = new ChangePace(settings.ChangesPerHour);
        jumpsPerS = double.IsNaN(jumpsPerS) ? pace.JumpsPerS : jumpsPerS;
        priors.Awake = Wakefulness.Of(campus, bands);
        callShare = CallShare.Of(campus, bands) is not { } share ? callShare : hasCalls ? share : 0;
        priors.Flows.CopyTo(usualFlow, 0);
        priors.Hails.CopyTo(usualHails, 0);
        Span<double> walked = stackalloc double[usualFlow.Length];
        foreach (var link in campus.Links)
        {
            ReadLink(link);
            if (flowFilter.HasEvidence)
            {
                pace.Weigh(flowFilter, usualFlow, LinkWeight);
                Lanes.Add(walked, 1, flows[link].Counted);
            }
        }

        Array.Fill(changedNodes, true);
        flows.Expect(usualFlow);
        flows.Spread(changedNodes);
        for (var i = 0; i < stops.Length; i++)
        {
            ReadKerb(campus.Stops[i], stops[i]);
            ReadWalkers(campus.Stops[i], stops[i]);
            if (stops[i].Hails > 0)
            {
                pace.Weigh(hailFilter, usualHails, 1);
            }
        }

        jumpsPerS = pace.JumpsPerS;
        priors.LearnFlows(walked);
        Span<double> origins = stackalloc double[priors.Origins.Length];
        Span<double> shares = stackalloc double[priors.Shares.Length];
        for (var step = 0; step < StepsInARound; step++)
        {
            origins.Clear();
            shares.Clear();
            foreach (var stop in stops.Where(stop => stop.IsWatched))
            {
                stop.AddTo(priors, origins, shares);
            }

            priors.LearnStops(origins, shares);
        }

        priors.Remember(walked, origins, shares);
    }

    private void ReadLink(Link link)
    {
        for (var band = 0; band < tallies.Length; band++)
        {
            tallies[band] = link.Walkable ? bands[band].People(link, callShare) : default;
        }

        flowFilter.Read(tallies);
        flows[link].Follow(flowFilter, usualFlow, jumpsPerS);
    }

    private void ReadKerb(NodeId node, StopEvidence stop)
    {
        var (hails, others, all) = (0.0, 0.0, 0.0);
        for (var band = 0; band < tallies.Length; band++)
        {
            var (tally, seen) = (bands[band].Customers(node.Index, callShare), bands[band].Totals);

            // Where nobody calls, an unwatched pick-up is a hail to a passing shuttle that had a seat to spare.
            var passedS = callShare > 0 ? 0 : bands[band].Unwatched(node.Index) * reach.PatienceS;
            tally = tally with { WindowS = tally.WindowS + passedS };
            tallies[band] = seen.Pickups[node.Index] > 0 ? tally : new(0, reach.HailableS(node, tally.WindowS));
            all += seen.Pickups[node.Index];

            // Those who gave up on a queue walk off too, and must not count as people who do not hail.
            hails += tally.Count;
            others += seen.WatchedS[node.Index] > 0
                ? seen.Others[node.Index] * tallies[band].WindowS / seen.WatchedS[node.Index]
                : 0;
        }

        hailFilter.Read(tallies);
        Array.Clear(hints);
        foreach (var link in campus.Outgoing(node))
        {
            for (var band = 0; band < hints.Length; band++)
            {
                hints[band] = Math.Max(hints[band], flows[link].Jumps[band]);
            }
        }

        Span<double> belief = stackalloc double[usualHails.Length];
        hailFilter.Follow(usualHails, jumpsPerS, belief, hints);
        stop.CountHails(belief, usualHails);

        stop.CountShare(hails, hails + (others > 0 ? others * OwnShare(node) : 0), shareDoubt);
        stop.Hails = all;
        stop.IsWatched = hailFilter.HasEvidence;
    }

    private void ReadWalkers(NodeId node, StopEvidence stop)
    {
        flows.ExplainFirstStop(node, stop.OfFlow);
        stop.Clarity = flows.Clarity(node, reach.GlimpseS);
    }

    /// <summary>Of all who were ever seen to walk away from a stop, the share who did not come from another.</summary>
    private double OwnShare(NodeId node)
    {
        var (leaving, arriving) = (0.0, 0.0);
        foreach (var link in campus.Outgoing(node))
        {
            leaving += WalkersPerS(link);
        }

        foreach (var link in campus.Incoming(node))
        {
            arriving += WalkersPerS(link) * (1 - flows[link].Fresh);
        }

        return leaving > arriving ? 1 - (arriving / leaving) : 0;
    }

    private double WalkersPerS(Link link)
    {
        var (walkers, windowS) = (0.0, 0.0);
        for (var band = 0; band < EvidenceBands.Count; band++)
        {
            walkers += bands[band].Totals.Walkers[link.Id.Index];
            windowS += bands[band].Totals.WindowS[link.Id.Index];
        }

        return (walkers + (flows[link].MeanPerS * BeliefWindowS)) / (windowS + BeliefWindowS);
    }
}
