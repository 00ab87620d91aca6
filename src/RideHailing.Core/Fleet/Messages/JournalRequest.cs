namespace RideHailing.Core.Fleet.Messages;

/// <summary>Asks one peer for the parts of a day's log that differ from the asker's.</summary>
/// <param name="Peer">That peer's <see cref="Sender.Source"/>.</param>
/// <param name="Day">The day.</param>
/// <param name="PartDigests">The asker's, or none if it has nothing of that day.</param>
internal sealed record JournalRequest(uint Peer, int Day, IReadOnlyList<uint> PartDigests);
