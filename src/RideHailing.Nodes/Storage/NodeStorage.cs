using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Storage;

/// <summary>
/// Keeps a live node's state in its store. The disk is written on another thread, so a slow one never holds up the
/// vehicle, and a failing one is a diagnostic and is tried again. Make it before the node spins, and dispose it after.
/// </summary>
internal sealed class NodeStorage : IDisposable
{
    private static readonly Duration Retry = Duration.FromSeconds(10);
    private static readonly Duration RetryWhileAwaited = Duration.FromSeconds(1);
    private static readonly Duration Slow = Duration.FromSeconds(5);

    private readonly RosNode node;
    private readonly string path;
    private readonly StateKeeper keeper;

    // These belong to the work while it runs, and to the node's thread otherwise.
    private StateStore? store;
    private StoredState? found;
    private NodeState? written;
    private Duration untouched;
    private bool inUse;

    private volatile string? problem;
    private volatile string? notice;
    private Task work = Task.CompletedTask;
    private SteadyTime workSince;

    /// <exception cref="InvalidDataException">A later release wrote the store.</exception>
    public NodeStorage(RosNode node, string path, StateKeeper keeper, NodeDiagnostics diagnostics)
    {
        this.node = node;
        this.path = path;
        this.keeper = keeper;
        var isFirstStart = IsAbsent(path);
        Attempt(Open, starting: true);
        if (found is not null)
        {
            node.Log.Info($"Keeping state in {path}, which held {found.Pages.Count} pages of evidence.");
        }
        else if (!isFirstStart && !inUse)
        {
            Attempt(() => found = StateStore.Read(path, keeper.Fleet.Campus, node.Log.Warn), starting: true);
        }

        found ??= isFirstStart && !inUse ? StoredState.Empty : StoredState.Unknown(Doubt.StoreUnread);
        keeper.Resume(found, node.Clock.Now, untouched);
        found = null;
        workSince = node.Clock.Steady;
        node.Every(TimeSpan.FromSeconds(0.1), Poll);
        diagnostics.Add("storage", Check);
    }

    /// <summary>Null where the settings ask for no store.</summary>
    public static NodeStorage? For(
        RosNode node, StorageSettings settings, StateKeeper keeper, NodeDiagnostics diagnostics) =>
        settings.PathFor(node.Name, node.Clock.IsSimulated, Environment.GetEnvironmentVariable) is { } path
            ? new NodeStorage(node, path, keeper, diagnostics)
            : null;

    public void Dispose()
    {
        work.GetAwaiter().GetResult();
        keeper.Hurry();
        Poll();
        work.GetAwaiter().GetResult();
        store?.Dispose();
        if (problem is not null)
        {
            node.Log.Warn($"The last state was not stored. {problem}");
        }
    }

    private void Poll()
    {
        if (!work.IsCompleted)
        {
            return;
        }

        work.GetAwaiter().GetResult();
        keeper.NoteFailing(problem is not null);
        if (written is not null)
        {
            keeper.Written(written);
            written = null;
        }

        if (found is not null)
        {
            TakeIn(found);
            found = null;
        }

        if (store is null && node.Clock.Steady - workSince >= (keeper.AwaitsStore ? RetryWhileAwaited : Retry))
        {
            Start(Open);
        }
        else if (store is not null && keeper.TakeUpdate(node.Clock.Steady) is { } update)
        {
            Start(() =>
            {
                store.Write(update);
                written = update.Node;
                problem = null;
            });
        }
    }

    /// <summary>Unlike File.Exists, it does not take a folder that cannot be searched for an empty one.</summary>
    private static bool IsAbsent(string path)
    {
        try
        {
            File.GetAttributes(path);
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is FileNotFoundException or DirectoryNotFoundException;
        }
    }

    private void TakeIn(StoredState stored)
    {
        if (keeper.AwaitsStore)
        {
            keeper.Resume(stored, node.Clock.Now, untouched);
        }
        else
        {
            keeper.Reconcile(stored, node.Clock.Now);
        }
    }

    private void Start(Action step)
    {
        workSince = node.Clock.Steady;
        work = Task.Run(() => Attempt(step, starting: false));
    }

    private void Open()
    {
        var lastWrite = File.Exists(path) ? File.GetLastWriteTimeUtc(path) : DateTime.UtcNow;
        untouched = Duration.FromSeconds((DateTime.UtcNow - lastWrite).TotalSeconds);
        store = StateStore.Open(path, keeper.Fleet.Campus, replaceDamaged: true, text => notice = text);
        found = store.Found;
    }

    private void Attempt(Action step, bool starting)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException
            || (error is InvalidDataException && !starting))
        {
            store?.Dispose();
            store = null;
            inUse = error is StoreInUseException;
            problem = error.Message;
        }
    }

    private Health Check() =>
        problem is { } failure ? new(DiagnosticLevel.Error, $"Nothing is being stored. {failure}")
        : !work.IsCompleted && node.Clock.Steady - workSince > Slow
            ? new(DiagnosticLevel.Warn,
                $"A write to {path} has taken {(node.Clock.Steady - workSince).Seconds:F0} s so far.")
        : notice is { } news ? new(DiagnosticLevel.Warn, news)
        : new(DiagnosticLevel.Ok, $"Storing in {path}.");
}
