using OsmSharp;
using OsmSharp.Streams;
using RideHailing.Maps.Tags;
using Point = RideHailing.Core.Campus.Point;

namespace RideHailing.Maps.Osm;

/// <summary>Reads OpenStreetMap's binary form.</summary>
internal static class OsmPbfReader
{
    /// <exception cref="InvalidDataException">The file is damaged or too large.</exception>
    public static OsmFileNotes Read(FileStream file, OsmExtract extract, IProgress<double>? progress)
    {
        var bounds = PbfBlocks.RequireSound(file, extract.Source);
        using var source = new PBFOsmStreamSource(file);
        for (var count = 1; MoveNext(source, extract.Source); count++)
        {
            Add(source.Current(), extract);
            if (count % 10_000 == 0)
            {
                progress?.Report((double)file.Position / file.Length);
            }
        }

        return new OsmFileNotes(bounds);
    }

    private static bool MoveNext(OsmStreamSource source, string path)
    {
        try
        {
            return source.MoveNext(ignoreNodes: false, ignoreWays: false, ignoreRelations: false);
        }
        catch (Exception error)
        {
            // OsmSharp has no exception of its own: damage surfaces as whatever it happens to break.
            throw new InvalidDataException(
                $"{path}: not sound OpenStreetMap PBF. Export it again. {error.GetBaseException().Message}");
        }
    }

    private static void Add(OsmGeo element, OsmExtract extract)
    {
        if (element is not { Visible: not false, Id: { } id })
        {
            return;
        }

        extract.Require(element.Tags is not { Count: > OsmExtract.MaxTagsEach }, OsmExtract.MaxTagsEach, "tags");
        var tags = element.Tags is { Count: > 0 } stated
            ? new OsmTags(stated.Select(tag => (tag.Key, tag.Value)))
            : OsmTags.None;
        switch (element)
        {
            case Node { Longitude: { } longitude, Latitude: { } latitude }:
                extract.AddNode(id, new Point(longitude, latitude), tags);
                break;
            case Way { Nodes: { } nodes }:
                extract.AddWay(new OsmWay(id, nodes, tags));
                break;
            case Relation { Members: { } members }:
                var kept = members.Where(member => member.Type != OsmGeoType.Relation).Select(member =>
                    new OsmRelation.Member(
                        member.Type == OsmGeoType.Way, member.Id, member.Role?.Trim().ToLowerInvariant() ?? ""));
                extract.AddRelation(new OsmRelation(id, [.. kept], tags));
                break;
        }
    }
}
