namespace RideHailing.Cli.Maps;

/// <summary>Writes a command's files only once all are known to have a place, and never over its input.</summary>
internal static class OutputFiles
{
    public static void Write(string input, IReadOnlyList<(string Path, string Text)> files)
    {
        HashSet<string> taken = [Resolve(input)];
        foreach (var (path, _) in files)
        {
            if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            {
                throw new InvalidDataException($"Cannot write \"{path}\": name a file, not a folder.");
            }

            if (!taken.Add(Resolve(path)))
            {
                throw new InvalidDataException($"{path}: this is the input or another output. Choose another name.");
            }
        }

        foreach (var (path, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.WriteAllText(path, text);
        }
    }

    private static string Resolve(string path) =>
        (File.Exists(path) ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName : null)
        ?? Path.GetFullPath(path);
}
