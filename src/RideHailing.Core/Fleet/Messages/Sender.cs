namespace RideHailing.Core.Fleet.Messages;

/// <summary>One run of one shuttle or coordinator.</summary>
/// <param name="Name">Unique in the fleet.</param>
/// <param name="Run">Different each time the node starts.</param>
/// <param name="Map">The fingerprint of its campus. Node and link indices mean nothing under another.</param>
internal sealed record Sender(string Name, ulong Run, ulong Map)
{
    /// <summary>Stands for the name and the run in cells of evidence.</summary>
    public uint Source { get; } = (uint)Hashing.Of(Name, Run);
}
