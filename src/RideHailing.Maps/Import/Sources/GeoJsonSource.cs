using System.Text.Json;
using RideHailing.Core.Campus;
using RideHailing.Maps.Frames;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Import.Layout;
using RideHailing.Maps.Osm;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Sources;

/// <summary>Reads GeoJSON as nodes, ways and relations. Properties are tags, and a position is a node.</summary>
/// <param name="collection">The file.</param>
/// <param name="extract">Where its features go.</param>
/// <param name="ledger">Where what was dropped or assumed goes.</param>
internal sealed class GeoJsonSource(FeatureCollection collection, OsmExtract extract, ImportLedger ledger)
{
    private static readonly string[] OsmIdKeys = ["@id", "osm_id", "osm_way_id", "osmid", "full_id"];
    private static readonly string[] OtherLineKeys = ["barrier", "waterway", "railway", "natural", "power", "building"];

    private readonly Dictionary<string, (OsmTags Tags, List<OsmRelation.Member> Members)> restrictions = [];

    /// <param name="crsName">The coordinate system, in place of any that the file names.</param>
    /// <exception cref="InvalidDataException">Its positions cannot be placed on the Earth.</exception>
    public OsmFileNotes Read(string? crsName)
    {
        var isFromOsm = collection.Features.Any(HasOsmId)
            || $"{collection.Root.Member("generator")}{collection.Root.Member("copyright")}"
                .Contains("overpass", StringComparison.OrdinalIgnoreCase);
        extract.NeedsCredit |= isFromOsm;
        var crs = CrsOf(crsName ?? collection.CrsName, isFromOsm);
        if (crs.Datum is not null)
        {
            ledger.Add($"Assumed: {crs.Datum} is WGS 84, though they may be 2 m apart", 0);
        }

        // Where some lines have a highway tag, the rest are fences and streams; where none has, all are roads.
        var areRoads = !isFromOsm && collection.Features.Where(feature => feature.IsLine)
            .All(line => AttributeTags.Of(line)[0]["highway"] is null);
        var assumed = 0;
        foreach (var feature in collection.Features)
        {
            var tags = AttributeTags.Of(feature);
            if (feature.IsLine && tags[0]["highway"] is null && !OtherLineKeys.Any(tags[0].Has)
                && (areRoads || tags[0]["access"] is "both" or "shuttles" or "walkers"))
            {
                var highway = tags[0]["access"] == "walkers" ? "footway" : "service";
                tags = tags.ConvertAll(each => new OsmTags(each.All.Append(("highway", highway))));
                assumed++;
            }

            Add(feature, tags, crs, isDrawn: !HasOsmId(feature));
        }

        foreach (var (id, (tags, members)) in restrictions)
        {
            var number = long.TryParse(id, out var own) ? own : extract.MakeUpId();
            extract.AddRelation(new OsmRelation(number, members, tags));
        }

        if (isFromOsm && restrictions.Count == 0 && collection.Features.Any(feature => feature.IsLine))
        {
            ledger.Add("Assumed: no turn restrictions, which most GeoJSON leaves out", 0);
        }

        if (areRoads && assumed > 0)
        {
            ledger.Warn(
                $"{collection.Source}: no line has a highway property, so each is taken as a service road unless its "
                + "access is walkers. Give paths and steps a highway of footway and steps.");
        }

        return new OsmFileNotes(Bounds(crs), collection.Root.Member("remark")?.ToString());
    }

    private static bool HasOsmId(Feature feature) =>
        OsmIdKeys.Any(key => feature.Properties.Member(key) is not null)
        || feature.Own("id")?.ToString().Split('/') is ["node" or "way" or "relation", _];

    private GeoBox? Bounds(SourceCrs crs) =>
        crs == SourceCrs.Degrees
        && collection.Root.Member("bbox") is { ValueKind: JsonValueKind.Array } box && box.GetArrayLength() == 4
            ? GeoBox.Of(box[0].Number(), box[1].Number(), box[2].Number(), box[3].Number())
            : null;

    private SourceCrs CrsOf(string? name, bool isFromOsm)
    {
        const string Mend = "Save it as EPSG:4326, as with `ogr2ogr -t_srs EPSG:4326 new.geojson old.geojson`";
        if (name is not null)
        {
            return SourceCrs.Named(name) ?? throw collection.Refusal(
                $"its coordinate system, {Spelling.Excerpt(name)}, is not read. {Mend}");
        }

        var box = GeoBox.Around([.. collection.Features.SelectMany(feature => feature.Points)]);
        var span = box is null ? default : box.High - box.Low;
        return box is null || (box.Corners.All(MapFrame.IsOnEarth)
            && (isFromOsm || Math.Max(span.X, span.Y) < FeatureCollection.WidestInDegrees))
            ? SourceCrs.Degrees
            : throw collection.Refusal(
                "it is not in longitude and latitude, in that order, and it names no coordinate system. Name one, as "
                + $"in --crs EPSG:32632. {Mend}");
    }

    private void Add(Feature feature, List<OsmTags> tags, SourceCrs crs, bool isDrawn)
    {
        if (tags[0]["type"] == "restriction")
        {
            // GDAL keeps a restriction's shapes and not their roles, so it is passed on to be reported.
            restrictions.TryAdd(tags[0].First(OsmIdKeys)?.Split('/')[^1] ?? feature.Place, (tags[0], []));
            return;
        }

        long NodeAt(Point point) => extract.NodeAt(crs.ToDegrees(point) ?? throw feature.Refusal(
            $"[{point.X}, {point.Y}] is nowhere in the file's coordinate system. Correct it, or give --crs"));
        var parts = feature.Parts().ConvertAll(part => part.Select(NodeAt).ToArray());
        var isArea = feature.Shape is "polygon" or "multipolygon";
        var members = new List<OsmRelation.Member>();
        if (feature.Shape is "point" or "multipoint")
        {
            foreach (var node in parts.SelectMany(part => part))
            {
                // Two shops may share a position, and each needs a node of its own.
                var id = tags[0].Name is not null && extract.NodeTags.ContainsKey(node) ? extract.MakeUpId() : node;
                extract.AddNode(id, extract.Positions[node], tags[0]);
                extract.DrawnNodes.UnionWith(isDrawn && tags[0].Keys.Count > 0 ? [id] : []);
                members.Add(new OsmRelation.Member(IsWay: false, node, ""));
            }
        }
        else if (feature.IsLine || isArea)
        {
            var isRelation = isArea && parts.Count > 1;
            foreach (var nodes in parts)
            {
                var way = new OsmWay(extract.MakeUpId(), nodes, isRelation ? OsmTags.None : OfRing(tags[0], isArea))
                {
                    JoinedTags = tags[1..],
                    IsDrawn = isDrawn,
                };
                extract.AddWay(way);
                members.Add(new OsmRelation.Member(IsWay: true, way.Id, ""));
            }

            if (isRelation)
            {
                var area = new OsmTags(OfRing(tags[0], isArea).All.Append(("type", "multipolygon")));
                extract.AddRelation(new OsmRelation(extract.MakeUpId(), members, area) { IsDrawn = isDrawn });
            }
            else if (feature.IsLine && isDrawn && tags[0].First([.. OtherLineKeys, "highway"]) is null)
            {
                ledger.Doubt(
                    "Lines with no highway property are dropped", feature.Place, "Give one to each road and path");
            }
        }
        else
        {
            ledger.Add("Dropped: features that are no point, line or polygon", 0);
        }

        AddToRestrictions(feature, members);
    }

    /// <summary>Exporters turn a polygon's rings to suit themselves, so a ring's direction means nothing.</summary>
    private static OsmTags OfRing(OsmTags tags, bool isArea) =>
        isArea && tags["highway"] is not null ? WayLayout.AsRing(tags) : tags;

    /// <summary>Overpass Turbo lists, on each feature, the relations that it belongs to.</summary>
    private void AddToRestrictions(Feature feature, List<OsmRelation.Member> members)
    {
        if (feature.Properties.Member("@relations") is not { ValueKind: JsonValueKind.Array } relations)
        {
            return;
        }

        foreach (var relation in relations.EnumerateArray())
        {
            var stated = relation.Member("reltags")?.Members().Take(OsmExtract.MaxTagsEach) ?? [];
            var tags = new OsmTags(stated.Select(tag => (tag.Name, tag.Value.ToString())));
            if (new OsmRelation(0, [], tags).IsRestriction && relation.Member("rel")?.ToString() is { } id)
            {
                var role = relation.Member("role")?.ToString().ToLowerInvariant() ?? "";
                restrictions.TryAdd(id, (tags, []));
                restrictions[id].Members.AddRange(members.Select(member => member with { Role = role }));
            }
        }
    }
}
