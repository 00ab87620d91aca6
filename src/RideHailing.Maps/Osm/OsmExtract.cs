using RideHailing.Core.Campus;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Osm;

/// <summary>What a campus is made from, in OpenStreetMap's terms, whatever form its files had.</summary>
internal sealed class OsmExtract
{
    /// <summary>Far above any id of OpenStreetMap's own.</summary>
    public const long FirstMadeUpId = 1L << 50;

    public const string CutItDown = "Cut the campus out first, as with `osmium extract`";
    public const int MaxTagsEach = 2000;
    public const int MaxNodesEach = 1_000_000;

    private const int MaxNodes = 5_000_000;
    private const int MaxWays = 1_500_000;
    private const int MaxReferences = 15_000_000;
    private const long MaxTagBytes = 200 << 20;

    private static readonly OsmTags PlainBuilding = new([("building", "yes")]);

    private readonly Dictionary<long, long[]> outlines = [];
    private readonly HashSet<string> words = [];
    private long nextId = FirstMadeUpId;
    private long references;
    private long tagBytes;

    /// <summary>The file that is being read, for messages.</summary>
    public string Source { get; set; } = "";

    /// <summary>Each node's longitude (x) and latitude (y), to seven decimals as in OpenStreetMap.</summary>
    public Dictionary<long, Point> Positions { get; } = [];

    public Dictionary<long, OsmTags> NodeTags { get; } = [];

    /// <summary>The tagged nodes that were drawn in a GIS or listed in a table.</summary>
    public HashSet<long> DrawnNodes { get; } = [];

    /// <summary>The ways that are roads, paths, barriers, places or scenery.</summary>
    public Dictionary<long, OsmWay> Ways { get; } = [];

    public Dictionary<long, OsmRelation> Relations { get; } = [];

    /// <summary>Whether any of it is OpenStreetMap's, and so needs its credit.</summary>
    public bool NeedsCredit { get; set; }

    /// <summary>How many nodes were given a second position.</summary>
    public int MovedNodes { get; private set; }

    public long MakeUpId() => nextId++;

    /// <summary>The node that stands for a position, in a form that has no nodes of its own.</summary>
    public long NodeAt(Point degrees)
    {
        var east = (long)Math.Round((Math.Clamp(degrees.X, -180, 180) + 180) * 1e7);
        var north = (long)Math.Round((Math.Clamp(degrees.Y, -90, 90) + 90) * 1e7);
        var id = long.MinValue + ((east << 31) | north);
        if (!Positions.ContainsKey(id))
        {
            AddNode(id, degrees, OsmTags.None);
        }

        return id;
    }

    /// <summary>The nodes of any way that was read, tagged or not.</summary>
    public long[]? NodesOf(long way) => outlines.GetValueOrDefault(way);

    /// <summary>Overpass lists an element again without its tags, so an empty repeat loses nothing.</summary>
    public void AddNode(long id, Point degrees, OsmTags tags)
    {
        var rounded = new Point(Math.Round(degrees.X, 7), Math.Round(degrees.Y, 7));
        MovedNodes += Positions.TryGetValue(id, out var before) && before != rounded ? 1 : 0;
        Positions[id] = rounded;
        Require(Positions.Count <= MaxNodes, MaxNodes, "nodes");
        if (tags.Keys.Count > 0)
        {
            NodeTags[id] = Kept(NodeTags.TryGetValue(id, out var earlier) ? earlier.All.Concat(tags.All) : tags.All);
        }
    }

    /// <inheritdoc cref="AddNode"/>
    public void AddWay(OsmWay way)
    {
        references += way.Nodes.Length;
        Require(references <= MaxReferences, MaxReferences, "nodes of ways");
        Require(outlines.Count < MaxWays, MaxWays, "ways");
        var nodes = way.Nodes.Length > 0 ? way.Nodes : NodesOf(way.Id) ?? [];
        outlines[way.Id] = nodes;
        if (Useful(way.Tags, way.IsDrawn) is { } tags)
        {
            tagBytes += way.JoinedTags.Sum(joined => 100 + (16L * joined.Keys.Count));
            Ways[way.Id] = way with { Tags = tags, Nodes = nodes };
        }
        else if (Ways.TryGetValue(way.Id, out var known))
        {
            Ways[way.Id] = known with { Nodes = nodes };
        }
    }

    public void AddRelation(OsmRelation relation)
    {
        var tags = relation.IsRestriction ? Kept(relation.Tags.All)
            : relation.IsArea ? Useful(relation.Tags, relation.IsDrawn)
            : null;
        if (tags is not null)
        {
            references += 8L * relation.Members.Count;
            Require(references <= MaxReferences, MaxReferences, "nodes of ways");
            Relations[relation.Id] = relation with { Tags = tags };
        }
    }

    public void Require(bool isWithin, long limit, string what)
    {
        if (!isWithin)
        {
            throw new InvalidDataException($"{Source}: more than the limit of {limit} {what}. {CutItDown}.");
        }
    }

    /// <summary>The tags to keep, or null. All the nameless buildings of a city share one set.</summary>
    private OsmTags? Useful(OsmTags tags, bool isDrawn)
    {
        if (tags.Keys.Count == 0)
        {
            return null;
        }

        var isPlace = PlaceRules.KindOf(tags, isDrawn) is { } kind
            && (kind == PlaceKind.Stop || PlaceRules.NamesOf(tags).Count > 0);
        if (isPlace || tags.First("highway", "barrier") is not null)
        {
            return Kept(tags.All);
        }

        return PlaceRules.SceneryOf(tags) switch
        {
            null => null,
            SceneryKind.Building when tags["type"] is null => PlainBuilding,
            _ => Kept(tags.All),
        };
    }

    private OsmTags Kept(IEnumerable<(string Key, string Value)> tags)
    {
        var kept = new OsmTags(tags.Select(tag => (Shared(tag.Key), Shared(tag.Value))));
        tagBytes += 120 + (16L * kept.Keys.Count);
        Require(tagBytes <= MaxTagBytes, MaxTagBytes >> 20, "MiB of tags");
        Require(kept.Keys.Count <= MaxTagsEach, MaxTagsEach, "tags on one element");
        return kept;
    }

    private string Shared(string word)
    {
        if (words.TryGetValue(word, out var known))
        {
            return known;
        }

        tagBytes += 60 + (2L * word.Length);
        words.Add(word);
        return word;
    }
}
