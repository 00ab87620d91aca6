using RideHailing.Core.Campus;

namespace RideHailing.Maps.Edits;

/// <summary>What an operator knows better than the source data. It is applied at each import.</summary>
internal sealed record OperatorEdits
{
    /// <summary>Stops, other places, the depot and chargers.</summary>
    public IReadOnlyList<Addition> Additions { get; init; } = [];

    public IReadOnlyList<Naming> Names { get; init; } = [];

    /// <summary>Roads that shuttles may not drive.</summary>
    public IReadOnlyList<Road> Closed { get; init; } = [];

    /// <summary>Ways that shuttles may drive whatever their tags and barriers say.</summary>
    public IReadOnlyList<Road> Opened { get; init; } = [];

    public IReadOnlyList<Road> NoWaiting { get; init; } = [];

    public bool IsEmpty => Additions.Count + Names.Count + Closed.Count + Opened.Count + NoWaiting.Count == 0;

    /// <summary>An edit that finds nothing stops the import, since the closure that it meant would be lost.</summary>
    public static InvalidDataException Refusal(string where, string problem) => new($"{where}: {problem}.");

    /// <param name="Where">The file and the line, for messages.</param>
    /// <param name="Degrees">Its longitude (x) and latitude (y).</param>
    /// <param name="Kind">A stop gets a node of its own.</param>
    /// <param name="Names">Its name and then its other names.</param>
    internal sealed record Addition(string Where, Point Degrees, PlaceKind Kind, IReadOnlyList<string> Names)
    {
        public bool IsDepot { get; init; }

        public int Chargers { get; init; }
    }

    /// <param name="Where">The file and the line, for messages.</param>
    /// <param name="Place">Any whole name that the place has in the source data.</param>
    /// <param name="Name">What to call it instead.</param>
    /// <param name="OtherNames">What else to find it by.</param>
    internal sealed record Naming(string Where, string Place, string? Name, IReadOnlyList<string> OtherNames);

    /// <summary>A road, named by a position on it or else by its name.</summary>
    /// <param name="Where">The file and the line, for messages.</param>
    /// <param name="Degrees">A longitude (x) and latitude (y).</param>
    /// <param name="Street">A whole name.</param>
    internal sealed record Road(string Where, Point? Degrees, string? Street)
    {
        /// <summary>Everything with the street's name, or the one thing that is nearest the position.</summary>
        /// <exception cref="InvalidDataException">There is none.</exception>
        public List<T> Among<T>(
            IEnumerable<T> things, MapFrame frame, double reachM, Func<T, Point, double> offM, Func<T, string?> name)
        {
            var words = SearchWords.Of(Street ?? "");
            List<T> found = Degrees is not { } degrees
                ? [.. things.Where(thing => name(thing) is { } own && SearchWords.Of(own) == words)]
                : frame.ToMetres(degrees) is { } at
                    ? [.. things.Where(thing => offM(thing, at) <= reachM).OrderBy(thing => offM(thing, at)).Take(1)]
                    : [];
            return found.Count > 0 ? found : throw Refusal(Where, Street is null
                ? $"the map has nothing that this applies to within {reachM} m. Write the latitude first"
                : $"the map has no street called {Spelling.Excerpt(Street)}. Write its whole name, or use `at`");
        }
    }
}
