using RideHailing.Core.Journal;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>Entries of the ride log, and what peers need to find and mend the gaps in theirs.</summary>
/// <param name="Sender">Who sent it.</param>
/// <param name="Entries">New ones, and ones that a peer asked for; at most <see cref="MostEntries"/>.</param>
/// <param name="Days">Now and then, a digest of each day that the sender holds.</param>
/// <param name="Request">A day that the sender wants from a peer.</param>
internal sealed record JournalBatch(
    Sender Sender,
    IReadOnlyList<JournalEntry> Entries,
    IReadOnlyList<(int Day, ulong Digest)> Days,
    JournalRequest? Request) : FleetMessage(Sender)
{
    public const int MostEntries = 100;
}
