using System.Text.Json;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Maps.GeoJson;

/// <summary>Turns the features of a Nav2 route graph into a campus.</summary>
/// <param name="collection">The file.</param>
/// <param name="toMetres">Takes a position in the file to the map frame.</param>
internal sealed class RouteGraphReader(FeatureCollection collection, Func<Point, Point> toMetres)
{
    /// <summary>Leaves room for UTM and web Mercator coordinates.</summary>
    public const double FarthestM = 3e7;
    public const double FastestMps = 70;
    public const double WidestM = 200;

    private const double LongestLinkM = 20_000;
    private const double LongestInAllM = 2e7;
    private const double LineEndSlackM = 5;
    private const int MostChargers = 1000;
    private const int MostWarnings = 50;

    private readonly Dictionary<int, Node> nodes = [];
    private readonly Dictionary<(int, int), LinkSpec> links = [];
    private readonly List<string> warnings = [];
    private int unlistedWarnings;
    private double totalLengthM;

    public CampusFile Read()
    {
        foreach (var feature in collection.Features.OrderByDescending(feature => feature.IsPoint))
        {
            if (feature.IsPoint)
            {
                AddNode(feature);
            }
            else if (feature.IsLine || feature.Own("startid") is not null)
            {
                AddLink(feature);
            }
            else
            {
                Warn(feature, "neither a Point nor a line, so it is skipped");
            }
        }

        if (Math.Max(nodes.Count, links.Count) > Cell.MaxSubjects)
        {
            throw collection.Refusal($"more than the limit of {Cell.MaxSubjects} nodes or links. Cut the map down");
        }

        if (links.Count == 0)
        {
            throw collection.Refusal("it has no links. Add lines with a \"startid\" and an \"endid\" between Points");
        }

        WarnOfRepeatedIds();
        WarnOfIdleBans();
        var header = new HeaderReader(collection.Header, problem => Warn($"{collection.Source}: {problem}."));
        var campus = new CampusGraph(nodes.Values, links.Values)
        {
            Places = header.Places(nodes),
            Scenery = header.Scenery(),
            Credit = header.Credit,
        };
        if (unlistedWarnings > 0)
        {
            warnings.Add($"{collection.Source}: {unlistedWarnings} more warnings are not listed.");
        }

        return new CampusFile(campus, warnings) { Header = header.Header() };
    }

    private static T Choice<T>(Feature feature, string key, T absent, params (string Word, T Value)[] choices)
    {
        if (feature.Setting(key)?.ToString().Trim() is not { Length: > 0 } word)
        {
            return absent;
        }

        var found = Array.FindIndex(choices, choice => choice.Word.Equals(word, StringComparison.OrdinalIgnoreCase));
        var allowed = string.Join(", ", choices.Select(choice => choice.Word));
        return found >= 0
            ? choices[found].Value
            : throw feature.Refusal($"\"{key}\" is {Spelling.Excerpt(word)}. Write one of {allowed}");
    }

    private static bool Flag(Feature feature, string key, bool absent) =>
        Choice(feature, key, absent, ("true", true), ("false", false), ("1", true), ("0", false));

    private static int Chargers(Feature feature) => feature.Setting(MapKeys.Chargers) switch
    {
        null => 0,
        { } value when value.Number() is { } count and >= 0 and <= MostChargers && double.IsInteger(count) =>
            (int)count,
        _ => throw feature.Refusal($"\"{MapKeys.Chargers}\" must be a whole number from 0 to {MostChargers}"),
    };

    private static double Measure(Feature feature, string key, double absent, double most, string unit)
    {
        if (feature.Setting(key) is not { } value)
        {
            return absent;
        }

        // To Nav2, a speed limit of zero means that there is none.
        return value.Number() switch
        {
            0 when key == MapKeys.Speed => absent,
            >= 0.01 and var number when number <= most => number,
            _ => throw feature.Refusal(
                $"\"{key}\" is {Spelling.Excerpt(value.GetRawText())}. Write a number from 0.01 to {most} ({unit})"),
        };
    }

    private void AddNode(Feature feature)
    {
        if (Positions(feature) is not [var position])
        {
            throw feature.Refusal("a Point needs \"coordinates\": [x, y]");
        }

        var node = new Node(feature.Id("id"), position)
        {
            Name = feature.Setting(MapKeys.Name)?.ToString().Trim() is { Length: > 0 } name ? name : null,
            MayWait = Flag(feature, MapKeys.MayWait, absent: true),
            TurningPlace = Flag(feature, MapKeys.TurningPlace, absent: false),
            IsDepot = Flag(feature, MapKeys.Depot, absent: false),
            Chargers = Chargers(feature),
        };
        if (!nodes.TryAdd(node.MapId, node) && nodes[node.MapId] != node)
        {
            throw feature.Refusal("another node has this id. Give each its own");
        }

        if (feature.Own("frame")?.ToString() is { Length: > 0 } frame
            && !frame.Trim('/').Equals("map", StringComparison.OrdinalIgnoreCase))
        {
            Warn(feature, $"its frame is {Spelling.Excerpt(frame)}, but positions are always read in the map frame");
        }

        WarnOfMisspeltKeys(feature, MapKeys.MayWait, MapKeys.TurningPlace, MapKeys.Chargers);
    }

    private void AddLink(Feature feature)
    {
        if (nodes.Count == 0)
        {
            throw collection.Refusal(
                $"it has no nodes. Make a map of its lines with `ridehail map import {collection.Source} -o FILE`, or "
                + "add a Point with an \"id\" at each end of each line");
        }

        var (from, to) = (End(feature, "startid"), End(feature, "endid"));
        var link = new LinkSpec(from.MapId, to.MapId);
        link = link with
        {
            Bends = Bends(feature, from.Position, to.Position),
            SpeedMps = Measure(feature, MapKeys.Speed, link.SpeedMps, FastestMps, "metres a second"),
            WidthM = Measure(feature, MapKeys.Width, link.WidthM, WidestM, "metres"),
            Access = Choice(feature, MapKeys.Access, link.Access, [.. Enum.GetValues<LinkAccess>().Select(Spelt)]),
            NoTurnTo = BannedTurns(feature),
            Street = feature.Setting(MapKeys.Street)?.ToString().Trim() is { Length: > 0 } street
                ? street[..Math.Min(street.Length, PlaceSearch.LongestName)]
                : null,
        };
        WarnOfMisspeltKeys(feature, MapKeys.Speed, MapKeys.Width, MapKeys.Access, MapKeys.NoTurnTo);
        RequireSoundLength(feature, new Polyline([from.Position, .. link.Bends, to.Position]).Length);
        if (from.MapId == to.MapId)
        {
            Warn(feature, $"the link starts and ends at node {from.MapId}, so it is skipped. Add a node along it");
        }
        else if (!links.TryAdd((link.From, link.To), link))
        {
            Warn(feature, $"a second link from node {link.From} to {link.To} is skipped. Remove it or add a node");
        }

        static (string, LinkAccess) Spelt(LinkAccess access) => (access.ToString().ToLowerInvariant(), access);
    }

    /// <summary>A list of ids. An attribute table holds it as text, and GDAL may put its length first.</summary>
    private List<int> BannedTurns(Feature feature)
    {
        var text = feature.Setting(MapKeys.NoTurnTo)?.ToString() ?? "";
        var items = text.StartsWith('(') ? text[(text.IndexOf(':') + 1)..] : text;
        var banned = new SortedSet<int>();
        foreach (var item in items.Split([.. "[]()\",; \t\n"], StringSplitOptions.RemoveEmptyEntries))
        {
            if (!double.TryParse(item, out var id) || !double.IsInteger(id) || !nodes.ContainsKey((int)id))
            {
                throw feature.Refusal(
                    $"\"{MapKeys.NoTurnTo}\" holds {Spelling.Excerpt(item)}, and no Point has that id. Write a list "
                    + "of node ids, such as [4, 7]");
            }

            banned.Add((int)id);
        }

        return [.. banned];
    }

    private void WarnOfIdleBans()
    {
        var idle = links.Values.SelectMany(link => link.NoTurnTo
            .Where(next => !links.ContainsKey((link.To, next)))
            .Select(next => $"{link.From} to {link.To} to {next}")).ToList();
        if (idle.Count > 0)
        {
            warnings.Add(
                $"{collection.Source}: {idle.Count} of the banned turns lead onto no link, such as {idle[0]}. "
                + $"\"{MapKeys.NoTurnTo}\" names the node at the far end of the next link.");
        }
    }

    private Node End(Feature feature, string key) =>
        nodes.GetValueOrDefault(feature.Id(key))
        ?? throw feature.Refusal($"\"{key}\" is {feature.Id(key)}, and no Point has that id. Correct it or add one");

    private List<Point> Positions(Feature feature)
    {
        List<Point> points = [.. feature.Points.Select(toMetres)];
        return points.All(point => Math.Abs(point.X) <= FarthestM && Math.Abs(point.Y) <= FarthestM)
            ? points
            : throw feature.Refusal($"it lies over {FarthestM / 1000} km from the origin. Give positions in metres");
    }

    /// <summary>Nav2 ignores a line's coordinates, so graphs hold lines drawn backwards or left behind.</summary>
    private List<Point> Bends(Feature feature, Point from, Point to)
    {
        var line = Positions(feature);
        if (line.Count <= 2)
        {
            return [];
        }

        double Gap() => Math.Max(line[0].DistanceTo(from), line[^1].DistanceTo(to));
        var forwards = Gap();
        line.Reverse();
        if (forwards <= Gap())
        {
            line.Reverse();
        }

        if (Gap() > LineEndSlackM)
        {
            Warn(feature, $"the line ends {Gap():F1} m from its node, so the link is taken as straight. Redraw it");
            return [];
        }

        return line[1..^1];
    }

    private void RequireSoundLength(Feature feature, double lengthM)
    {
        if (lengthM > LongestLinkM)
        {
            throw feature.Refusal(
                $"the link is {lengthM / 1000:F0} km long, and the limit is {LongestLinkM / 1000} km. "
                + "Check that its ends are in metres");
        }

        totalLengthM += lengthM;
        if (totalLengthM > LongestInAllM)
        {
            throw collection.Refusal($"its links pass the limit of {LongestInAllM / 1000} km in all. Cut it down");
        }
    }

    private void WarnOfMisspeltKeys(Feature feature, params string[] known)
    {
        if (feature.Metadata.ValueKind == JsonValueKind.String && feature.Metadata.ToString().Trim().Length > 0)
        {
            Warn(feature, "its \"metadata\" is text that holds no JSON object, so it is not read");
        }

        foreach (var key in feature.Metadata.Members().Select(member => member.Name))
        {
            var nearest = known.FirstOrDefault(word => Math.Abs(word.Length - key.Length) <= 2
                && !word.Equals(key, StringComparison.OrdinalIgnoreCase) && Spelling.Edits(key, word) <= 2);
            if (nearest is not null)
            {
                Warn(feature, $"\"{Spelling.Excerpt(key)}\" is not read. The nearest key is \"{nearest}\"");
            }
        }
    }

    private void WarnOfRepeatedIds()
    {
        var repeated = collection.Features.Select(feature => feature.Own("id")?.Number()).OfType<double>()
            .CountBy(id => id).Where(id => id.Value > 1).Select(id => id.Key).ToList();
        if (repeated.Count > 0)
        {
            var some = string.Join(", ", repeated.Take(5)) + (repeated.Count > 5 ? ", ..." : "");
            warnings.Add(
                $"{collection.Source}: some ids are used twice ({some}). That is harmless here, but Nav2's route "
                + "server wants each node and edge to have its own.");
        }
    }

    private void Warn(Feature feature, string problem) => Warn($"{feature.Place}: {problem}.");

    private void Warn(string warning)
    {
        if (warnings.Count < MostWarnings)
        {
            warnings.Add(warning);
        }
        else
        {
            unlistedWarnings++;
        }
    }
}
