using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>
/// Keeps one ledger level with its peers'. New cells are sent once. Digests then show who differs, and a node asks one
/// such peer for the pages that it lacks, which covers loss, partitions, late joiners and sources that have gone.
/// </summary>
internal sealed class EvidenceExchange(Sender self, Ledger ledger, int cellsPerBatch)
{
    public static readonly Duration Period = Duration.FromSeconds(2);

    private const int BatchesPerDigest = 3;
    private const int RequestsPerBatch = 2;
    private static readonly Duration RequestLife = Duration.FromSeconds(20);

    // Room in a batch is counted in cells. On the wire a page's heading is as large as one, and a request as these.
    private const int CellsPerRequest = 16;

    // What a ride and a long route add to a shuttle's other messages between two batches.
    private const int CellsPerRide = 16;
    private const int NodesPerCell = 2;
    private const int UsualNodes = 10;

    private readonly Dictionary<ChapterId, uint> differing = [];
    private readonly Dictionary<PageId, RosTime> requestedAt = [];
    private (PageId Page, ArraySegment<Cell> Cells) sending;
    private ulong batches;
    private bool historyNext;

    /// <summary>The room that a shuttle takes from repairs to tell of its route and its rides, in cells.</summary>
    public static int SpentOn(int routeNodes, int rides) =>
        (Math.Max(0, routeNodes - UsualNodes) / NodesPerCell) + (CellsPerRide * rides);

    public void Receive(EvidenceBatch batch, RosTime now)
    {
        for (var i = 0; i < batch.Pages.Count; i++)
        {
            ledger.Merge(batch.Pages[i].Page, batch.Pages[i].Cells);
        }

        for (var i = 0; i < batch.Digests.Count; i++)
        {
            Compare(batch.Digests[i], batch.Sender.Source);
        }

        for (var i = 0; i < batch.Requests.Count; i++)
        {
            if (batch.Requests[i].Peer == self.Source)
            {
                Consider(batch.Requests[i], now);
            }
        }
    }

    /// <summary>Merges this node's new cells, and returns what to send, if anything.</summary>
    /// <param name="fresh">The new cells.</param>
    /// <param name="now">The time.</param>
    /// <param name="spent">The room that the node's other messages take from repairs, in cells.</param>
    public EvidenceBatch? NextBatch(List<PageCells> fresh, RosTime now, int spent = 0)
    {
        // Digests are of the ledger before its new cells, which is a state that peers have had too.
        ChapterDigest[] digests = batches++ % BatchesPerDigest == 0
            ? [.. ledger.Chapters.Select(chapter => new ChapterDigest(chapter.Id, chapter.Digest))]
            : [];
        var pages = new List<PageCells>();
        var room = EvidenceBatch.MaxCells - cellsPerBatch;
        var sent = 0;
        foreach (var page in fresh)
        {
            // What does not fit stays in the ledger, where the digests find it.
            ledger.Merge(page.Page, page.Cells);
            if (sent + page.Cells.Length < room)
            {
                pages.Add(page);
                sent += page.Cells.Length + 1;
            }
        }

        var requests = TakeRequests();
        sent += (requests.Length * CellsPerRequest) + digests.Length;
        AddRepairs(pages, Math.Max(cellsPerBatch / 4, cellsPerBatch - sent - spent), now);
        return pages.Count + digests.Length + requests.Length > 0 ? new(self, pages, digests, requests) : null;
    }

    /// <summary>An order that differs by node and by batch, so that peers share the work.</summary>
    private ulong Shuffled(long value) => Hashing.Mix(Hashing.Mix(batches ^ ((ulong)self.Source << 32)) ^ (ulong)value);

    private uint DigestOf(PageId page) => (uint)(ledger.Find(page)?.Digest ?? 0);

    private void Compare(ChapterDigest theirs, uint peer)
    {
        const int MostChapters = 128;
        if (ledger.Find(theirs.Chapter)?.HasHad(theirs.Digest) != true && ledger.Wants(theirs.Chapter)
            && (differing.TryGetValue(theirs.Chapter, out var chosen)
                ? Shuffled(peer) < Shuffled(chosen)
                : differing.Count < MostChapters))
        {
            differing[theirs.Chapter] = peer;
        }
    }

    private ChapterRequest[] TakeRequests()
    {
        if (differing.Count == 0)
        {
            return [];
        }

        var chosen = differing.OrderBy(entry => entry.Key.Hourly).ThenBy(entry => Shuffled(entry.Key.Number))
            .Take(RequestsPerBatch).ToArray();
        foreach (var entry in chosen)
        {
            differing.Remove(entry.Key);
        }

        return [.. chosen.Select(entry => new ChapterRequest(entry.Value, entry.Key, PageDigests(entry.Key)))];
    }

    private uint[] PageDigests(ChapterId chapter) =>
        [.. Enumerable.Range(0, ChapterId.PagesIn(chapter.Hourly)).Select(index => DigestOf(chapter.Page(index)))];

    private void Consider(ChapterRequest request, RosTime now)
    {
        for (var i = 0; i < Math.Min(request.PageDigests.Count, ChapterId.PagesIn(request.Chapter.Hourly)); i++)
        {
            var page = request.Chapter.Page(i);
            if (ledger.Find(page) is not null && DigestOf(page) != request.PageDigests[i])
            {
                requestedAt[page] = now;
            }
        }
    }

    private void AddRepairs(List<PageCells> pages, int room, RosTime now)
    {
        while (room > 1 && (sending.Cells.Count > 0 || StartNextPage(now)))
        {
            var count = Math.Min(room - 1, sending.Cells.Count);
            pages.Add(new PageCells(sending.Page, [.. sending.Cells[..count]]));
            sending.Cells = sending.Cells[count..];
            room -= count + 1;
        }
    }

    private bool StartNextPage(RosTime now)
    {
        foreach (var (page, askedAt) in requestedAt)
        {
            if ((now - askedAt).Abs > RequestLife || ledger.Find(page) is null)
            {
                requestedAt.Remove(page);
            }
        }

        if (requestedAt.Count == 0)
        {
            return false;
        }

        // Minutes and hours take turns, so that neither a busy present nor a long past starves the other.
        var next = requestedAt.Keys.MinBy(page => (page.Hourly != historyNext, Shuffled(page.Number)));
        historyNext = !next.Hourly;
        requestedAt.Remove(next);
        sending = (next, ledger.Find(next)!.Cells.ToArray());
        return true;
    }
}
