using RideHailing.Core.Evidence;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>Peers whose digests of a chapter are equal hold the same cells in it.</summary>
internal readonly record struct ChapterDigest(ChapterId Chapter, ulong Digest);
