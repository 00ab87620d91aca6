namespace RideHailing.Core.Evidence;

/// <summary>What a cell of evidence is about. The numbers are part of the fleet's messages and stored state.</summary>
internal enum CellKind : byte
{
    /// <summary>The subject is a link: the walkers who entered it, and the window of entry times covered.</summary>
    Link = 0,

    /// <summary>
    /// The subject is a node: the window in which a customer who arrived there would have met a free shuttle, and
    /// the walkers who left it on foot in that window.
    /// </summary>
    Kerb = 1,

    /// <summary>
    /// The subject is the link that riders would have walked first, so its start is where they were picked up.
    /// The count is of riders, and there is no window.
    /// </summary>
    Ride = 2,
}
