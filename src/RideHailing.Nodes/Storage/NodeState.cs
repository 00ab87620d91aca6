using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Nodes.Storage;

/// <summary>What a node stores besides evidence.</summary>
internal sealed record NodeState(Authority Authority, Closures Closures, Duty Duty)
{
    public static NodeState None { get; } = new(default, Closures.None, Duty.None);
}
