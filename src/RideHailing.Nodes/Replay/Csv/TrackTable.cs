using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Maps;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>
/// A file of tracks that has been checked from end to end. If it is in order of time, each pass streams it from the
/// disk; otherwise its rows are held, sorted.
/// </summary>
internal sealed class TrackTable
{
    public const int MaxBytes = 128 << 20;

    /// <summary>Keeps the outermost people of a fixed sensor inside its view.</summary>
    private const double SlackM = 1;

    private const double WidestViewM = 20_000;

    /// <summary>A place this far beyond the map is a stray, which must not move the sensor.</summary>
    private const double OffMapM = 200;

    private readonly ReplaySettings settings;
    private readonly MapFrame? earth;
    private readonly CancellationToken stop;
    private readonly TrackRowSorter? sorted;

    /// <exception cref="InvalidDataException">The file or one of its rows cannot be read.</exception>
    public TrackTable(
        string path,
        CampusGraph campus,
        MapFrame? earth,
        ReplaySettings settings,
        Action<string> warn,
        CancellationToken stop)
    {
        Path = path;
        this.earth = earth;
        this.settings = settings;
        this.stop = stop;
        TextFile.RequireFile(path);
        if (new FileInfo(path).Length > MaxBytes)
        {
            throw new InvalidDataException(
                $"{path}: larger than the limit of {MaxBytes >> 20} MiB. Split it by time, and name each part.");
        }

        Header = TrackHeaderFinder.Find(path, settings.Table);
        var filter = NewFilter();
        var isInOrder = Scan(Stream(filter), campus);
        if (filter.Accepted == 0 && DebouncedWarning.OfNobody(filter) is { } nobody)
        {
            warn(nobody);
        }

        var classes = string.Join(", ", filter.OtherClasses.Select(name => $"'{Spelling.Excerpt(name)}'"));
        LeftOut = filter.OfOtherClasses > 0 ? $"{filter.OfOtherClasses} rows of {classes} are not of people" : null;
        if (Count == 0 || (!isInOrder && Count > TrackRowSorter.MostRows))
        {
            throw new InvalidDataException(Count == 0
                ? $"{path}: has no rows below its heading."
                : $"{path}: has more than {TrackRowSorter.MostRows} rows that are not in order of time. Sort it.");
        }

        sorted = isInOrder ? null : new TrackRowSorter(Stream(NewFilter()), Count, Header.HasSensor);
    }

    public string Path { get; }

    public TrackHeader Header { get; }

    /// <summary>How many rows it has; at least one.</summary>
    public int Count { get; private set; }

    /// <summary>What tracks.classes turned away, in words, if anything.</summary>
    public string? LeftOut { get; }

    /// <summary>A circle that holds the places of its people.</summary>
    public Footprint Bounds { get; private set; }

    /// <summary>In order of time. Rows that a logger adds meanwhile are left out.</summary>
    public IEnumerable<TrackRow> Rows => sorted?.Rows ?? Stream(NewFilter()).Take(Count);

    public static bool IsTable(string path) =>
        !Directory.Exists(path) && System.IO.Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT";

    private PersonFilter NewFilter() => new(settings.Perception.Classes, settings.Perception.MinConfidence);

    private IEnumerable<TrackRow> Stream(PersonFilter filter)
    {
        using var reader = new TrackRowReader(Path, Header, settings.Table, filter, earth);
        while (reader.Read() is { } row)
        {
            stop.ThrowIfCancellationRequested();
            yield return row;
        }
    }

    /// <summary>Counts and bounds the rows, and returns whether they are in order of time.</summary>
    private bool Scan(IEnumerable<TrackRow> rows, CampusGraph campus)
    {
        var map = campus.Links.SelectMany(link => link.Path.Points)
            .Aggregate(Box.Empty, (box, place) => box.With(place));
        var all = Box.Empty;
        var onMap = Box.Empty;
        var latestS = double.NegativeInfinity;
        var isInOrder = true;
        foreach (var row in rows)
        {
            Count++;
            isInOrder &= row.TimeS >= latestS;
            latestS = row.TimeS;
            if (row.IsPlaced)
            {
                all = all.With(row.Position);
                onMap = map.IsNear(row.Position) ? onMap.With(row.Position) : onMap;
            }
        }

        var box = onMap != Box.Empty ? onMap : all != Box.Empty ? all : default;
        var rangeM = Math.Min((box.Low.DistanceTo(box.High) / 2) + SlackM, WidestViewM);
        Bounds = new Footprint(new Pose((box.Low + box.High) * 0.5, 0), rangeM);
        return isInOrder;
    }

    private readonly record struct Box(Point Low, Point High)
    {
        public static Box Empty => new(new(double.MaxValue, double.MaxValue), new(double.MinValue, double.MinValue));

        public Box With(Point place) => new(
            new(Math.Min(Low.X, place.X), Math.Min(Low.Y, place.Y)),
            new(Math.Max(High.X, place.X), Math.Max(High.Y, place.Y)));

        public bool IsNear(Point place) => place.X > Low.X - OffMapM && place.X < High.X + OffMapM
            && place.Y > Low.Y - OffMapM && place.Y < High.Y + OffMapM;
    }
}
