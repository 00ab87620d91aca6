using Microsoft.Data.Sqlite;
using RideHailing.Bags.Storage;
using SQLitePCL;

namespace RideHailing.Bags.Sqlite;

/// <summary>A .db3 file of any ROS 2 distribution.</summary>
internal sealed class SqliteStorage : IBagStorage
{
    private readonly SqliteConnection connection;
    private readonly Dictionary<long, BagTopic> topics = [];
    private readonly Action<string> warn;
    private bool sorted = true;
    private bool damaged;

    /// <param name="file">The database. If it has a write-ahead log, it must be a copy that may be changed.</param>
    /// <param name="name">What errors call it.</param>
    /// <param name="warn">Told of damage.</param>
    /// <param name="cancel">Stops the count of its messages.</param>
    public SqliteStorage(string file, string name, Action<string> warn, CancellationToken cancel)
    {
        this.warn = warn;

        // Even a read-only connection makes -shm and -wal files, unless the database is called immutable.
        var mode = new FileInfo(file + "-wal") is { Exists: true, Length: > 0 } ? "mode=rw" : "immutable=1";
        var source = $"file:{Uri.EscapeDataString(Path.GetFullPath(file))}?{mode}";
        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = source, Pooling = false }.ToString());
        try
        {
            connection.Open();
            raw.sqlite3_limit(connection.Handle, raw.SQLITE_LIMIT_LENGTH, BagLimits.BlockBytes);
            ReadTopics();
            Count(cancel);
        }
        catch (Exception error)
        {
            connection.Dispose();
            if (error is SqliteException or InvalidDataException)
            {
                throw new InvalidDataException($"{name}: not a ROS 2 bag, or damaged at its start ({error.Message}).");
            }

            throw;
        }
    }

    public string Kind => "sqlite3";

    public BagContents Contents { get; } = new();

    public IEnumerable<BagMessage> Read(Func<BagTopic, bool> wanted)
    {
        var ids = string.Join(',', topics.Where(topic => wanted(topic.Value)).Select(topic => topic.Key));

        // The index on time is spread through the file, so in a damaged one it fails sooner than the rows do.
        var order = sorted || damaged ? "rowid" : "timestamp, rowid";
        var query = $"SELECT topic_id, timestamp, data FROM messages WHERE topic_id IN ({ids}) ORDER BY {order}";
        var buffer = Array.Empty<byte>();
        foreach (var row in Rows(query))
        {
            if (topics.TryGetValue(raw.sqlite3_column_int64(row, 0), out var topic))
            {
                yield return new BagMessage(topic, raw.sqlite3_column_int64(row, 1), CopyData(row, ref buffer));
            }
        }
    }

    public void Dispose() => connection.Dispose();

    private static ReadOnlyMemory<byte> CopyData(sqlite3_stmt row, ref byte[] buffer)
    {
        var data = raw.sqlite3_column_blob(row, 2);
        if (buffer.Length < data.Length)
        {
            buffer = new byte[Math.Max(data.Length, 2 * buffer.Length)];
        }

        data.CopyTo(buffer);
        return buffer.AsMemory(0, data.Length);
    }

    private void ReadTopics()
    {
        using var command = connection.CreateCommand();

        // With this pragma SQLite opens a file that is shorter than its header says, as one that was cut off is.
        command.CommandText = """
            PRAGMA writable_schema = ON;
            SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name IN ('topics', 'messages')
            """;
        if (command.ExecuteScalar() is not 2L)
        {
            throw new InvalidDataException("it has no tables of topics and messages");
        }

        command.CommandText = "SELECT * FROM topics";
        using var reader = command.ExecuteReader();
        var columns = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToList();
        string Text(string column) => columns.IndexOf(column) is >= 0 and var index ? $"{reader[index]}" : "";
        while (reader.Read())
        {
            if (long.TryParse(Text("id"), out var id))
            {
                topics[id] = new BagTopic(Text("name"), Text("type"))
                {
                    Encoding = Text("serialization_format") is { Length: > 0 } encoding ? encoding : BagTopic.Cdr,
                    Latched = OfferedQos.IsLatched(Text(OfferedQos.Key)),
                };
            }
        }
    }

    private void Count(CancellationToken cancel)
    {
        var counts = topics.Keys.ToDictionary(id => id, _ => 0L);
        var latest = long.MinValue;
        foreach (var row in Rows("SELECT topic_id, timestamp FROM messages ORDER BY rowid"))
        {
            cancel.ThrowIfCancellationRequested();
            var (id, time) = (raw.sqlite3_column_int64(row, 0), raw.sqlite3_column_int64(row, 1));
            if (counts.TryGetValue(id, out var count))
            {
                counts[id] = count + 1;
                Contents.Cover(time);
                sorted &= time >= latest;
                latest = time;
            }
        }

        foreach (var (id, count) in counts)
        {
            Contents.Add(topics[id], count);
        }
    }

    /// <summary>Steps a statement directly, since the managed reader allocates for each blob.</summary>
    private IEnumerable<sqlite3_stmt> Rows(string query)
    {
        var result = raw.sqlite3_prepare_v2(connection.Handle, query, out var statement);
        using (statement)
        {
            while (result is raw.SQLITE_OK or raw.SQLITE_ROW
                && (result = raw.sqlite3_step(statement)) == raw.SQLITE_ROW)
            {
                yield return statement;
            }
        }

        if (result != raw.SQLITE_DONE)
        {
            damaged = true;
            var cause = raw.sqlite3_errstr(result).utf8_to_string();
            warn($"it is cut off or damaged ({cause}). The messages before that place were read.");
        }
    }
}
