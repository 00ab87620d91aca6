using System.Runtime.Intrinsics;
using RideHailing.Core.Campus;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// Joins the links' counts by one rule: those who leave a node are those who walk on through it and those who set out
/// from it. Belief propagation carries that along the paths, so a few walkers on each link of a route add up, and
/// point to where it begins.
/// </summary>
internal sealed class FlowNetwork
{
    // News goes on to the next node if it moves a link's mean by this share, and no further than this in one update.
    private const double News = 0.25;
    private const int MostHops = 4;

    private static readonly int Levels = RateLevels.Flows.Count;
    private static readonly double[] Nobody = [1, .. new double[Levels - 1]];

    private readonly CampusGraph campus;
    private readonly CampusPriors priors;
    private readonly FlowBelief[] flows;
    private readonly Link[][] entries;
    private readonly Link[][] exits;
    private readonly double[][] ofOrigin;
    private readonly bool[] due;

    // By the number of a node's exits, the belief about their sum if nothing were known.
    private readonly double[][] unwatched;

    // For each link at the node in hand, the belief about it that does not come from that node.
    private readonly double[][] arriving;
    private readonly double[][] leaving;

    public FlowNetwork(CampusGraph campus, CampusPriors priors)
    {
        this.campus = campus;
        this.priors = priors;
        flows = [.. campus.Links.Select(_ => new FlowBelief())];
        entries = [.. campus.NodeIds.Select(node => Walkable(campus.Incoming(node)))];
        exits = [.. campus.NodeIds.Select(node => Walkable(campus.Outgoing(node)))];
        ofOrigin = Beliefs(campus.Nodes.Count);
        due = new bool[campus.Nodes.Count];
        unwatched = Beliefs(exits.Max(links => links.Length) + 1);
        arriving = Beliefs(entries.Max(links => links.Length));
        leaving = Beliefs(unwatched.Length);
    }

    public FlowBelief this[Link link] => flows[link.Id.Index];

    /// <summary>Takes the belief about a link that has not been watched.</summary>
    public void Expect(ReadOnlySpan<double> usual)
    {
        unwatched[0][0] = 1;
        for (var count = 1; count < unwatched.Length; count++)
        {
            unwatched[count - 1].CopyTo(unwatched[count], 0);
            FlowSums.Add(unwatched[count], usual);
        }
    }

    /// <summary>Spreads the news from some nodes, and marks all that it reaches.</summary>
    public void Spread(bool[] nodes)
    {
        nodes.CopyTo(due, 0);
        for (var hop = 0; hop < MostHops; hop++)
        {
            for (var i = 0; i < due.Length; i++)
            {
                var node = hop % 2 == 0 ? i : due.Length - 1 - i;
                if (due[node])
                {
                    due[node] = false;
                    nodes[node] = true;
                    Balance(node);
                }
            }
        }
    }

    /// <summary>
    /// The likelihood of each level of people for whom a stop is the first on their way: they set out from it, or come
    /// from indoors or along footpaths.
    /// </summary>
    public void ExplainFirstStop(NodeId stop, Span<double> likelihoods)
    {
        Span<double> fresh = stackalloc double[Levels];
        Lanes.Update(priors.Origins, ofOrigin[stop.Index], likelihoods);
        foreach (var link in entries[stop.Index])
        {
            if (this[link] is { Fresh: > 0 } flow)
            {
                var share = flow.Fresh * (1 - priors.Ending);
                for (var level = 0; level < Levels; level++)
                {
                    fresh[level] = (share * flow.Belief[level]) + (level == 0 ? 1 - share : 0);
                }

                FlowSums.Add(likelihoods, fresh);
            }
        }

        Lanes.Divide(likelihoods, priors.Origins, likelihoods);
    }

    /// <summary>The doubt about a node's flows, over that and the noise of counting them for a time.</summary>
    public double Clarity(NodeId node, double glimpseS)
    {
        var (mean, variance) = (0.0, 0.0);
        foreach (var links in (ReadOnlySpan<Link[]>)[entries[node.Index], exits[node.Index]])
        {
            foreach (var link in links)
            {
                mean += this[link].MeanPerS;
                variance += this[link].Variance;
            }
        }

        return mean > 0 ? variance * glimpseS / ((variance * glimpseS) + mean) : 0;
    }

    private static Link[] Walkable(ReadOnlySpan<Link> links) => Array.FindAll(links.ToArray(), link => link.Walkable);

    private static double[][] Beliefs(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[Levels])];

    private static void SumBut(double[][] beliefs, int count, int but, Span<double> sum)
    {
        var first = but == 0 ? 1 : 0;
        (first < count ? beliefs[first] : Nobody).CopyTo(sum);
        for (var i = first + 1; i < count; i++)
        {
            if (i != but)
            {
                FlowSums.Add(sum, beliefs[i]);
            }
        }
    }

    /// <summary>Tells each link at a node what the others say of it.</summary>
    private void Balance(int node)
    {
        var (ins, outs) = (entries[node], exits[node]);
        if (outs.Length == 0)
        {
            Array.Fill(ofOrigin[node], 1);
            return;
        }

        for (var i = 0; i < ins.Length; i++)
        {
            Lanes.Update(this[ins[i]].Counted, this[ins[i]].Upstream, arriving[i]);
            WalkOn(arriving[i]);
        }

        for (var i = 0; i < outs.Length; i++)
        {
            Lanes.Update(this[outs[i]].Counted, this[outs[i]].Downstream, leaving[i]);
        }

        Span<double> supplied = stackalloc double[Levels];
        Span<double> ofLeaving = stackalloc double[Levels];
        Span<double> others = stackalloc double[Levels];
        SumBut(arriving, ins.Length, -1, supplied);
        SumBut(leaving, outs.Length, -1, ofLeaving);
        Lanes.Divide(ofLeaving, unwatched[outs.Length], ofLeaving);
        FlowSums.Explain(ofLeaving, supplied, ofOrigin[node]);

        Span<double> ofThrough = stackalloc double[Levels];
        FlowSums.Explain(ofLeaving, priors.Origins, ofThrough);
        for (var i = 0; i < ins.Length; i++)
        {
            SumBut(arriving, ins.Length, i, others);
            FlowSums.Explain(ofThrough, others, this[ins[i]].Downstream);
            BeforeWalkingOn(this[ins[i]].Downstream);
            Tell(this[ins[i]], this[ins[i]].Downstream, ins[i].From);
        }

        FlowSums.Add(supplied, priors.Origins);
        Lanes.Divide(supplied, unwatched[outs.Length], supplied);
        var fresh = campus.IsStop(new(node)) ? 0 : FreshShare(node);
        for (var i = 0; i < outs.Length; i++)
        {
            SumBut(leaving, outs.Length, i, others);
            FlowSums.Explain(supplied, others, this[outs[i]].Upstream);
            this[outs[i]].Fresh = fresh;
            Tell(this[outs[i]], this[outs[i]].Upstream, outs[i].To);
        }
    }

    private void Tell(FlowBelief flow, double[] message, NodeId farEnd)
    {
        // What is known of the other links may be older than a jump of this one.
        var (scale, jumped) = (1 / Lanes.Greatest(message), flow.Jumped);
        foreach (ref var likelihood in Lanes.Of(message))
        {
            likelihood = (scale * likelihood) + Vector256.Create(jumped * jumped);
        }

        due[farEnd.Index] |= flow.Combine() > News;
    }

    /// <summary>Takes from a link's flow those whose walk ends at the node: none of them, half or all.</summary>
    private void WalkOn(double[] belief)
    {
        for (var level = 1; level < Levels; level++)
        {
            var ending = priors.Ending * belief[level];
            belief[level] -= ending;
            belief[level - 1] += ending / 2;
            belief[0] += ending / 2;
        }
    }

    /// <summary>Turns the likelihood of those who walk on into that of those who arrive.</summary>
    private void BeforeWalkingOn(double[] likelihoods)
    {
        for (var level = Levels - 1; level > 0; level--)
        {
            likelihoods[level] =
                double.Lerp(likelihoods[level], (likelihoods[level - 1] + likelihoods[0]) / 2, priors.Ending);
        }
    }

    private double FreshShare(int node)
    {
        Span<double> own = stackalloc double[Levels];
        Lanes.Update(priors.Origins, ofOrigin[node], own);
        var freshPerS = RateLevels.Flows.Moments(own).Mean;
        var allPerS = freshPerS;
        foreach (var link in entries[node])
        {
            freshPerS += this[link].Fresh * this[link].MeanPerS;
            allPerS += this[link].MeanPerS;
        }

        return freshPerS / allPerS;
    }
}
