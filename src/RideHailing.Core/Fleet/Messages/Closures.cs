using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>The links that an operator has closed. Every node repeats the latest, so none alone holds it.</summary>
/// <param name="Revision">One more with each change.</param>
/// <param name="Links">In order of index; at most <see cref="MaxLinks"/>.</param>
internal sealed record Closures(uint Revision, IReadOnlyList<LinkId> Links)
{
    public const int MaxLinks = 200;

    public static Closures None { get; } = new(0, []);

    private ulong Hash => Links.Aggregate(0UL, (hash, link) => Hashing.Mix(hash ^ (uint)link.Index));

    public bool Supersedes(Closures other) =>
        Revision != other.Revision ? Revision > other.Revision : !ReferenceEquals(this, other) && Hash > other.Hash;
}
