using System.CommandLine;
using RideHailing.Core.Campus;
using RideHailing.Maps;

namespace RideHailing.Cli.Options;

/// <summary><c>--map FILE</c>.</summary>
internal sealed class MapOption : Option<string>
{
    public MapOption()
        : base("--map")
    {
        Description = "The campus, as Nav2 route-graph GeoJSON in metres. `ridehail map import` makes one.";
        HelpName = "FILE";
    }

    /// <summary>Reads a map and prints its warnings.</summary>
    public static CampusGraph Load(string path) => LoadFile(path).Campus;

    /// <summary>The campus that was named, or else the one at <paramref name="fallbackPath"/>.</summary>
    public CampusGraph Read(ParseResult parsed, string? fallbackPath = null) => ReadFile(parsed, fallbackPath).Campus;

    /// <summary>For a live node, which gives back the memory that reading took before it needs its own.</summary>
    public CampusGraph ReadForNode(ParseResult parsed)
    {
        // The parser's buffers stay pooled for as long as the thread that used them lives.
        var reading = new Task<CampusGraph>(() => Read(parsed));
        var reader = new Thread(reading.RunSynchronously);
        reader.Start();
        reader.Join();
        var campus = reading.GetAwaiter().GetResult();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return campus;
    }

    /// <summary>The campus with the rest of what its file says.</summary>
    public CampusFile ReadFile(ParseResult parsed, string? fallbackPath = null) =>
        (parsed.GetValue(this) ?? fallbackPath) is { Length: > 0 } path
            ? LoadFile(path)
            : throw new InvalidDataException("A map is needed. Name one with --map FILE.");

    /// <inheritdoc cref="Load"/>
    public static CampusFile LoadFile(string path)
    {
        var file = CampusFile.Read(path);
        foreach (var warning in file.Warnings)
        {
            Terminal.Warn(warning);
        }

        return file;
    }
}
