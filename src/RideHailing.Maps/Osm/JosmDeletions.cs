using System.Xml;

namespace RideHailing.Maps.Osm;

/// <summary>The JOSM editor saves a deleted way with <c>action="delete"</c>, which OsmSharp does not read.</summary>
internal static class JosmDeletions
{
    public static HashSet<long> WaysIn(string path)
    {
        var deleted = new HashSet<long>();
        try
        {
            using var text = new StreamReader(path);
            using var xml = XmlReader.Create(text, new XmlReaderSettings { CheckCharacters = false });
            while (xml.ReadToFollowing("way"))
            {
                if (xml["action"] == "delete" && long.TryParse(xml["id"], out var id))
                {
                    deleted.Add(id);
                }
            }
        }
        catch (XmlException)
        {
            // It is PBF, which has no such mark, since OsmSharp has already refused XML that is damaged.
        }

        return deleted;
    }
}
