using System.Text.RegularExpressions;

namespace RideHailing.Bags;

/// <summary>The files that make up a bag, in order, and the topics that its metadata lists.</summary>
internal sealed partial record BagLayout(IReadOnlyList<string> Files, IReadOnlyList<BagTopic> Topics)
{
    private const string Compressed = ".zstd";

    /// <exception cref="InvalidDataException">The path holds no bag, or several.</exception>
    public static BagLayout Of(string path, Action<string> warn)
    {
        if (Directory.Exists(path))
        {
            return OfFolder(path, warn);
        }

        if (!File.Exists(path))
        {
            throw new InvalidDataException($"{path}: no such file or folder.");
        }

        return Path.GetFileName(path) == BagMetadata.FileName
            ? OfFolder(Path.GetDirectoryName(Path.GetFullPath(path))!, warn)
            : new BagLayout([path], []);
    }

    private static BagLayout OfFolder(string folder, Action<string> warn)
    {
        var metadata = BagMetadata.Read(folder, warn);
        var listed = (metadata?.FileNames ?? []).DistinctBy(Plain)
            .Select(name => (Name: name, Path: Find(Path.Combine(folder, name))))
            .ToList();
        var present = listed.Select(file => file.Path).OfType<string>().ToList();
        if (present.Count == 0)
        {
            return new BagLayout(StorageFilesIn(folder), metadata?.Topics ?? []);
        }

        foreach (var (name, _) in listed.Where(file => file.Path is null))
        {
            warn($"{folder}: {BagMetadata.FileName} lists {name}, which is absent. The other files were read.");
        }

        return new BagLayout(present, metadata!.Topics);
    }

    /// <summary>People unpack a compressed bag, or pack a plain one, and leave its metadata as it was.</summary>
    private static string? Find(string file) =>
        new[] { file, Plain(file), file + Compressed }.FirstOrDefault(File.Exists);

    private static List<string> StorageFilesIn(string folder)
    {
        // `ros2 bag play` can leave an unpacked copy beside a compressed file; the two are one recording.
        var files = Directory.EnumerateFiles(folder)
            .Where(file => Path.GetExtension(Plain(file)).ToUpperInvariant() is ".MCAP" or ".DB3")
            .Where(file => !Path.GetFileName(file).StartsWith("._", StringComparison.Ordinal))
            .OrderBy(file => Digits().Replace(file, match => match.Value.PadLeft(20, '0')), StringComparer.Ordinal)
            .DistinctBy(Plain)
            .ToList();
        if (files.Count == 0)
        {
            var inside = Directory.EnumerateFiles(folder, "*.bag")
                .Concat(Directory.EnumerateDirectories(folder).Where(HasMetadata))
                .Order(StringComparer.Ordinal)
                .FirstOrDefault();
            var mend = inside is null ? "Name a bag's folder or one of its files" : $"Name one bag, such as {inside}";
            throw new InvalidDataException($"{folder}: holds no .mcap or .db3 file. {mend}.");
        }

        var recordings = files.DistinctBy(file => Digits().Replace(Plain(file), "")).Select(Path.GetFileName).ToList();
        return recordings.Count == 1 ? files : throw new InvalidDataException(
            $"{folder}: holds several recordings ({recordings[0]}, {recordings[1]}). Name one of its files.");
    }

    private static bool HasMetadata(string folder) => File.Exists(Path.Combine(folder, BagMetadata.FileName));

    private static string Plain(string file) =>
        file.EndsWith(Compressed, StringComparison.OrdinalIgnoreCase) ? file[..^Compressed.Length] : file;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
