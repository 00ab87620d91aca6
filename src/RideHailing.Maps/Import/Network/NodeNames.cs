using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import.Network;

/// <summary>Names a node after its stop, or after the streets that were at it before they were joined up.</summary>
/// <param name="network">The network, before it is simplified.</param>
internal sealed class NodeNames(WayNetwork network)
{
    private const double SlackM = 0.5;

    private readonly SpatialIndex<NamedWay> streets = new(
        network.Stretches.Where(each => each.Use.Name is not null)
            .Select(each => new NamedWay(each.Use.Name!, each.Use.Drive ? each.Use.SpeedMps : 0, each.Path)),
        street => street.Path.Points);

    public string? Of(Junction junction)
    {
        var names = junction.Stops.Exists(stop => stop.Names.Count > 0)
            ? junction.Stops.SelectMany(stop => stop.Names.Take(1)).Order(StringComparer.Ordinal)
            : StreetsAt(junction);
        return string.Join(" / ", names.Distinct().Take(2)) is { Length: > 0 } name ? name : null;
    }

    /// <summary>The fastest first.</summary>
    public IEnumerable<string> StreetsAt(Junction junction)
    {
        var reachM = junction.SpreadM + SlackM;
        return streets.Near(reachM, junction.Position)
            .Where(street => street.Path.Project(junction.Position).OffM <= reachM)
            .OrderByDescending(street => street.SpeedMps).ThenBy(street => street.Name, StringComparer.Ordinal)
            .Select(street => street.Name);
    }

    private sealed record NamedWay(string Name, double SpeedMps, Polyline Path);
}
