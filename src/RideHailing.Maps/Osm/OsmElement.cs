using RideHailing.Core.Campus;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Osm;

/// <summary>A node, a way or a relation while it is being read from XML or JSON, which hold the same things.</summary>
/// <param name="extract">Where it goes.</param>
/// <param name="type">"node", "way" or "relation".</param>
/// <param name="id">Its id.</param>
internal sealed class OsmElement(OsmExtract extract, string type, long id)
{
    private readonly List<(string Key, string Value)> tags = [];
    private readonly List<long> nodes = [];
    private readonly List<OsmRelation.Member> members = [];
    private readonly List<long> memberNodes = [];

    /// <summary>A node's longitude (x) and latitude (y), or the centre that Overpass gives of anything else.</summary>
    public Point? Position { get; set; }

    public void AddTag(string? key, string? value)
    {
        tags.Add((key ?? "", value ?? ""));
        extract.Require(tags.Count <= OsmExtract.MaxTagsEach, OsmExtract.MaxTagsEach, "tags on one element");
    }

    /// <summary>Adds a node of the way, or of the last member. Overpass gives its id, its position or both.</summary>
    public void AddNode(long? node, Point? degrees)
    {
        if (node is not null && degrees is not null)
        {
            extract.AddNode(node.Value, degrees.Value, OsmTags.None);
        }

        // A node with neither lies beyond the box that was asked for, and leaves a gap.
        var line = type == "way" ? nodes : memberNodes;
        line.Add(node ?? (degrees is { } known ? extract.NodeAt(known) : extract.MakeUpId()));
        extract.Require(line.Count <= OsmExtract.MaxNodesEach, OsmExtract.MaxNodesEach, "nodes in one way");
    }

    public void AddMember(string? memberType, long? member, string? role, Point? degrees)
    {
        EndMember();
        if (memberType is "way" or "node" && member is { } known)
        {
            var isWay = memberType == "way";
            known = !isWay && degrees is { } at && !extract.Positions.ContainsKey(known) ? extract.NodeAt(at) : known;
            members.Add(new OsmRelation.Member(isWay, known, role?.Trim().ToLowerInvariant() ?? ""));
            extract.Require(members.Count <= OsmExtract.MaxNodesEach, OsmExtract.MaxNodesEach, "members");
        }
    }

    /// <summary>Puts it into the extract, and gives its tags.</summary>
    public OsmTags End()
    {
        EndMember();
        var all = tags.Count == 0 ? OsmTags.None : new OsmTags(tags);
        switch (type)
        {
            case "node" when Position is { } degrees:
                extract.AddNode(id, degrees, all);
                break;
            case "way":
                extract.AddWay(new OsmWay(id, [.. nodes], all) { Centre = Position });
                break;
            case "relation":
                extract.AddRelation(new OsmRelation(id, members, all) { Centre = Position });
                break;
        }

        return all;
    }

    private void EndMember()
    {
        if (memberNodes.Count > 0 && members is [.., { IsWay: true } way] && extract.NodesOf(way.Id) is null or [])
        {
            extract.AddWay(new OsmWay(way.Id, [.. memberNodes], OsmTags.None));
        }

        memberNodes.Clear();
    }
}
