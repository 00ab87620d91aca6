using MathNet.Numerics.Distributions;
using RideHailing.Core.Campus;
using RideHailing.Core.Demand;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>Where trips begin, judged from walkers alone: where more people leave than arrive.</summary>
internal static class TripStarts
{
    // Some trips begin even where as many end.
    private const double ShareOfThroughFlow = 0.07;

    // Gamma beliefs have longer tails than the normal distribution that stands in for their difference.
    private const double TailFactor = 1.3;

    /// <summary>By node index, the people a second who are expected to come to their first kerb there.</summary>
    public static double[] From(CampusGraph campus, Beliefs beliefs)
    {
        var leaving = new double[campus.Nodes.Count];
        var arriving = new double[campus.Nodes.Count];
        var variance = new double[campus.Nodes.Count];
        for (var i = 0; i < campus.Links.Count; i++)
        {
            var link = campus.Links[i];
            var flow = beliefs.Link(link.Id);
            leaving[link.From.Index] += flow.Mean;
            variance[link.From.Index] += flow.Variance;

            // Someone who comes from where no shuttle goes has had no chance to hail yet, and riders never arrive.
            if (campus.IsServed(link.From))
            {
                arriving[link.To.Index] += flow.Mean - (beliefs.Evidence.Riders[i] / flow.BetaS);
                variance[link.To.Index] += flow.Variance;
            }
        }

        var starts = new double[leaving.Length];
        for (var node = 0; node < starts.Length; node++)
        {
            var surplus = PositivePart(leaving[node] - arriving[node], TailFactor * Math.Sqrt(variance[node]));
            starts[node] = Math.Clamp(surplus, 0, leaving[node]) + (ShareOfThroughFlow * leaving[node]);
        }

        return starts;
    }

    /// <summary>The expected value of a normal variable, with all below zero taken as zero.</summary>
    private static double PositivePart(double mean, double deviation) => deviation > 0
        ? (mean * Normal.CDF(0, 1, mean / deviation)) + (deviation * Normal.PDF(0, 1, mean / deviation))
        : 0;
}
