using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Journal;

namespace RideHailing.Nodes.Storage;

/// <summary>A store that this process alone writes, brought up to date with its map. One thread at a time.</summary>
internal sealed class StateStore : IDisposable
{
    private readonly string path;
    private readonly FileStream claim;
    private readonly StoreFile file;

    private StateStore(string path)
    {
        this.path = path;
        claim = Claim(path);
        file = new StoreFile(path, create: true);
    }

    /// <summary>What it held when it was opened, in the terms of the present map.</summary>
    public StoredState Found { get; private set; } = StoredState.Empty;

    /// <summary>Opens or makes a store.</summary>
    /// <param name="path">The file.</param>
    /// <param name="campus">The present map.</param>
    /// <param name="replaceDamaged">Whether a damaged file is set aside for a new one, instead of refused.</param>
    /// <param name="warn">Told of each file that is set aside.</param>
    /// <exception cref="IOException">It is in use or damaged, or the disk fails.</exception>
    /// <exception cref="InvalidDataException">A later release wrote it.</exception>
    public static StateStore Open(string path, CampusGraph campus, bool replaceDamaged, Action<string> warn)
    {
        var store = new StateStore(path);
        try
        {
            store.Load(campus, replaceDamaged, warn);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>The evidence in a store, which a running node may own, in the terms of the present map.</summary>
    public static IReadOnlyList<PageCells> ReadEvidence(string path, CampusGraph campus, Action<string> warn) =>
        File.Exists(path) ? Read(path, campus, warn).Pages : throw Absent(path);

    /// <summary>The ride log in a store, which a running node may own.</summary>
    public static IReadOnlyList<JournalEntry> ReadJournal(string path)
    {
        using var file = File.Exists(path) ? new StoreFile(path, create: false) : throw Absent(path);
        return file.Read()?.State.Entries ?? throw new DamagedStoreException(path, "it is empty");
    }

    /// <summary>What a store holds, in the terms of the present map. It neither claims nor changes the file.</summary>
    public static StoredState Read(string path, CampusGraph campus, Action<string> warn)
    {
        using var file = new StoreFile(path, create: false);
        var (map, state) = file.Read() ?? throw new DamagedStoreException(path, "it is empty");
        if (map.SameAs(StoredMap.Of(campus)))
        {
            return state;
        }

        var edit = new MapEdit(map, campus);
        warn($"{path} was made with another map: {edit.Summary}.");
        return edit.Apply(state);
    }

    /// <summary>Merges evidence into the store as a peer's would be, so doing it twice changes nothing.</summary>
    public void Merge(CampusGraph campus, IEnumerable<PageCells> pages)
    {
        var ledger = new Ledger(campus, int.MaxValue);
        ledger.Restore(Found.Pages.Concat(pages));
        Found = Found with { Pages = [.. ledger.HeldPages.Select(page => page.Copy())] };
        Write(new StateUpdate(Found.Node, Found.Pages, []));
    }

    /// <inheritdoc cref="StoreFile.Write"/>
    public void Write(StateUpdate update) => file.Write(update);

    public void Dispose()
    {
        file.Dispose();
        claim.Dispose();
    }

    private static InvalidDataException Absent(string path) =>
        new($"{path}: there is no such file. Name a store, such as coordinator.db.");

    /// <summary>The kernel lets go of the lock however its holder dies. A restart may have to wait for that.</summary>
    private static FileStream Claim(string path)
    {
        const int WouldBlock = 11;
        const int Tries = 20;
        if (path == "" || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException($"\"{path}\" cannot be a store: name a file, not a folder.");
        }

        var whole = (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), true)?.FullName : null)
            ?? Path.GetFullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(whole)!);
        for (var tries = 1; ; tries++)
        {
            try
            {
                return new FileStream($"{whole}.lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException error) when (error.HResult == WouldBlock)
            {
                if (tries == Tries)
                {
                    throw new StoreInUseException(path);
                }

                Thread.Sleep(100);
            }
        }
    }

    private void Load(CampusGraph campus, bool replaceDamaged, Action<string> warn)
    {
        var map = StoredMap.Of(campus);

        // An empty file may be one that was cut short.
        Found = File.Exists(path) && replaceDamaged ? StoredState.Unknown(Doubt.StoreDamaged) : StoredState.Empty;
        try
        {
            if (file.Read() is var (storedMap, state))
            {
                Found = state;
                if (storedMap.SameAs(map))
                {
                    return;
                }

                FollowEdit(new MapEdit(storedMap, campus), warn);
            }
        }
        catch (DamagedStoreException damage) when (replaceDamaged)
        {
            var aside = UnusedName("damaged");
            if (File.Exists($"{path}-journal"))
            {
                File.Move($"{path}-journal", $"{aside}-journal");
            }

            File.Move(path, aside);
            warn($"{damage.Message} It is now {aside}, and peers will refill a new one.");
        }

        file.Replace(map, Found);
    }

    private void FollowEdit(MapEdit edit, Action<string> warn)
    {
        // The map may be a mistake, so what was learned on the old one is kept whole. A copy left by an attempt that
        // then failed will do, or a full disk would gather one for each.
        var bytes = File.ReadAllBytes(path);
        var copy = Names("old-map").First(name => !File.Exists(name) || bytes.StartsWith(File.ReadAllBytes(name)));
        File.WriteAllBytes(copy, bytes);
        var before = Found.Node.Duty;
        Found = edit.Apply(Found);
        var rider = Found.Node.Duty.Itinerary.Rides.Count < before.Itinerary.Rides.Count
            ? " The rider's destination is not, so the shuttle is out of service."
            : "";
        warn($"{path} was made with another map: {edit.Summary}.{rider} The old store is kept as {copy}.");
    }

    private IEnumerable<string> Names(string reason) =>
        Enumerable.InfiniteSequence(1, 1).Select(number => $"{path}.{reason}-{number}");

    private string UnusedName(string reason) => Names(reason).First(name => !Path.Exists(name));
}
