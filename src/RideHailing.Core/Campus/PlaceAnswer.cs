namespace RideHailing.Core.Campus;

/// <summary>What a name turned out to mean.</summary>
/// <param name="Place">The one place that it means, if there is one.</param>
/// <param name="Candidates">Otherwise the best few of those that it may mean.</param>
internal sealed record PlaceAnswer(Place? Place, IReadOnlyList<Place> Candidates)
{
    /// <summary>Why the name is of no use, as the end of a sentence that starts with it.</summary>
    public string Problem => Candidates.Count == 0
        ? "matches no place on the map"
        : "may mean " + string.Join(" or ", Candidates.Select(place => $"{place.Name} (node {place.Node})"));
}
