namespace RideHailing.Core.Evidence;

/// <summary>The pages of one hour or day.</summary>
internal sealed class Chapter(ChapterId id)
{
    private const int RememberedDigests = 64;

    private readonly Page?[] pages = new Page?[ChapterId.PagesIn(id.Hourly)];
    private readonly long firstPage = id.Page(0).Number;
    private readonly ulong[] formerDigests = new ulong[RememberedDigests];
    private uint changes;

    public ChapterId Id { get; } = id;

    /// <summary>In order of time.</summary>
    public IEnumerable<Page> Pages => pages.OfType<Page>();

    /// <summary>Equal for chapters that hold the same cells.</summary>
    public ulong Digest { get; private set; }

    public bool Spans(PageId page) =>
        page.Hourly == Id.Hourly && (ulong)(page.Number - firstPage) < (ulong)pages.Length;

    public Page? Find(PageId page) => pages[page.Number - firstPage];

    /// <summary>A chapter only grows, so a peer whose digest it has had holds nothing that it lacks.</summary>
    public bool HasHad(ulong digest) => digest == Digest || formerDigests.AsSpan().Contains(digest);

    /// <summary>Returns whether anything changed.</summary>
    public bool Merge(PageId pageId, ReadOnlySpan<Cell> cells)
    {
        var page = pages[pageId.Number - firstPage] ??= new Page(pageId);
        var before = page.Digest;
        page.Merge(cells);
        if (page.Digest == before)
        {
            return false;
        }

        formerDigests[changes++ % RememberedDigests] = Digest;
        Digest += (page.Digest - before) * (Hashing.Mix((ulong)(long)pageId.StartS) | 1);
        return true;
    }
}
