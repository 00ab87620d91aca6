namespace RideHailing.Core.Campus;

/// <summary>A directed link of one campus.</summary>
/// <param name="Index">The link's place in <see cref="CampusGraph.Links"/>.</param>
public readonly record struct LinkId(int Index);
