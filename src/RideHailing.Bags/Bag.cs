using RideHailing.Bags.Storage;

namespace RideHailing.Bags;

/// <summary>
/// A rosbag2 recording, read as a stream. The storage files are believed over metadata.yaml, and nothing is ever
/// written beside them.
/// </summary>
internal sealed class Bag : IDisposable
{
    private readonly HashSet<string> warned = [];
    private readonly Action<string> warn;
    private readonly CancellationToken cancel;
    private StorageFile? current;

    private Bag(string path, Action<string> warn, CancellationToken cancel)
    {
        Path = path;
        this.warn = warn;
        this.cancel = cancel;
    }

    public string Path { get; }

    /// <summary>The storage files that can be read, in the order they were recorded.</summary>
    public IReadOnlyList<string> Files { get; private set; } = [];

    /// <summary><c>mcap</c> or <c>sqlite3</c>.</summary>
    public string Storage { get; private set; } = "";

    public BagContents Contents { get; } = new();

    /// <summary>Opens a bag's folder, its metadata.yaml or one of its files.</summary>
    /// <param name="path">The bag.</param>
    /// <param name="warn">Told, once each, of the parts that are damaged or absent. The rest is read.</param>
    /// <param name="cancel">Stops this call and later reading.</param>
    /// <exception cref="InvalidDataException">No part of it can be read.</exception>
    public static Bag Open(string path, Action<string> warn, CancellationToken cancel = default)
    {
        var bag = new Bag(path, warn, cancel);
        try
        {
            bag.Survey(BagLayout.Of(path, bag.WarnOnce));
            return bag;
        }
        catch
        {
            bag.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The messages of the wanted topics, file by file and within a file by time. One reading at a time.
    /// </summary>
    public IEnumerable<BagMessage> Read(Func<BagTopic, bool> wanted)
    {
        using var inflater = new Inflater();
        var plain = Array.Empty<byte>();
        foreach (var file in Files)
        {
            foreach (var message in Use(file).Storage.Read(wanted))
            {
                cancel.ThrowIfCancellationRequested();

                // No CDR message starts like a zstd frame, so a file opened without its metadata is read too.
                if (!Inflater.IsZstd(message.Data.Span))
                {
                    yield return message;
                }
                else if (inflater.TryInflate(Inflater.Zstd, message.Data, ref plain, out var length))
                {
                    yield return message with { Data = plain.AsMemory(0, length) };
                }
                else
                {
                    WarnOnce($"{file}: compressed messages of {message.Topic.Name} are damaged, and were left out.");
                }
            }
        }
    }

    public void Dispose()
    {
        current?.Dispose();
        current = null;
    }

    private void Survey(BagLayout layout)
    {
        var files = new List<string>();
        var problems = new List<string>();
        foreach (var file in layout.Files)
        {
            try
            {
                var storage = Use(file).Storage;
                Contents.Add(storage.Contents);
                Storage = storage.Kind;
                files.Add(file);
            }
            catch (InvalidDataException error)
            {
                problems.Add(error.Message);
            }
        }

        Files = files.Count > 0 ? files : throw new InvalidDataException(problems[0]);
        problems.ForEach(problem => WarnOnce($"{problem} The bag's other files were read."));

        // An MCAP file need not mention a topic that stayed silent.
        var recorded = Contents.Topics.Select(entry => entry.Topic.Name).ToHashSet();
        foreach (var topic in layout.Topics.Where(topic => !recorded.Contains(topic.Name)))
        {
            Contents.Add(topic, 0);
        }
    }

    /// <summary>Keeps one file open, so that a split bag takes no more room than its largest part.</summary>
    private StorageFile Use(string file)
    {
        if (current?.Path != file)
        {
            Dispose();
            current = StorageFile.Open(file, WarnOnce, cancel);
        }

        return current;
    }

    private void WarnOnce(string message)
    {
        if (warned.Add(message))
        {
            warn(message);
        }
    }
}
