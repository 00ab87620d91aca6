namespace RideHailing.Reports.Charts;

/// <summary>One line of a chart. Points that are not finite are left out.</summary>
/// <param name="Name">What the legend calls it.</param>
/// <param name="Xs">In ascending order.</param>
/// <param name="Ys">One for each x.</param>
internal sealed record Series(string Name, IReadOnlyList<double> Xs, IReadOnlyList<double> Ys)
{
    /// <summary>With <see cref="High"/>, an interval for each point.</summary>
    public IReadOnlyList<double>? Low { get; init; }

    public IReadOnlyList<double>? High { get; init; }

    /// <summary>For a reference line: dashed, with no dots.</summary>
    public bool Dashed { get; init; }

    public IReadOnlyList<(double X, double Y, double Low, double High)> Points() =>
    [
        .. Xs.Select((x, i) => (X: x, Y: Ys[i], Low: Bound(Low, i), High: Bound(High, i)))
            .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)),
    ];

    private double Bound(IReadOnlyList<double>? bounds, int i) =>
        bounds is not null && double.IsFinite(bounds[i]) ? bounds[i] : Ys[i];
}
