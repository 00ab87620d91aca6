using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>A part of a route that navigation could not drive.</summary>
/// <param name="Link">The link that it could not pass, or not turn into.</param>
/// <param name="TurnFrom">Set where the trouble is at the junction, so that the link itself may be sound.</param>
/// <param name="Seen">Whether an obstacle was seen there. Otherwise the fault may be this shuttle's own.</param>
internal sealed record Blockage(Link Link, Link? TurnFrom, bool Seen)
{
    public Turn? Turn => TurnFrom is null ? null : new Turn(TurnFrom, Link);

    /// <summary>Whether the whole fleet is to avoid the link, and not this shuttle alone.</summary>
    public bool IsShared => Seen && TurnFrom is null;
}
