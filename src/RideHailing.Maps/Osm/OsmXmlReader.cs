using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.Osm;

/// <summary>Reads OpenStreetMap XML as the website, Overpass, JOSM and osmium write it.</summary>
internal sealed partial class OsmXmlReader
{
    private const int MaxDepth = 32;

    private readonly XmlReader xml;
    private readonly OsmExtract extract;
    private OsmFileNotes notes = new();
    private OsmElement? element;
    private bool isRemark;

    private OsmXmlReader(XmlReader xml, OsmExtract extract)
    {
        this.xml = xml;
        this.extract = extract;
    }

    /// <exception cref="InvalidDataException">The file is damaged, too large, or another kind of XML.</exception>
    public static OsmFileNotes Read(FileStream file, OsmExtract extract, IProgress<double>? progress)
    {
        try
        {
            using var text = new ShortMarkup(new StreamReader(file, EncodingOf(file)), extract);
            using var xml = XmlReader.Create(text, new XmlReaderSettings { CheckCharacters = false });
            var reader = new OsmXmlReader(xml, extract);
            for (var count = 1; xml.Read(); count++)
            {
                reader.Take();
                if (count % 50_000 == 0)
                {
                    progress?.Report((double)file.Position / file.Length);
                }
            }

            return reader.notes;
        }
        catch (XmlException error)
        {
            throw new InvalidDataException(
                $"{extract.Source}, line {error.LineNumber}: not sound OpenStreetMap XML. Export it again. "
                + string.Concat(error.Message.Take(200)));
        }
    }

    /// <summary>Bytes that are not UTF-8 become U+FFFD, so that a bad name costs a warning and not the map.</summary>
    private static Encoding EncodingOf(FileStream file)
    {
        var start = new byte[120];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        if (TextFile.EncodingOf(start) is not UTF8Encoding and var wide)
        {
            return Encoding.GetEncoding(wide.CodePage);
        }

        var declared = DeclaredEncoding().Match(Encoding.ASCII.GetString(start)).Groups[1].Value;
        return declared.Equals("ISO-8859-1", StringComparison.OrdinalIgnoreCase)
            ? Encoding.Latin1
            : CodePagesEncodingProvider.Instance.GetEncoding(declared) ?? Encoding.UTF8;
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex DeclaredEncoding();

    private void Take()
    {
        if (xml.Depth <= 1 && xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
        {
            if (element?.End()["type"] == "lanelet")
            {
                throw Refusal(
                    "this is a Lanelet2 map, whose ways are the edges of lanes, and it is not read. Import the same "
                    + "area from OpenStreetMap, with the --frame that the Lanelet2 map has");
            }

            element = null;
            isRemark = false;
        }

        if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && isRemark)
        {
            notes = notes with { Remark = xml.Value.Trim() };
        }
        else if (xml.NodeType == XmlNodeType.Element && xml.Depth <= 1)
        {
            Start();
        }
        else if (xml.NodeType == XmlNodeType.Element)
        {
            extract.Require(xml.Depth < MaxDepth, MaxDepth, "levels of nesting");
            Continue();
        }
    }

    private void Start()
    {
        switch (xml.LocalName)
        {
            case not "osm" when xml.Depth == 0:
                throw Refusal($"this is XML about <{Spelling.Excerpt(xml.LocalName)}>, and not OpenStreetMap data");
            case "bounds":
                Bound(GeoBox.Of(Number("minlon"), Number("minlat"), Number("maxlon"), Number("maxlat")));
                break;
            case "bound" when xml["box"]?.Split(',').Select(Parse).ToList() is [var s, var w, var n, var e]:
                Bound(GeoBox.Of(w, s, e, n));
                break;
            case "remark":
                isRemark = true;
                break;

            // JOSM saves what was deleted in it, with a mark.
            case "node" or "way" or "relation" when xml["action"] != "delete" && xml["visible"] != "false":
                element = new OsmElement(extract, xml.LocalName, Id("id") ?? extract.MakeUpId())
                {
                    Position = Position(),
                };
                break;
        }
    }

    private void Continue()
    {
        switch (xml.LocalName)
        {
            case "tag":
                element?.AddTag(xml["k"], xml["v"]);
                break;
            case "nd":
                element?.AddNode(Id("ref"), Position());
                break;
            case "member":
                element?.AddMember(xml["type"], Id("ref"), xml["role"], Position());
                break;
            case "center":
                element?.Position = Position();
                break;
        }
    }

    private void Bound(GeoBox? box) => notes = notes with { Bounds = GeoBox.Hull(notes.Bounds, box) };

    private Point? Position() => Number("lon") is { } east && Number("lat") is { } north ? new(east, north) : null;

    private double? Number(string attribute) => Parse(xml[attribute]);

    private double? Parse(string? text) => string.IsNullOrEmpty(text) ? null
        : double.TryParse(text, NumberStyles.Float, null, out var number) && double.IsFinite(number) ? number
        : throw Refusal($"{Spelling.Excerpt(text)} is not a number of degrees. Write it with a point for the decimals");

    private long? Id(string attribute) => xml[attribute] is not { } text ? null
        : long.TryParse(text, out var id) ? id
        : throw Refusal($"{attribute}=\"{Spelling.Excerpt(text)}\" is not a whole number. Export the file again");

    private InvalidDataException Refusal(string problem) =>
        new($"{extract.Source}, line {((IXmlLineInfo)xml).LineNumber}: {problem}.");

    /// <summary>XmlReader holds a whole tag or text in memory, however long.</summary>
    private sealed class ShortMarkup(TextReader inner, OsmExtract extract) : TextReader
    {
        private const int MaxRun = 1 << 20;

        private int run;

        public override int Read(char[] buffer, int index, int count)
        {
            var read = inner.Read(buffer, index, count);
            var last = buffer.AsSpan(index, read).LastIndexOf('<');
            run = last < 0 ? run + read : read - last;
            extract.Require(run <= MaxRun, MaxRun, "characters in one tag");
            return read;
        }
    }
}
