using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using RideHailing.Core.Evidence;
using RideHailing.Core.Journal;

namespace RideHailing.Nodes.Storage;

/// <summary>
/// The SQLite file of a store. It has a rollback journal, not a write-ahead log, so that it is one file to copy and
/// can be read on a full disk. SQLite does not notice a flipped bit in a value, so each row has a checksum. A failure
/// of the disk is an <see cref="IOException"/>.
/// </summary>
internal sealed class StoreFile : IDisposable
{
    /// <summary>Raise it with any change to what is stored, and keep reading the versions before.</summary>
    public const int Version = 5;

    // "Ride" in ASCII.
    private const int ApplicationId = 0x52696465;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    private readonly string path;
    private readonly SqliteConnection connection;

    public StoreFile(string path, bool create)
    {
        this.path = path;
        connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,
            Pooling = false,
            DefaultTimeout = 5,
        }.ToString());
    }

    /// <summary>Null for a file that holds nothing yet.</summary>
    /// <exception cref="DamagedStoreException">It is not a sound store.</exception>
    /// <exception cref="InvalidDataException">A later release wrote it.</exception>
    public (StoredMap Map, StoredState State)? Read()
    {
        // Merely opening a database can change it, and this one may be somebody's bag.
        Require(!IsForeign(), "its header is not a store's");
        (StoredMap, StoredState)? found = null;
        Transact("BEGIN", () =>
        {
            if (ReadVersion() is { } version)
            {
                Require(Rows("PRAGMA quick_check(1)", row => row.GetString(0)) is ["ok"], "SQLite's check fails");
                var pages = Rows("SELECT hourly, number, cells, checksum FROM pages", ReadPage);
                Require(pages.DistinctBy(page => page.Page).Count() == pages.Count, "a page is repeated");
                var node = version == 1 ? ReadFact<StoredNodeVersion1>("node").Migrate() : ReadFact<StoredNode>("node");
                found = (ReadFact<StoredMap>("map"), new StoredState(node.ToState(), pages)
                {
                    Entries = version < 5 ? [] : Rows("SELECT entry, checksum FROM ride_log", ReadEntry),
                });
            }
        });
        return found;
    }

    /// <summary>Makes the file hold this and nothing else.</summary>
    public void Replace(StoredMap map, StoredState state) => Transact("BEGIN IMMEDIATE", () =>
    {
        Run($"""
            PRAGMA application_id = {ApplicationId};
            CREATE TABLE IF NOT EXISTS facts (name TEXT PRIMARY KEY, json TEXT NOT NULL, checksum INTEGER NOT NULL);
            CREATE TABLE IF NOT EXISTS pages (
                hourly INTEGER, number INTEGER, cells BLOB NOT NULL, checksum INTEGER NOT NULL,
                PRIMARY KEY (hourly, number));
            DELETE FROM pages;
            """);
        WriteFact("map", map);
        Apply(new StateUpdate(state.Node, state.Pages, []));
    });

    /// <summary>Returns once the whole update is on the disk. If it throws, none of it is.</summary>
    public void Write(StateUpdate update) => Transact("BEGIN IMMEDIATE", () => Apply(update));

    public void Dispose() => connection.Dispose();

    private static long Checksum(byte[] cells, PageId page) =>
        (long)XxHash3.HashToUInt64(cells, (2 * page.Number) + (page.Hourly ? 1 : 0));

    private static long Checksum(string json) => (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(json));

    private bool IsForeign()
    {
        const int ApplicationIdAt = 68;
        if (!File.Exists(path))
        {
            return false;
        }

        Span<byte> header = stackalloc byte[ApplicationIdAt + sizeof(int)];
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        return RandomAccess.Read(file, header, 0) > 0
            && BinaryPrimitives.ReadInt32BigEndian(header[ApplicationIdAt..]) != ApplicationId;
    }

    /// <summary>Null for a file that holds nothing yet.</summary>
    private long? ReadVersion()
    {
        long Number(string query) => Rows(query, row => row.GetInt64(0))[0];
        var version = Number("PRAGMA user_version");
        if (version > Version)
        {
            throw new InvalidDataException(
                $"{path} is a store of version {version}, and this release reads up to version {Version}. "
                + "Use the later release, or move the file away to start afresh.");
        }

        var blank = Number("PRAGMA page_count") == 0;
        Require(blank || version >= 1, "it has no version");
        return blank ? null : version;
    }

    private PageCells ReadPage(SqliteDataReader row)
    {
        var (page, cells) = (new PageId(row.GetBoolean(0), row.GetInt64(1)), row.GetFieldValue<byte[]>(2));
        Require(row.GetInt64(3) == Checksum(cells, page), "a page of evidence fails its checksum");
        return new PageCells(page, CellBlob.Decode(cells));
    }

    private JournalEntry ReadEntry(SqliteDataReader row)
    {
        var blob = row.GetFieldValue<byte[]>(0);
        Require(row.GetInt64(1) == (long)XxHash3.HashToUInt64(blob), "an entry of the ride log fails its checksum");
        return JournalBlob.Decode(blob);
    }

    private T ReadFact<T>(string name)
    {
        var (json, checksum) = Rows(
            "SELECT json, checksum FROM facts WHERE name = $0", row => (row.GetString(0), row.GetInt64(1)), name)
            .FirstOrDefault(("", 0));
        Require(checksum == Checksum(json), $"its record of the {name} fails its checksum");
        return JsonSerializer.Deserialize<T>(json, Json) ?? throw new JsonException($"it has no {name}");
    }

    private void WriteFact<T>(string name, T fact)
    {
        var json = JsonSerializer.Serialize(fact, Json);
        Run("INSERT OR REPLACE INTO facts VALUES ($0, $1, $2)", name, json, Checksum(json));
    }

    private void Apply(StateUpdate update)
    {
        // An older store becomes this version in the same transaction as its first change.
        Run($"""
            PRAGMA user_version = {Version};
            CREATE TABLE IF NOT EXISTS ride_log (
                day INTEGER, key INTEGER, entry BLOB NOT NULL, checksum INTEGER NOT NULL, PRIMARY KEY (day, key))
                WITHOUT ROWID;
            """);
        Run("DELETE FROM ride_log WHERE day < $0", update.FirstDay);
        foreach (var entry in update.Entries)
        {
            var blob = JournalBlob.Encode(entry);
            Run(
                "REPLACE INTO ride_log VALUES ($0, $1, $2, $3)",
                entry.Day,
                (long)entry.Key,
                blob,
                (long)XxHash3.HashToUInt64(blob));
        }

        WriteFact("node", StoredNode.Of(update.Node));
        foreach (var page in update.Removed)
        {
            Run("DELETE FROM pages WHERE hourly = $0 AND number = $1", page.Hourly, page.Number);
        }

        foreach (var (page, cells) in update.Pages)
        {
            var blob = CellBlob.Encode(cells);
            Run("REPLACE INTO pages VALUES ($0, $1, $2, $3)", page.Hourly, page.Number, blob, Checksum(blob, page));
        }
    }

    private void Transact(string begin, Action work)
    {
        const int GenericError = 1;
        const int Corrupt = 11;
        const int NotADatabase = 26;
        var committed = false;
        try
        {
            connection.Open();

            // Deleting the journal is the commit, so with less than EXTRA a power cut could undo it.
            Run($"PRAGMA synchronous = EXTRA; {begin}");
            work();
            Run("COMMIT");
            committed = true;
        }
        catch (SqliteException error) when (error.SqliteErrorCode is not (GenericError or Corrupt or NotADatabase))
        {
            throw new IOException($"{path}: {error.Message}", error);
        }
        catch (Exception error) when (error is SqliteException or JsonException or InvalidOperationException)
        {
            throw new DamagedStoreException(path, error.Message);
        }
        finally
        {
            // Closing rolls back, whether or not SQLite already has.
            if (!committed)
            {
                connection.Close();
            }
        }
    }

    private void Run(string sql, params object[] values) => Rows(sql, _ => 0, values);

    private List<T> Rows<T>(string sql, Func<SqliteDataReader, T> read, params object[] values)
    {
        using var command = new SqliteCommand(sql, connection);
        command.Parameters.AddRange(values.Select((value, i) => new SqliteParameter($"${i}", value)));
        using var reader = command.ExecuteReader();
        var rows = new List<T>();
        do
        {
            while (reader.Read())
            {
                rows.Add(read(reader));
            }
        }
        while (reader.NextResult());
        return rows;
    }

    private void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new DamagedStoreException(path, problem);
        }
    }
}
