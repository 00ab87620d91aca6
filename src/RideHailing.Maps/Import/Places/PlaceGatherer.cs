using NetTopologySuite.Geometries.Utilities;
using RideHailing.Core.Campus;
using RideHailing.Maps.Edits;
using RideHailing.Maps.Import.Layout;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Places;

/// <summary>Finds the places of an extract, and applies the operator's own places and names.</summary>
internal sealed class PlaceGatherer(WayLayout layout, ImportLedger ledger)
{
    private const int MostPlaces = 50_000;
    private const int MostDoors = 24;

    /// <summary>A whole campus may be one amenity, and to reach its fence is not to arrive.</summary>
    private const double LongestOutlineM = 1500;

    private readonly List<PlaceSite> sites = [];
    private readonly Dictionary<long, string?> buildingsByEntrance = [];

    /// <summary>Kind by kind, the largest first, which is the order in which maps find room for their names.</summary>
    /// <exception cref="InvalidDataException">An edit names no place, or there are too many.</exception>
    public List<PlaceSite> Gather(OperatorEdits edits)
    {
        foreach (var shape in SourceShape.AllOf(layout.Extract))
        {
            AddShape(shape);
        }

        foreach (var (node, tags) in layout.Extract.NodeTags)
        {
            AddNode(node, tags);
        }

        sites.AddRange(edits.Additions.Select(edit => new PlaceSite(
            edit.Names,
            edit.Kind,
            layout.Frame.ToMetres(edit.Degrees)
                ?? throw OperatorEdits.Refusal(edit.Where, "it is far from the map. Write the latitude first"))
        {
            Edit = edit,
        }));
        foreach (var naming in edits.Names)
        {
            Rename(naming);
        }

        return
        [
            .. sites.OrderBy(site => site.Kind).ThenByDescending(site => site.OutlineM)
                .ThenBy(site => site.Names is [var name, ..] ? name : "", StringComparer.Ordinal)
                .ThenBy(site => (site.Position.X, site.Position.Y, -site.Names.Count)),
        ];
    }

    private void AddShape(SourceShape shape)
    {
        var names = PlaceRules.NamesOf(shape.Tags);
        if (PlaceRules.KindOf(shape.Tags, shape.IsDrawn) is not { } kind
            || (names.Count == 0 && kind != PlaceKind.Stop))
        {
            return;
        }

        var positions = layout.Extract.Positions;
        var nodes = shape.Parts.SelectMany(part => part).Where(positions.ContainsKey).Distinct().ToList();
        if (!nodes.Exists(node => layout.Inside(positions[node]) is not null)
            || shape.Lines(layout.Extract, layout.Frame) is not [_, ..] lines)
        {
            Add(names, kind, shape.Centre is { } centre ? layout.Inside(centre) : null);
            return;
        }

        var area = SourceShape.AreaOf(lines);
        var outline = area.IsEmpty
            ? lines.MaxBy(line => line.Length)!.Normalized()
            : PolygonExtracter.GetPolygons(area).MaxBy(part => part.Area)!.Boundary.GetGeometryN(0);
        var doors = Entrances(nodes, names.FirstOrDefault());
        if (doors.Count == 0 && kind != PlaceKind.Stop
            && (kind == PlaceKind.Building || outline.Length <= LongestOutlineM))
        {
            var path = new Polyline(SourceShape.PointsOf(outline));
            doors.AddRange(Enumerable.Range(0, MostDoors).Select(i => path.At(path.Length * i / MostDoors).Position));
        }

        Add(names, kind, SourceShape.PointsOf((area.IsEmpty ? outline : area).Centroid)[0], doors, outline.Length);
    }

    /// <summary>Where people go into a shape. Its entrances also learn its name.</summary>
    private List<Point> Entrances(List<long> nodes, string? name)
    {
        var tags = layout.Extract.NodeTags;
        var entrances = nodes.FindAll(node => tags.GetValueOrDefault(node)?.Has("entrance") == true);
        foreach (var node in entrances)
        {
            string?[] owners = [name, buildingsByEntrance.GetValueOrDefault(node)];
            buildingsByEntrance[node] = owners.Min(StringComparer.Ordinal);
        }

        return
        [
            .. entrances.Where(node => PlaceRules.IsDoor(tags[node]))
                .Select(node => layout.Frame.ToMetres(layout.Extract.Positions[node])).OfType<Point>()
                .OrderBy(door => (door.X, door.Y)).Take(MostDoors),
        ];
    }

    private void AddNode(long node, OsmTags tags)
    {
        if (PlaceRules.KindOf(tags, layout.Extract.DrawnNodes.Contains(node)) is not { } kind
            || !layout.Extract.Positions.TryGetValue(node, out var degrees))
        {
            return;
        }

        // An entrance's own name, such as North or B, means something only after its building's.
        var names = PlaceRules.NamesOf(tags);
        var own = names.FirstOrDefault() ?? (tags.AsWritten("ref") is { } mark ? $"entrance {mark}" : null);
        if (kind == PlaceKind.Entrance && own is not null && buildingsByEntrance.GetValueOrDefault(node) is { } building
            && !own.Contains(building, StringComparison.OrdinalIgnoreCase))
        {
            names.Insert(0, $"{building}, {own}");
        }

        if (names.Count > 0 || kind == PlaceKind.Stop)
        {
            Add(names, kind, layout.Inside(degrees));
        }
    }

    private void Add(List<string> names, PlaceKind kind, Point? position, List<Point>? doors = null, double roundM = 0)
    {
        if (position is not { } at)
        {
            ledger.Add("Dropped: places outside the area, or with no position", 0);
            return;
        }

        var cut = names.ConvertAll(name => string.Concat(name.EnumerateRunes().Take(PlaceSearch.LongestName / 2)))
            .Select(Spelling.OneLine).Where(name => name.Length > 0).ToList();
        sites.Add(new PlaceSite(cut, kind, at)
        {
            Doors = doors is [_, ..] ? doors : [at],
            OutlineM = Math.Round(roundM),
        });
        layout.Extract.Require(sites.Count <= MostPlaces, MostPlaces, "places");
    }

    private void Rename(OperatorEdits.Naming naming)
    {
        var words = SearchWords.Of(naming.Place);
        var found = sites.Index().Where(each => each.Item.Names.Any(name => SearchWords.Of(name) == words)).ToList();
        if (found.Count == 0)
        {
            var nearest = Spelling.Nearest(naming.Place, sites.SelectMany(site => site.Names.Take(1)));
            throw OperatorEdits.Refusal(
                naming.Where,
                $"no place is called {Spelling.Excerpt(naming.Place)}"
                + (nearest == naming.Place ? "" : $". The nearest name is {Spelling.Excerpt(nearest)}"));
        }

        foreach (var (index, site) in found)
        {
            string[] names = [naming.Name ?? site.Names[0], .. naming.OtherNames, .. site.Names];
            sites[index] = site with { Names = [.. names.Distinct()] };
        }
    }
}
