using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Calls;

/// <summary>The calls that one node knows of, and which of them it has to tell its peers.</summary>
internal sealed class CallBook
{
    public const int MostRecords = 2000;

    /// <summary>How long a call is kept once it has ended.</summary>
    public static readonly Duration Memory = Duration.FromSeconds(1800);

    // For a ride whose shuttle was never heard again.
    private static readonly Duration LongestLife = Duration.FromSeconds(6 * 3600);

    private readonly OrderedDictionary<RideId, (CallRecord Record, RosTime ChangedAt)> all = [];
    private readonly OrderedDictionary<RideId, CallRecord> live = [];
    private readonly List<RideId> news = [];
    private readonly PeriodicTrigger sweeps = new(Duration.FromSeconds(60));

    /// <summary>Raised with each record that is adopted.</summary>
    public event Action<CallRecord>? Changed;

    /// <summary>Rises with every change.</summary>
    public long Version { get; private set; }

    public IEnumerable<CallRecord> Records => all.Values.Select(each => each.Record);

    /// <summary>Those that have not ended, oldest first.</summary>
    public IReadOnlyList<CallRecord> Live => live.Values;

    public bool HasNews => news.Count > 0;

    public CallRecord? Find(RideId id) => all.TryGetValue(id, out var known) ? known.Record : null;

    public RosTime ChangedAt(RideId id) => all[id].ChangedAt;

    /// <summary>Takes a peer's word. A peer who is behind is answered, if <paramref name="answer"/> says so.</summary>
    public void Hear(CallRecord record, RosTime now, bool answer)
    {
        if (!Merge(record, now) && answer && Find(record.Id)?.Supersedes(record) == true)
        {
            Repeat(record.Id);
        }
    }

    /// <summary>Takes this node's own word, and tells it.</summary>
    public void Write(CallRecord record, RosTime now)
    {
        if (Merge(record, now))
        {
            Repeat(record.Id);
        }
    }

    public void Repeat(RideId id)
    {
        if (!news.Contains(id))
        {
            news.Add(id);
        }
    }

    /// <summary>What there is to tell. A record that may not be told yet stays for the next time.</summary>
    public List<CallRecord> TakeNews(int most, Predicate<CallRecord> mayTell)
    {
        var told = new List<CallRecord>(Math.Min(most, news.Count));
        var kept = 0;
        for (var i = 0; i < news.Count; i++)
        {
            if (Find(news[i]) is not { } record)
            {
                continue;
            }

            if (told.Count < most && mayTell(record))
            {
                told.Add(record);
            }
            else
            {
                news[kept++] = news[i];
            }
        }

        news.RemoveRange(kept, news.Count - kept);
        return told;
    }

    public void Sweep(RosTime now)
    {
        if (all.Count > 0 && sweeps.Due(now))
        {
            Forget(now);
        }
    }

    private void Forget(RosTime now) => all.Values
        .Where(each => (now - each.ChangedAt).Abs > (each.Record.HasEnded ? Memory : LongestLife))
        .Select(each => each.Record.Id).ToList().ForEach(Remove);

    private bool Merge(CallRecord record, RosTime now)
    {
        if (Find(record.Id) is { } known ? !record.Supersedes(known) : !MakeRoom())
        {
            return false;
        }

        all[record.Id] = (record, now);
        if (record.HasEnded)
        {
            live.Remove(record.Id);
        }
        else
        {
            live[record.Id] = record;
        }

        Version++;
        Changed?.Invoke(record);
        return true;
    }

    private bool MakeRoom()
    {
        if (all.Count >= MostRecords && Records.FirstOrDefault(record => record.HasEnded) is { } oldest)
        {
            Remove(oldest.Id);
        }

        return all.Count < MostRecords;
    }

    private void Remove(RideId id)
    {
        all.Remove(id);
        live.Remove(id);
        Version++;
    }
}
