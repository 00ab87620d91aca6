using RideHailing.Core.Evidence;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>Asks one peer to send the pages of a chapter that differ from the asker's.</summary>
/// <param name="Peer">That peer's <see cref="Sender.Source"/>.</param>
/// <param name="Chapter">The chapter.</param>
/// <param name="PageDigests">The low half of the digest of each of the asker's pages; zero for none.</param>
internal sealed record ChapterRequest(uint Peer, ChapterId Chapter, IReadOnlyList<uint> PageDigests);
