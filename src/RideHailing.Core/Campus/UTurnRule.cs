namespace RideHailing.Core.Campus;

/// <summary>Where a shuttle may turn round.</summary>
internal enum UTurnRule
{
    Anywhere,

    /// <summary>At dead ends, and at the nodes that the map marks as turning places.</summary>
    TurningPlaces,
}
