using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Rides;

/// <summary>All that a shuttle's itinerary is judged by.</summary>
/// <param name="From">Where the shuttle can first choose its way.</param>
/// <param name="Start">When it is there.</param>
/// <param name="Router">Its routes. They are timed by their links, since a turn's price is not a time.</param>
/// <param name="Rules">Its seats, and how long it stands.</param>
internal sealed record Outlook(Approach From, RosTime Start, Router Router, ServiceRules Rules)
{
    /// <summary>The present, from which waits are priced.</summary>
    public RosTime Now { get; init; } = Start;

    /// <summary>A stop that it is making already, and that must stay the first.</summary>
    public PlannedStop? Pinned { get; init; }

    /// <summary>Null for a shuttle that knows of no battery.</summary>
    public ChargeLimit? Charge { get; init; }
}
