using RideHailing.Core.Service;

namespace RideHailing.Core.Journal;

/// <summary>
/// The fleet's ride log, as one node holds it. It keeps the latest days on which anything happened, and reads no clock,
/// so neither a wrong clock nor a long holiday can empty it.
/// </summary>
internal sealed class RideJournal(int keepDays)
{
    private readonly SortedList<int, JournalDay> days = [];

    /// <summary>Raised with each entry that is new.</summary>
    public event Action<JournalEntry>? Added;

    public bool IsKept => keepDays > 0;

    /// <summary>By their numbers, the oldest first.</summary>
    public IReadOnlyDictionary<int, JournalDay> Days => days;

    /// <summary>Nothing older is kept, once it is full.</summary>
    public int FirstDay => days.Count >= keepDays && IsKept ? days.Keys[0] : int.MinValue;

    /// <summary>Rises with every change.</summary>
    public long Version { get; private set; }

    /// <summary>Entries that found their day full.</summary>
    public long Refused { get; private set; }

    public IEnumerable<JournalEntry> Entries => days.Values.SelectMany(day => day.Entries);

    /// <summary>Those of the days of UTC that a span touches.</summary>
    public IEnumerable<JournalEntry> Around(Interval span) => days
        .Where(day => (day.Key + 1) * LocalClock.DayS > span.From && day.Key * LocalClock.DayS < span.To)
        .SelectMany(day => day.Value.Entries);

    /// <summary>What people have done, the latest first.</summary>
    public IEnumerable<JournalEntry> Actions => days.Values.Reverse().SelectMany(day => day.Entries
        .Where(entry => entry.Kind == JournalKind.Action)
        .OrderByDescending(entry => entry.At.Seconds).ThenByDescending(entry => entry.Key));

    public void Add(JournalEntry entry)
    {
        if (!IsKept || entry.Day < FirstDay)
        {
            return;
        }

        if (!days.TryGetValue(entry.Day, out var day))
        {
            days[entry.Day] = day = new JournalDay();
            if (days.Count > keepDays)
            {
                days.RemoveAt(0);
            }
        }

        if (day.Entries.Count == JournalDay.MostEntries)
        {
            Refused++;
        }
        else if (day.Add(entry))
        {
            Version++;
            Added?.Invoke(entry);
        }
    }
}
