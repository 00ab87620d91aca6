using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Nodes.Storage;

/// <summary>A <see cref="NodeState"/> as stored in JSON, with links and nodes by index. Its names are fixed.</summary>
internal sealed record StoredNode(
    uint Term,
    uint Leader,
    uint ClosuresRevision,
    int[] ClosedLinks,
    int? Destination,
    bool InService,
    bool Held,
    bool AwaitsDestination = false)
{
    public static StoredNode Of(NodeState state) => new(
        state.Authority.Term,
        state.Authority.Source,
        state.Closures.Revision,
        [.. state.Closures.Links.Select(link => link.Index)],
        state.Duty.Destination?.Index,
        state.Duty.InService,
        state.Duty.Held,
        state.Duty.AwaitsDestination);

    public NodeState ToState() => new(
        new Authority(Term, Leader),
        new Closures(ClosuresRevision, [.. ClosedLinks.Select(index => new LinkId(index))]),
        new Duty(Destination is { } index ? new NodeId(index) : null, InService, Held, AwaitsDestination));
}
