using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet;

/// <summary>
/// Writes a node's own entries of the ride log, and keeps its log level with its peers'. Each new entry is told once.
/// Now and then a node tells a digest of each day, and a peer whose day differs asks it for the parts that do.
/// </summary>
/// <param name="self">The node.</param>
/// <param name="journal">Its log.</param>
/// <param name="clock">Dates its entries.</param>
/// <param name="isShuttle">A shuttle has little room on its radio, so it says less.</param>
internal sealed class JournalExchange(Sender self, RideJournal journal, FleetClock clock, bool isShuttle)
{
    private const int MostUndated = 10_000;
    private const int MostOwed = 20_000;

    // The days whose digests are always told. Older ones take turns, as many at a time.
    private const int RecentDays = JournalSettings.ShuttleDays;

    private readonly PeriodicTrigger batches = new(Duration.FromSeconds(1));
    private readonly PeriodicTrigger digests = new(Duration.FromSeconds(isShuttle ? 15 : 5));
    private readonly PeriodicTrigger requests = new(Duration.FromSeconds(isShuttle ? 10 : 1));
    private readonly Queue<JournalEntry> undated = [];
    private readonly Queue<JournalEntry> news = [];
    private readonly Queue<JournalEntry> owed = [];
    private readonly HashSet<ulong> stillOwed = [];
    private JournalRequest? request;
    private uint written;
    private int turn;
    private int olderTold;

    /// <summary>Entries that were lost because no clock was set for too long.</summary>
    public long Undatable { get; private set; }

    /// <summary>The latest peer that was heard to hold entries of a day that has not come.</summary>
    public (string Name, RosTime HeardAt)? Misdated { get; private set; }

    public void Write(JournalEntry entry, RosTime now)
    {
        if (journal.IsKept)
        {
            undated.Enqueue(entry with { Key = ((ulong)self.Source << 32) | ++written, At = now });
            Undatable += undated.Count > MostUndated && undated.TryDequeue(out _) ? 1 : 0;
            Date(isLast: false);
        }
    }

    public void Hear(JournalBatch batch, RosTime now)
    {
        // An entry from far ahead would push true days out of the log. It is taken once its day has come.
        var lastDay = Math.Floor(clock.DateOf(now).Seconds / LocalClock.DayS) + 1;
        foreach (var entry in batch.Entries.Where(entry => entry.Day <= lastDay))
        {
            journal.Add(entry);
            stillOwed.Remove(entry.Key);
        }

        Misdated = batch.Days.Any(day => day.Day > lastDay) ? (batch.Sender.Name, now) : Misdated;
        var differing = batch.Days.Where(day => journal.IsKept && day.Day >= journal.FirstDay && day.Day <= lastDay
            && journal.Days.GetValueOrDefault(day.Day)?.Digest != day.Digest).ToList();
        if (differing.Count > 0 && requests.Due(now))
        {
            var day = differing[^(1 + (turn++ % differing.Count))].Day;
            request = new(batch.Sender.Source, day, [.. journal.Days.GetValueOrDefault(day)?.PartDigests ?? []]);
        }

        if (batch.Request is { } asked && asked.Peer == self.Source && journal.Days.TryGetValue(asked.Day, out var own))
        {
            own.Entries.Where(entry => JournalDay.PartOf(entry) is var part
                    && own.PartDigests[part] != asked.PartDigests.ElementAtOrDefault(part))
                .Where(entry => owed.Count < MostOwed && stillOwed.Add(entry.Key)).Take(MostOwed).ToList()
                .ForEach(owed.Enqueue);
        }
    }

    /// <param name="outbox">Gets a batch, if there is anything to say.</param>
    /// <param name="now">The time.</param>
    /// <param name="isLast">Whether the node is stopping, and cannot wait to learn the date.</param>
    public void Send(Queue<FleetMessage> outbox, RosTime now, bool isLast = false)
    {
        if (!journal.IsKept || !(batches.Due(now) || isLast))
        {
            return;
        }

        Date(isLast);
        var entries = new List<JournalEntry>();
        while (entries.Count < JournalBatch.MostEntries && news.TryDequeue(out var entry))
        {
            entries.Add(entry);
        }

        while (entries.Count < (isShuttle ? 4 : JournalBatch.MostEntries) && owed.TryDequeue(out var entry))
        {
            entries.AddRange(stillOwed.Remove(entry.Key) ? [entry] : []);
        }

        var days = journal.Days.Count > 0 && digests.Due(now) ? Digests() : [];
        if (entries.Count + days.Count > 0 || request is not null)
        {
            outbox.Enqueue(new JournalBatch(self, entries, days, request));
            request = null;
        }
    }

    private List<(int, ulong)> Digests()
    {
        var older = Math.Max(0, journal.Days.Count - RecentDays);
        olderTold = olderTold + RecentDays < older ? olderTold + RecentDays : 0;
        return
        [
            .. journal.Days.Where((_, i) => i >= older || (i >= olderTold && i < olderTold + RecentDays))
                .Select(day => (day.Key, day.Value.Digest)),
        ];
    }

    private void Date(bool isLast)
    {
        while ((clock.KnowsDate || (isLast && clock.IsSet)) && undated.TryDequeue(out var entry))
        {
            entry = entry with { At = clock.DateOf(entry.At) };
            journal.Add(entry);
            news.Enqueue(entry);
        }
    }
}
