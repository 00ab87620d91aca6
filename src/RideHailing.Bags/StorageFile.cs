using RideHailing.Bags.Mcap;
using RideHailing.Bags.Sqlite;
using RideHailing.Bags.Storage;
using ZstdSharp;

namespace RideHailing.Bags;

/// <summary>
/// One file of a bag, told by its first bytes and opened. Where reading needs a file to be unpacked or changed, that
/// is done to a copy in the temporary folder.
/// </summary>
internal sealed class StorageFile : IDisposable
{
    private readonly Action<string> warn;
    private readonly CancellationToken cancel;
    private DirectoryInfo? scratch;

    private StorageFile(string path, Action<string> warn, CancellationToken cancel)
    {
        Path = path;
        this.warn = warn;
        this.cancel = cancel;
        try
        {
            Storage = OpenPlain(Inflater.IsZstd(StartOf(path)) ? Unpack() : path);
        }
        catch
        {
            scratch?.Delete(recursive: true);
            throw;
        }
    }

    public string Path { get; }

    public IBagStorage Storage { get; }

    /// <exception cref="InvalidDataException">It is not a file of a bag, or none of it can be read.</exception>
    public static StorageFile Open(string path, Action<string> warn, CancellationToken cancel) =>
        new(path, warn, cancel);

    public void Dispose()
    {
        Storage.Dispose();
        scratch?.Delete(recursive: true);
    }

    private byte[] StartOf(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (!stream.CanSeek)
        {
            throw new InvalidDataException($"{Path}: a bag cannot be read from a pipe. Save it as a file.");
        }

        var start = new byte[16];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    private IBagStorage OpenPlain(string file)
    {
        ReadOnlySpan<byte> start = StartOf(file);
        if (start.StartsWith(McapFormat.Magic))
        {
            return new McapStorage(file, Warn, cancel);
        }

        if (start.StartsWith("SQLite format 3\0"u8))
        {
            return new SqliteStorage(WithLog(file), Path, Warn, cancel);
        }

        throw new InvalidDataException(
            start.StartsWith("#ROSBAG V"u8)
                ? $"{Path}: this is a ROS 1 bag. Convert it to ROS 2 with "
                    + $"`pip install rosbags && rosbags-convert --src {Path} --dst FOLDER`."
            : start.IsEmpty ? $"{Path}: the file is empty; the recorder stopped before it wrote anything."
            : $"{Path}: not an MCAP or SQLite file. Name a ROS 2 bag's folder, or its .mcap or .db3 file.");
    }

    private void Warn(string problem) => warn($"{Path}: {problem}");

    private string ScratchPath(string name)
    {
        scratch ??= Directory.CreateTempSubdirectory("ridehail-bag-");
        return System.IO.Path.Combine(scratch.FullName, name);
    }

    private string Unpack()
    {
        var target = ScratchPath("unpacked");
        using var packed = File.OpenRead(Path);
        using var plain = new DecompressionStream(packed);
        using var output = File.Create(target);
        var limit = BagLimits.FreeBytes + (BagLimits.Expansion * packed.Length);
        try
        {
            if (!Copy(plain, output, limit))
            {
                throw new InvalidDataException(
                    $"{Path}: grows more than {BagLimits.Expansion} times when unpacked. Unpack it with `zstd -d`.");
            }
        }
        catch (Exception error) when (error is ZstdException or EndOfStreamException)
        {
            Warn($"the compressed data is cut off or damaged after {output.Length} bytes. The part before was read.");
        }

        return target;
    }

    /// <summary>SQLite reads a write-ahead log only by writing beside it, so both files are copied.</summary>
    private string WithLog(string file)
    {
        if (new FileInfo(file + "-wal") is not { Exists: true, Length: > 0 })
        {
            return file;
        }

        Warn("the recorder did not close it. Its last messages were read from the -wal file; keep the two together.");
        var copy = ScratchPath("copy.db3");
        foreach (var suffix in new[] { "", "-wal" })
        {
            using var source = new FileStream(file + suffix, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var output = File.Create(copy + suffix);
            Copy(source, output, long.MaxValue);
        }

        return copy;
    }

    private bool Copy(Stream source, Stream output, long limit)
    {
        var block = new byte[1 << 16];
        for (int read; output.Position <= limit && (read = source.Read(block)) > 0;)
        {
            cancel.ThrowIfCancellationRequested();
            output.Write(block, 0, read);
        }

        return output.Position <= limit;
    }
}
