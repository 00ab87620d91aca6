using RideHailing.Core.Campus;

namespace RideHailing.Nodes.Flows;

/// <summary>The walkers that were counted on each link, with no record of when.</summary>
/// <param name="Path">The file that they came from.</param>
/// <param name="Walkers">By link index.</param>
/// <param name="WindowS">By link index, the entry times covered.</param>
/// <param name="Notes">What was left out in reading them. Each names the file.</param>
internal sealed record MeasuredFlows(string Path, double[] Walkers, double[] WindowS, IReadOnlyList<string> Notes)
{
    /// <summary>How many rows could not be read.</summary>
    public int BadRows { get; init; }

    /// <summary>Zero for a link that was never watched.</summary>
    public double RatePerS(LinkId link) => WindowS[link.Index] > 0 ? Walkers[link.Index] / WindowS[link.Index] : 0;
}
