namespace RideHailing.Core.Campus;

/// <summary>Finds a campus's places and named nodes from what someone typed. Threads may share it.</summary>
internal sealed class PlaceSearch
{
    /// <summary>Longer text names nothing.</summary>
    public const int LongestName = 200;

    /// <summary>Stops of one name that are this near each other, as across a street, are one destination.</summary>
    private const double SamePlaceM = 100;
    private const int MostOffered = 8;

    private readonly (Place Place, string[] Names)[] entries;

    public PlaceSearch(CampusGraph campus)
    {
        var known = campus.Places.Select(place => (place.Name, place.Node)).ToHashSet();
        entries =
        [
            .. campus.Places.Concat(NamedNodes(campus).Where(node => !known.Contains((node.Name, node.Node))))
                .Select(place => (place, place.OtherNames.Prepend(place.Name).Select(SearchWords.Of).ToArray())),
        ];
    }

    /// <summary>How well a name fits, the best first.</summary>
    private enum Fit
    {
        Name,
        OtherName,
        WholeWords,
        StartsOfWords,
        Inside,
        None,
    }

    /// <summary>Each node that has a name, as a place.</summary>
    public static IEnumerable<Place> NamedNodes(CampusGraph campus) => campus.Nodes
        .Where(node => node.Name is not null)
        .Select(node => new Place(node.Name!, node.Position, node.MapId) { Kind = PlaceKind.Node });

    /// <summary>Everything that matches, the best first.</summary>
    public IEnumerable<Place> Find(string text) => Ranked(text).Select(each => each.Place);

    /// <summary>The one place that the text means. It never guesses between places with different stops.</summary>
    public PlaceAnswer Resolve(string text)
    {
        var ranked = Ranked(text);
        if (ranked is not [var first, ..])
        {
            return new PlaceAnswer(null, []);
        }

        // Part of a name is taken only if no other place fits it at all, though a street that does is passed over.
        var rivals = ranked
            .Where(each => first.Fit >= Fit.WholeWords || each.Fit == first.Fit)
            .Select(each => each.Place)
            .Where(place => place.Kind < PlaceKind.Entrance || place.Kind == first.Place.Kind)
            .Where(place => place.Node != first.Place.Node && !IsSamePlace(place, first.Place))
            .ToList();
        return rivals.Count == 0
            ? new PlaceAnswer(first.Place, [])
            : new PlaceAnswer(null, [.. rivals.Prepend(first.Place).Take(MostOffered)]);
    }

    private static bool IsSamePlace(Place a, Place b) =>
        a.Kind != PlaceKind.Node && a.Name == b.Name && a.Position.DistanceTo(b.Position) <= SamePlaceM;

    private static Fit FitOf(string[] names, string wanted, string[] words) =>
        names[0] == wanted ? Fit.Name : names.Min(name => FitOf(name, wanted, words));

    private static Fit FitOf(string name, string wanted, string[] words)
    {
        var own = name.Split(' ');
        return name == wanted ? Fit.OtherName
            : words.All(own.Contains) ? Fit.WholeWords
            : words.All(word => own.Any(each => each.StartsWith(word, StringComparison.Ordinal))) ? Fit.StartsOfWords
            : string.Concat(own).Contains(string.Concat(words), StringComparison.Ordinal) ? Fit.Inside
            : Fit.None;
    }

    private List<(Place Place, Fit Fit)> Ranked(string text)
    {
        if (text.Length > LongestName || SearchWords.Of(text) is not { Length: > 0 } wanted)
        {
            return [];
        }

        var words = wanted.Split(' ');
        return
        [
            .. entries.Select(entry => (entry.Place, Fit: FitOf(entry.Names, wanted, words)))
                .Where(each => each.Fit != Fit.None)
                .OrderBy(each => each.Fit)
                .ThenBy(each => each.Place.Kind)
                .ThenBy(each => each.Place.Name.Length),
        ];
    }
}
