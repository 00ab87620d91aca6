namespace RideHailing.Reports;

/// <summary>A file of results that the user named.</summary>
internal static class OutputFile
{
    /// <summary>Writes UTF-8, making the folder if need be.</summary>
    /// <exception cref="InvalidDataException">The path is not that of a file.</exception>
    public static void Write(string path, string text)
    {
        RequireFileName(path);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllText(path, text);
    }

    /// <summary>Writes all of the files, or none if one would replace another or an input.</summary>
    /// <exception cref="InvalidDataException">A path is taken, or is not that of a file.</exception>
    public static void WriteAll(IReadOnlyList<(string Path, string Text)> files, IEnumerable<string> inputs)
    {
        HashSet<string> taken = [.. inputs.Select(Resolve)];
        foreach (var (path, _) in files)
        {
            RequireFileName(path);
            if (!taken.Add(Resolve(path)))
            {
                throw new InvalidDataException($"{path}: this is an input or another output. Choose another name.");
            }
        }

        foreach (var (path, text) in files)
        {
            Write(path, text);
        }
    }

    private static void RequireFileName(string path)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InvalidDataException($"Cannot write \"{path}\": name a file, not a folder.");
        }
    }

    private static string Resolve(string path) =>
        (File.Exists(path) ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName : null)
        ?? Path.GetFullPath(path);
}
