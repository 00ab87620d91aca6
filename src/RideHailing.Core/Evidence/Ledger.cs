using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Evidence;

/// <summary>
/// The whole fleet's evidence, as one node holds it. Ledgers that have merged the same cells are equal, whatever the
/// order and however often. Each hour's minutes are summed into one page <see cref="DetailHours"/> after it ends, and
/// only the latest days that hold evidence are kept, so the size is bounded. What a clock that was set back leaves in
/// the future is kept but not used, since there is no telling which of the two times was wrong.
/// </summary>
internal sealed class Ledger(CampusGraph campus, int historyDays)
{
    public const int DetailHours = 2;

    /// <summary>Evidence from further ahead than this comes from a wrong clock.</summary>
    public const double MaxLeadS = 600;

    private readonly SortedList<ChapterId, Chapter> chapters = [];

    // Pages of the future, taken out of chapters whose time has come. Peers would refuse them.
    private readonly List<Page> early = [];

    // Those whose sealed batches it has yet to take.
    private readonly Stack<EvidenceRecorder> owing = [];
    private double nowS;
    private (long FirstDetailed, long LastDue)? settledFor;
    private Chapter? latest;
    private long version;

    /// <summary>Hours before this one are read from hour pages, and the rest from minute pages.</summary>
    public long FirstDetailedHour { get; private set; } = long.MinValue;

    /// <summary>Rises whenever a cell changes.</summary>
    public long Version
    {
        get
        {
            CatchUp();
            return version;
        }
    }

    /// <summary>Rises whenever a page of an hour changes.</summary>
    public long HistoryVersion { get; private set; }

    /// <summary>Cells that named nothing on the campus, claimed an impossible window or came from the future.</summary>
    public long RefusedCells { get; private set; }

    /// <summary>The chapters whose time has come, hours before days, each in order of time.</summary>
    public IEnumerable<Chapter> Chapters => Current.Values.Where(chapter => !IsAhead(chapter.Id));

    /// <summary>The pages of <see cref="Chapters"/>.</summary>
    public IEnumerable<Page> Pages => Chapters.SelectMany(chapter => chapter.Pages);

    /// <summary>All that is worth storing: <see cref="Pages"/>, and any that lie in the future.</summary>
    public IEnumerable<Page> HeldPages => Current.Values.SelectMany(chapter => chapter.Pages).Concat(early);

    public IEnumerable<Page> MinutePages => Pages.TakeWhile(page => !page.Id.Hourly);

    /// <summary>The pages that beliefs rest on. No moment is in two of them.</summary>
    public IEnumerable<Page> StandingPages =>
        Pages.Where(page => !page.Id.Hourly || page.Id.Number < FirstDetailedHour);

    /// <summary>Equal for ledgers that hold the same cells.</summary>
    public ulong Digest => Chapters.Aggregate(0UL, (sum, chapter) => sum + chapter.Digest);

    private SortedList<ChapterId, Chapter> Current
    {
        get
        {
            CatchUp();
            return chapters;
        }
    }

    public Chapter? Find(ChapterId id) => Current.GetValueOrDefault(id);

    public Page? Find(PageId id) => Find(id.Chapter)?.Find(id);

    /// <summary>Whether cells of this chapter would be kept.</summary>
    public bool Wants(ChapterId chapter)
    {
        if (IsAhead(chapter))
        {
            return false;
        }

        return chapter.Hourly
            ? chapters.Keys.Count(held => held.Hourly && held.Number > chapter.Number && !IsAhead(held)) < historyDays
            : chapter.Number >= FirstDetailedHour;
    }

    /// <summary>Tells the ledger the time, which may run backward. Call it before merging.</summary>
    public void Advance(RosTime now)
    {
        var timeS = now.Seconds;
        if (timeS == nowS && settledFor is not null)
        {
            return;
        }

        var wentBack = timeS < nowS && Math.Floor(timeS / 60) < Math.Floor(nowS / 60);
        var firstDetailed = (long)Math.Floor(timeS / 3600) - DetailHours;
        var hours = (firstDetailed, (long)Math.Floor((timeS + MaxLeadS) / 3600));
        if (hours != settledFor || wentBack)
        {
            CatchUp();
        }

        nowS = timeS;
        if (hours != settledFor || wentBack || (early.Count > 0 && !early.TrueForAll(page => IsAhead(page.Id))))
        {
            Settle(firstDetailed);
            settledFor = hours;
        }
    }

    /// <summary>Takes stored pages of any age, whatever the clock says. <see cref="Advance"/> sorts them out.</summary>
    public void Restore(IEnumerable<PageCells> pages)
    {
        settledFor = null;
        PageCells[] setAside = [.. early.Select(page => page.Copy())];
        early.Clear();
        foreach (var (id, cells) in pages.Concat(setAside))
        {
            if (!ArePossible(id, cells))
            {
                RefusedCells += cells.Length;
            }
            else if (cells.Length > 0)
            {
                (chapters[id.Chapter] = Find(id.Chapter) ?? new Chapter(id.Chapter)).Merge(id, cells);
            }
        }
    }

    /// <summary>Takes cells of one page, unless any of them is impossible.</summary>
    public void Merge(PageId id, ReadOnlySpan<Cell> cells)
    {
        if (IsAhead(id) || !ArePossible(id, cells))
        {
            RefusedCells += cells.Length;
            return;
        }

        if (!cells.IsEmpty && latest?.Spans(id) != true)
        {
            latest = Open(id.Chapter);
        }

        if (!cells.IsEmpty && latest?.Merge(id, cells) == true)
        {
            version++;
            HistoryVersion += id.Hourly ? 1 : 0;
        }
    }

    /// <summary>
    /// Takes a recorder's sealed cells when it is next read, or sums an hour. A reader cannot tell that from merging
    /// them now, but a cell that grows meanwhile is merged only once.
    /// </summary>
    public void MergeLater(EvidenceRecorder recorder)
    {
        if (!recorder.IsAwaited)
        {
            recorder.IsAwaited = true;
            owing.Push(recorder);
        }
    }

    /// <summary>Rides keep their source, so that sums made on two sides of a partition merge without loss.</summary>
    private static Cell[] Sum(IEnumerable<Page> minutes)
    {
        var sums = new Dictionary<(ulong Key, uint Source), Cell>();
        foreach (var page in minutes)
        {
            foreach (var each in page.Cells)
            {
                var cell = each with { Source = each.Kind == CellKind.Ride ? each.Source : 0, Slot = 0 };
                ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (cell.Key, cell.Source), out _);
                sum = cell with
                {
                    Count = ushort.CreateSaturating(sum.Count + cell.Count),
                    WindowDs = (ushort)(sum.WindowDs + cell.WindowDs),
                };
            }
        }

        return [.. sums.Values.OrderBy(cell => cell.Key)];
    }

    private void CatchUp()
    {
        while (owing.TryPop(out var recorder))
        {
            recorder.IsAwaited = false;
            foreach (var page in recorder.TakeSealed())
            {
                Merge(page.Page, page.Cells);
            }
        }
    }

    private void Settle(long firstDetailed)
    {
        Restore([]);
        FirstDetailedHour = firstDetailed;
        version++;
        HistoryVersion++;
        foreach (var (hour, minutes) in chapters.Where(c => !c.Key.Hourly && c.Key.Number < firstDetailed).ToList())
        {
            chapters.Remove(hour);
            Merge(new PageId(Hourly: true, hour.Number), Sum(minutes.Pages));
        }

        Trim();
        SetEarlyPagesAside();
    }

    private bool IsAhead(ChapterId chapter) => IsAhead(chapter.Page(0));

    private bool IsAhead(PageId page) => page.StartS > nowS + MaxLeadS;

    private void SetEarlyPagesAside()
    {
        foreach (var chapter in Chapters.Where(each => each.Pages.Any(page => IsAhead(page.Id))).ToList())
        {
            chapters.Remove(chapter.Id);
            early.AddRange(chapter.Pages.Where(page => IsAhead(page.Id)));
            foreach (var page in chapter.Pages.Where(page => !IsAhead(page.Id)))
            {
                (chapters[chapter.Id] = Find(chapter.Id) ?? new Chapter(chapter.Id)).Merge(page.Id, page.Cells);
            }
        }
    }

    private bool ArePossible(PageId id, ReadOnlySpan<Cell> cells)
    {
        var (links, nodes) = (campus.Links.Count, campus.Nodes.Count);
        foreach (var cell in cells)
        {
            var fitsPage = id.Hourly
                ? cell is { Slot: 0, WindowDs: <= 36000 } and ({ Source: 0 } or { Kind: CellKind.Ride })
                : cell is { Slot: < Cell.SlotsPerMinute, WindowDs: <= Cell.SlotS * 10, Count: <= Cell.MaxPerSlot };
            var fitsCampus = cell.Kind switch
            {
                CellKind.Link => cell.Subject < links && cell.Destination == 0,
                CellKind.Kerb => cell.Subject < nodes && cell.Destination == 0,
                CellKind.Ride => cell.Subject < links && cell.Destination < nodes && cell.WindowDs == 0,
                _ => false,
            };
            if (!fitsPage || !fitsCampus)
            {
                return false;
            }
        }

        return true;
    }

    private Chapter? Open(ChapterId id)
    {
        if (!chapters.ContainsKey(id) && Wants(id))
        {
            chapters[id] = new Chapter(id);
            Trim();
        }

        return chapters.GetValueOrDefault(id);
    }

    /// <summary>Keeps the latest days of the past, and of the future the nearest that one ledger could hold.</summary>
    private void Trim()
    {
        var groups = chapters.Keys.ToLookup(held => (held.Hourly, IsAhead(held)));
        var surplus = groups[(true, false)].SkipLast(historyDays)
            .Concat(groups[(true, true)].Skip(historyDays))
            .Concat(groups[(false, true)].Skip(DetailHours + 2));
        foreach (var id in surplus)
        {
            chapters.Remove(id);
        }

        latest = null;
    }
}
