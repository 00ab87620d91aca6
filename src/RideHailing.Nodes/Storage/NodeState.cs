using RideHailing.Core.Calls;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Nodes.Storage;

/// <summary>What a node stores besides evidence.</summary>
internal sealed record NodeState(Authority Authority, Closures Closures, Duty Duty)
{
    public static NodeState None { get; } = new(default, Closures.None, Duty.None);

    /// <summary>A coordinator's book of calls. A shuttle's own are in its itinerary.</summary>
    public IReadOnlyList<CallRecord> Calls { get; init; } = [];

    public bool Equals(NodeState? other) => other is not null
        && (Authority, Closures, Duty) == (other.Authority, other.Closures, other.Duty)
        && (ReferenceEquals(Calls, other.Calls) || Calls.Count + other.Calls.Count == 0);

    public override int GetHashCode() => Authority.GetHashCode();
}
