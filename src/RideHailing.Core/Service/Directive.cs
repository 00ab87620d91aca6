using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Service;

/// <summary>An operator's standing order. Of two about one thing the later holds, on every node.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Name">The shuttle or the street.</param>
/// <param name="Stamp">Greater than that of any order which its coordinator knew of.</param>
internal sealed record Directive(DirectiveKind Kind, string Name, long Stamp)
{
    /// <summary>None withdraws an earlier order.</summary>
    public Errand Errand { get; init; }

    /// <summary>The links that were closed for a street. There are none once it is open again.</summary>
    public IReadOnlyList<LinkId> Links { get; init; } = [];

    /// <summary>The date at which a street opens by itself.</summary>
    public RosTime? Until { get; init; }

    public ulong Hash => Links.Aggregate(
        Hashing.Of(Name, Hashing.Mix((ulong)Stamp) + (byte)Kind + (8UL * (byte)Errand.Kind))
            + (ulong)(Errand.Node?.Index + 1 ?? 0),
        (hash, link) => Hashing.Mix(hash ^ (uint)link.Index));

    public bool Supersedes(Directive other) => (Stamp, Hash).CompareTo((other.Stamp, other.Hash)) > 0;
}
