using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>The standing orders that a node knows of. Every node repeats them, so none alone holds them.</summary>
/// <param name="Sender">The node.</param>
/// <param name="Digest">That of its book.</param>
/// <param name="Directives">All of them after a change or when a peer differs, and otherwise none.</param>
internal sealed record DirectiveBatch(Sender Sender, ulong Digest, IReadOnlyList<Directive> Directives)
    : FleetMessage(Sender);
