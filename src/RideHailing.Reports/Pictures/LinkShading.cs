using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>A quantity, zero or more, to draw on each directed link.</summary>
/// <param name="Label">What it is, with its unit, such as "Walkers a minute".</param>
/// <param name="Value">The link's value, or null where nothing is known.</param>
internal sealed record LinkShading(string Label, Func<Link, double?> Value)
{
    /// <summary>The interval that the value probably lies in. Its top is drawn as a pale band.</summary>
    public Func<Link, (double Low, double High)>? Interval { get; init; }

    /// <summary>What that interval is.</summary>
    public string IntervalLabel { get; init; } = "90% interval";
}
