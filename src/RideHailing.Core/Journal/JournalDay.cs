using RideHailing.Core.Service;

namespace RideHailing.Core.Journal;

/// <summary>The entries of one day of UTC, with the digests by which two nodes find what differs.</summary>
internal sealed class JournalDay
{
    public const int Parts = 96;

    /// <summary>Enough for a hundred busy shuttles. Later entries are refused, and counted.</summary>
    public const int MostEntries = 200_000;

    private readonly Dictionary<ulong, JournalEntry> entries = [];
    private readonly uint[] parts = new uint[Parts];

    public IReadOnlyCollection<JournalEntry> Entries => entries.Values;

    public ulong Digest { get; private set; }

    /// <summary>One for each quarter of an hour.</summary>
    public IReadOnlyList<uint> PartDigests => parts;

    public static int PartOf(JournalEntry entry) =>
        Math.Clamp((int)((entry.At.Seconds - (entry.Day * LocalClock.DayS)) * Parts / LocalClock.DayS), 0, Parts - 1);

    /// <summary>Returns whether it was new.</summary>
    public bool Add(JournalEntry entry)
    {
        if (!entries.TryAdd(entry.Key, entry))
        {
            return false;
        }

        Digest += Hashing.Mix(entry.Key);
        parts[PartOf(entry)] += (uint)Hashing.Mix(entry.Key);
        return true;
    }
}
