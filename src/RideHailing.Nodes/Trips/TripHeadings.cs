using System.Text.RegularExpressions;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Trips;

/// <summary>What operators and bike-share schemes call the columns of their trips.</summary>
internal static partial class TripHeadings
{
    /// <summary>The rank of a heading such as "start" or "end", which may be a time or a place.</summary>
    public const int Unclear = 100;

    private const string Origin =
        "from|origin|orig|start|starting|pickup|pu|departure|source|boarding|checkout|rental|o";

    private const string Destination =
        "to|destination|dest|end|ending|dropoff|do|arrival|target|alighting|return|d";

    private const string Site = "(station|stop|location|loc|place|point|centroid|kiosk|building|zone)?";
    private const string Part = "(?<part>lat|latitude|lon|lng|long|longitude|x|xm|y|ym|name|node|nodeid|id|)";

    // The moment at which someone asked comes before the moment at which they were picked up.
    private static readonly string[] Events =
    [
        "requested", "request", "hail", "call", "tripstart", "started", "start", "tpeppickup", "lpeppickup",
        "pickup", "departure", "depart", "checkout", "boarding", "trip", "ride", "",
    ];

    private static readonly string[] Moments = ["datetime", "timestamp", "time", "at", "timeofday", "ts"];

    private static readonly (string Name, double Seconds)[] Periods =
    [
        ("min", 60), ("minute", 60), ("h", 3600), ("hr", 3600), ("hour", 3600), ("hourly", 3600), ("day", 86400),
        ("daily", 86400),
    ];

    /// <summary>What a heading may name. Of two headings for one column, that of lower rank is used.</summary>
    public static (TripColumn Column, int Rank)? Recognise(string heading)
    {
        var bare = ColumnNames.Bare(heading);
        if (Counted().IsMatch(bare))
        {
            return (TripColumn.Count, 0);
        }

        return End(bare) ?? When(Zone().Replace(bare, ""));
    }

    /// <summary>Whether it may be the time of a trip's start as well as the place.</summary>
    public static bool IsTimeOrPlace(string heading) =>
        Zone().Replace(ColumnNames.Bare(heading), "") is "start" or "departure" or "pickup";

    public static bool SaysUtc(string heading) =>
        Zone().Match(ColumnNames.Bare(heading)).Value is "utc" or "gmt";

    /// <summary>A station's number is its scheme's own, and only by chance the id of some node.</summary>
    public static bool IsOfStations(string heading) => Foreign().IsMatch(ColumnNames.Bare(heading));

    /// <summary>The time that a heading of counts says that they are for.</summary>
    public static double? PeriodOf(string heading) => Periods
        .Where(period => ColumnNames.Bare(heading) is var bare
            && (bare.EndsWith(period.Name, StringComparison.Ordinal)
                || (period.Name.EndsWith("ly", StringComparison.Ordinal)
                    && bare.StartsWith(period.Name, StringComparison.Ordinal))))
        .Select(period => (double?)period.Seconds).FirstOrDefault();

    private static (TripColumn, int)? End(string bare)
    {
        if (Ends().Match(bare) is not { Success: true } match)
        {
            return null;
        }

        var part = match.Groups["part"].Value;
        var (column, rank) = part switch
        {
            "lat" or "latitude" => (TripColumn.FromLat, 0),
            "lon" or "lng" or "long" or "longitude" => (TripColumn.FromLon, 0),
            "x" or "xm" => (TripColumn.FromX, 0),
            "y" or "ym" => (TripColumn.FromY, 0),
            "node" or "nodeid" => (TripColumn.From, 0),
            "name" => (TripColumn.From, 1),
            "" when IsTimeOrPlace(bare) || bare is "end" or "arrival" or "dropoff" or "return" =>
                (TripColumn.From, Unclear),
            "" => (TripColumn.From, 2),
            _ => (TripColumn.From, 3),
        };
        return (match.Groups["to"].Success ? column + (TripColumn.To - TripColumn.From) : column, rank);
    }

    private static (TripColumn, int)? When(string bare)
    {
        foreach (var (rank, name) in Events.Index())
        {
            var rest = bare.StartsWith(name, StringComparison.Ordinal) ? bare[name.Length..] : null;
            TripColumn? column = rest switch
            {
                "date" => TripColumn.Date,

                // A trip's time is as often how long it took.
                "time" when name is "trip" or "ride" => null,
                "hour" or "hourofday" => TripColumn.Hour,
                "" when name is "requested" or "started" or "tripstart" or "start" or "departure" => TripColumn.Time,
                _ => Moments.Contains(rest) ? TripColumn.Time : null,
            };
            if (column is not null)
            {
                return (column.Value, rank);
            }
        }

        return null;
    }

    [GeneratedRegex(
        $"^(trip)?(({Origin})|(?<to>{Destination})){Site}{Part}(deg)?$|^{Site}{Part}(({Origin})|(?<to>{Destination}))$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Ends();

    [GeneratedRegex(
        "^(hourly|daily|num|numberof|n|total)?(trips|tripcount|count|flow|demand|rate|volume|journeys|rides)$"
        + "|^(trips|count|flow|demand|rate|journeys|rides|riders|customers|people|passengers|)(per|an?)?"
        + "(?<=.)(min|minute|h|hr|hour|day)$")]
    private static partial Regex Counted();

    [GeneratedRegex("(?<=.)(utc|gmt|local|unix|epoch|iso|(?<=time|stamp)m?s)$")]
    private static partial Regex Zone();

    [GeneratedRegex("station|kiosk|zone|location|building")]
    private static partial Regex Foreign();
}
