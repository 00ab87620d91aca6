using RideHailing.Core.Evidence;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>Evidence on the fleet topic, and what peers need to find and mend the gaps in theirs.</summary>
/// <param name="Sender">Who sent it. A cell names its own source, which may be another.</param>
/// <param name="Pages">New cells, and cells that a peer asked for; at most <see cref="MaxCells"/> in all.</param>
/// <param name="Digests">Now and then, a digest of each chapter that the sender holds.</param>
/// <param name="Requests">Chapters that the sender wants from a peer.</param>
internal sealed record EvidenceBatch(
    Sender Sender,
    IReadOnlyList<PageCells> Pages,
    IReadOnlyList<ChapterDigest> Digests,
    IReadOnlyList<ChapterRequest> Requests) : FleetMessage(Sender)
{
    public const int MaxCells = 1024;
}
