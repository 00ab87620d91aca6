using RideHailing.Core;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Trips;

/// <summary>A user's table of trips, laid on a map. It never changes, and threads may share it.</summary>
/// <param name="path">The file.</param>
/// <param name="scale">Customers for each of its trips.</param>
internal abstract class TripTable(string path, double scale)
{
    /// <summary>The most days that are taken at once.</summary>
    public const int MostDays = 400;

    public string Path { get; } = path;

    public double Scale { get; } = scale;

    public BadRows BadRows { get; init; } = new(path);

    /// <summary>What was assumed in reading it. Each names the file.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What it is, in a few words.</summary>
    public abstract string Description { get; }

    protected string Name => System.IO.Path.GetFileName(Path);

    /// <summary>How many customers <see cref="Draw"/> gives on average.</summary>
    public abstract double ExpectedWithin(Interval span);

    /// <summary>The customers who set out within a span, in no order.</summary>
    public abstract IEnumerable<Trip> Draw(Interval span, Random random);

    /// <summary>The service's hours within a span, as far as the table tells of them.</summary>
    public OpenTimes Known(Interval span, ServiceSettings service) =>
        new(Covered(span).SelectMany(part => service.OpenWithin(part).Spans));

    /// <summary>The parts of a span of which the table tells, if only that nobody set out.</summary>
    protected virtual IEnumerable<Interval> Covered(Interval span) => [span];
}
