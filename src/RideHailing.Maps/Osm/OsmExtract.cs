using System.Xml;
using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;
using Point = RideHailing.Core.Campus.Point;

namespace RideHailing.Maps.Osm;

/// <summary>The parts of an OpenStreetMap file that a campus is made from.</summary>
internal sealed class OsmExtract
{
    private const long MaxBytes = 1L << 30;
    private const int MaxNodes = 5_000_000;
    private const string CutItDown = "Cut the campus out first, as with `osmium extract`";

    /// <summary>Each node's longitude (x) and latitude (y).</summary>
    public Dictionary<long, Point> Places { get; } = [];

    /// <summary>The nodes that a shuttle cannot pass.</summary>
    public HashSet<long> Barriers { get; } = [];

    /// <summary>The ways that have a highway tag, by id.</summary>
    public SortedDictionary<long, (long[] Nodes, OsmTags Tags)> Ways { get; } = [];

    /// <summary>Reads XML or PBF, whatever the file is called.</summary>
    /// <exception cref="InvalidDataException">The file is damaged or too large.</exception>
    public static OsmExtract Read(string path, IProgress<double>? progress = null)
    {
        using var file = File.OpenRead(path);
        if (file.Length > MaxBytes)
        {
            throw new InvalidDataException($"{path}: larger than the limit of {MaxBytes >> 20} MiB. {CutItDown}.");
        }

        var extract = new OsmExtract();
        var (nodes, count) = (0L, 0);
        foreach (var element in Elements(file, path))
        {
            extract.Add(element);
            nodes += (element as Way)?.Nodes?.Length ?? 1;
            if (extract.Places.Count > MaxNodes || nodes > 3L * MaxNodes)
            {
                throw new InvalidDataException($"{path}: more than the limit of {MaxNodes} nodes. {CutItDown}.");
            }

            if (++count % 10_000 == 0)
            {
                progress?.Report((double)file.Position / file.Length);
            }
        }

        foreach (var way in JosmDeletions.WaysIn(path))
        {
            extract.Ways.Remove(way);
        }

        return extract;
    }

    private static IEnumerable<OsmGeo> Elements(FileStream file, string path)
    {
        var isPbf = PbfBlocks.StartsHere(file);
        using OsmStreamSource source = isPbf ? new PBFOsmStreamSource(file) : new XmlOsmStreamSource(file);
        if (isPbf)
        {
            PbfBlocks.RequireSound(file, path);
        }

        while (MoveNext(source, path))
        {
            yield return source.Current();
        }
    }

    private static bool MoveNext(OsmStreamSource source, string path)
    {
        try
        {
            return source.MoveNext(ignoreNodes: false, ignoreWays: false, ignoreRelations: true);
        }
        catch (Exception error)
        {
            // OsmSharp has no exception of its own: damage surfaces as whatever it happens to break.
            var cause = error.GetBaseException();
            var line = cause is XmlException { LineNumber: > 0 } xml ? $", line {xml.LineNumber}" : "";
            throw new InvalidDataException(
                $"{path}{line}: not sound OpenStreetMap XML or PBF. Unpack it if it is compressed, or export it again. "
                + cause.Message);
        }
    }

    private static OsmTags Tags(TagsCollectionBase? tags) => new(tags?.Select(tag => (tag.Key, tag.Value)) ?? []);

    private void Add(OsmGeo element)
    {
        if (element is { Visible: false } or { Id: null })
        {
            return;
        }

        if (element is Node { Longitude: { } longitude, Latitude: { } latitude })
        {
            Places[element.Id.Value] = new Point(longitude, latitude);
            if (element.Tags is { Count: > 0 } && TagRules.StopsShuttles(Tags(element.Tags)))
            {
                Barriers.Add(element.Id.Value);
            }
        }
        else if (element is Way { Nodes: { } nodes } && Tags(element.Tags) is var tags && tags["highway"] is not null)
        {
            Ways[element.Id.Value] = (nodes, tags);
        }
    }
}
