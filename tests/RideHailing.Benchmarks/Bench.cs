namespace RideHailing.Benchmarks;

/// <summary>The program under test, and a scratch folder for its inputs.</summary>
internal sealed class Bench(string program) : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("ridehail-benchmark-");

    public string Program { get; } = Path.GetFullPath(program);

    public static string Peer(string script) => Path.Combine(AppContext.BaseDirectory, "Peers", script);

    /// <summary>A path in the scratch folder.</summary>
    public string PathOf(string name) => Path.Combine(scratch.FullName, name);

    /// <summary>Writes a scratch file, and returns its path.</summary>
    public string Write(string name, object content)
    {
        File.WriteAllText(PathOf(name), content.ToString());
        return PathOf(name);
    }

    public void Dispose() => scratch.Delete(recursive: true);
}
