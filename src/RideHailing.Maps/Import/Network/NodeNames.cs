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

    /// <summary>The road that runs along most of a stretch. Two carriageways may have been joined into it.</summary>
    public string? StreetOf(Stretch stretch)
    {
        const double ReachM = 12;
        bool RunsAlong(NamedWay street, Pose at) => street.Path.Project(at.Position) is { OffM: <= ReachM } nearest
            && Math.Abs(Math.Sin(street.Path.At(nearest.AlongM).Yaw - at.Yaw)) < 0.5;
        var names = stretch.Samples.Select(at => streets.Near(ReachM, at.Position)
            .Where(street => street.SpeedMps > 0 && RunsAlong(street, at))
            .OrderBy(street => street.Path.Project(at.Position).OffM)
            .ThenBy(street => street.Name, StringComparer.Ordinal)
            .FirstOrDefault()?.Name).ToList();
        var name = names.OfType<string>().Order(StringComparer.Ordinal).CountBy(each => each)
            .FirstOrDefault(each => 2 * each.Value > names.Count).Key;
        return name?.Length <= PlaceSearch.LongestName ? name : null;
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
