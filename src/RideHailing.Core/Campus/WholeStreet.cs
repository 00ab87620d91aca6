namespace RideHailing.Core.Campus;

/// <summary>The links that shuttles may drive along one street, both ways.</summary>
/// <param name="Name">The map's, or else one made from its two ends.</param>
/// <param name="Links">In order of index.</param>
internal sealed record WholeStreet(string Name, IReadOnlyList<LinkId> Links)
{
    /// <summary>The map's streets, in order of name.</summary>
    public static IEnumerable<string> Names(CampusGraph campus) => campus.Links.Where(link => link.Drivable)
        .Select(link => link.Spec.Street).OfType<string>().Distinct().Order(StringComparer.Ordinal);

    /// <summary>Case, accents and punctuation do not matter. Null if no street has the whole name.</summary>
    public static WholeStreet? Named(CampusGraph campus, string name)
    {
        var words = SearchWords.Of(name);
        var names = Names(campus).Where(each => SearchWords.Of(each) == words).ToList();
        return names.Count == 0 ? null : new(
            names[0],
            [.. campus.Links.Where(link => link.Drivable && names.Contains(link.Spec.Street!))
                .Select(link => link.Id)]);
    }

    /// <summary>A street with no name runs from one junction to the next.</summary>
    public static WholeStreet Along(CampusGraph campus, Link link)
    {
        if (link.Spec.Street is { } name && Named(campus, name) is { } named)
        {
            return named;
        }

        IEnumerable<Link> RoadsAt(NodeId node) =>
            campus.Outgoing(node).ToArray().Concat(campus.Incoming(node).ToArray()).Where(each => each.Drivable);
        bool IsPlain(NodeId node) => RoadsAt(node).All(each => each.Spec.Street is null)
            && RoadsAt(node).DistinctBy(each => each.From == node ? each.To : each.From).Count() == 2;
        var links = RoadsAt(link.From).Where(each => each.From == link.To || each.To == link.To).ToList();
        for (var i = 0; i < links.Count; i++)
        {
            links.AddRange([.. new[] { links[i].From, links[i].To }.Where(IsPlain).SelectMany(RoadsAt).Except(links)]);
        }

        // Two streets may join the same two junctions, so the name has a node between them too.
        var nodes = links.SelectMany(each => new[] { each.From, each.To }).Distinct().OrderBy(node => node.Index)
            .ToLookup(IsPlain, node => campus[node].MapId);
        var from = nodes[false].Any() ? $" from node {nodes[false].First()} to node {nodes[false].Last()}" : "";
        var by = nodes[true].Any() ? $" by node {nodes[true].First()}" : "";
        return new($"The street{from}{by}", [.. links.Select(each => each.Id).OrderBy(id => id.Index)]);
    }
}
