namespace RideHailing.Core.Sensing;

/// <summary>
/// Why someone whom a tracker reported was not counted. Of several that held at different moments, the last in this
/// list stands, since it says the most. In snake case the names are keys of <c>replay --json</c>.
/// </summary>
internal enum UncountedReason
{
    /// <summary>Their place on the map or their moment was not known.</summary>
    Unplaced,

    /// <summary>The tracker was less sure of them than the settings ask.</summary>
    TooUnsure,

    OutsideFootprint,

    /// <summary>They were gone before their motion could be judged.</summary>
    TooBrief,

    Standing,

    /// <summary>They walked outside every link's corridor.</summary>
    OnNoLink,

    Crossing,

    /// <summary>They walked along a stretch that gave no window, so leaving them out lowers no rate.</summary>
    LinkPartlySeen,

    TooFast,

    /// <summary>There were more people than can be followed, or than a cell of evidence holds.</summary>
    OverLimit,
}
