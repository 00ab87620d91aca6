using RideHailing.Core.Calls;
using RideHailing.Core.Charging;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Storage;

/// <summary>What a node stores besides evidence.</summary>
internal sealed record NodeState(Authority Authority, Closures Closures, Duty Duty)
{
    public static NodeState None { get; } = new(default, Closures.None, Duty.None);

    /// <summary>A coordinator's book of calls. A shuttle's own are in its itinerary.</summary>
    public IReadOnlyList<CallRecord> Calls { get; init; } = [];

    public IReadOnlyList<Directive> Directives { get; init; } = [];

    public BatteryMemory? Battery { get; init; }

    public bool Equals(NodeState? other) => other is not null
        && (Authority, Closures, Duty, Battery) == (other.Authority, other.Closures, other.Duty, other.Battery)
        && (ReferenceEquals(Directives, other.Directives) || Directives.Count + other.Directives.Count == 0)
        && (ReferenceEquals(Calls, other.Calls) || Calls.Count + other.Calls.Count == 0);

    public override int GetHashCode() => Authority.GetHashCode();
}
