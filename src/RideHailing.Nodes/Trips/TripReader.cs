using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Service;
using RideHailing.Maps;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Trips;

/// <summary>Reads a trip log or origin-destination counts, a row at a time.</summary>
internal sealed class TripReader
{
    public const int MaxTrips = 10_000_000;

    private const double MaxCount = 1e7;

    private readonly string path;
    private readonly TripSettings settings;
    private readonly ServiceSettings service;
    private readonly TripLayout layout;
    private readonly TripTimes times;
    private readonly TripEnds ends;
    private readonly BadRows bad;
    private readonly double periodS;
    private readonly double hoursADay;
    private readonly List<Trip> trips = [];
    private readonly List<TripCounts.Rate> counts = [];
    private readonly HashSet<ulong> countedPairs = [];
    private int repeats;

    /// <summary>Finds the table's columns.</summary>
    /// <param name="path">The file.</param>
    /// <param name="map">Where its trips are laid.</param>
    /// <param name="vehicle">What serves them, which may not reach every stop.</param>
    /// <param name="settings">What the table does not say.</param>
    /// <param name="service">The clock, and the hours over which a day's count is spread.</param>
    /// <exception cref="InvalidDataException">The file is not a table of trips.</exception>
    public TripReader(
        string path, CampusFile map, VehicleSettings vehicle, TripSettings settings, ServiceSettings service)
    {
        this.path = path;
        this.settings = settings;
        this.service = service;
        layout = TripLayout.Find(path, settings);
        times = new TripTimes(path, layout, service.Clock, settings.DateOrder);
        var stops = new StopFinder(map.Campus, vehicle, settings.MaxWalkM);
        ends = new TripEnds(path, layout, map.Campus, map.Header.Frame, stops);
        bad = new BadRows(path);
        periodS = layout.Has(TripColumn.Count) ? PeriodS() : 0;
        hoursADay = service.Hours.HoursADay;
    }

    /// <exception cref="InvalidDataException">No row is good, or the file leaves all of them in doubt.</exception>
    public TripTable Read(CancellationToken stop)
    {
        using var rows = new TableRows(path, layout.Heading);
        while (rows.MoveNext())
        {
            stop.ThrowIfCancellationRequested();
            if ((rows.Fault ?? Add(rows)) is { } problem)
            {
                bad.Add($"line {rows.Line}", problem);
            }
        }

        if (trips.Count + counts.Count == 0)
        {
            throw new InvalidDataException(bad.First is { } first
                ? $"{first} No other row is a trip either."
                : $"{path}: it has no trips below its headings.");
        }

        string[] added = repeats > 0 ? [$"{repeats} rows repeat the ends of an earlier one, and are added to it."] : [];
        string[] notes = [.. times.Notes.Concat(ends.Notes).Concat(added).Select(note => $"{path}: {note}")];
        return layout.IsDated
            ? new TripLog(path, settings.Scale, trips, service.Clock) { BadRows = bad, Notes = notes }
            : new TripCounts(path, settings.Scale, counts, service.Clock) { BadRows = bad, Notes = notes };
    }

    private double PeriodS()
    {
        var heading = layout.HeadingOf(TripColumn.Count);
        return settings.PeriodS ?? TripHeadings.PeriodOf(heading) ?? (layout.Has(TripColumn.Hour)
            ? 3600
            : throw new InvalidDataException(
                $"{path}, line {layout.Heading.Line}: '{Spelling.Excerpt(heading)}' does not say in how long the trips "
                + "are made. Head it trips_per_hour or trips_per_day, or add -p trips.period_s:=SECONDS. If it is "
                + "no count, add -p 'trips.columns:=[count=_]'."));
    }

    /// <summary>Returns what is wrong with a row, if anything.</summary>
    private string? Add(TableRows row)
    {
        var cells = row.Cells;
        if (cells.Count < layout.Heading.Cells.Length && cells.Count <= layout.LastUsed + 1
            && layout.Heading.Cells[cells.Count..].Any(heading => heading.Length > 0))
        {
            return "it has fewer cells than there are headings, so it may be cut short";
        }

        var timeS = 0.0;
        NodeId? from = null;
        NodeId? to = null;
        var problem = (layout.IsDated ? times.Read(row, out timeS) : null)
            ?? ends.Read(cells, TripColumn.From, out from)
            ?? ends.Read(cells, TripColumn.To, out to);
        var trip = new Trip(timeS, from, to);
        return problem ?? (layout.Has(TripColumn.Count) ? AddCount(row, trip) : AddTrips(trip, 1));
    }

    private string? AddCount(TableRows row, Trip trip)
    {
        var cell = TableNumber.Ungrouped(row.Cells[layout[TripColumn.Count]].ToString());
        if (TableNumber.MayHaveThousands(cell, layout.Heading.Separator))
        {
            throw new InvalidDataException($"{path}, line {row.Line}: the mark in {cell} may be for thousands or for "
                + "decimals. Write counts with no mark for thousands, and with more or fewer than three decimals.");
        }

        if (!TableNumber.TryParse(cell, out var count) || count is < 0 or > MaxCount)
        {
            return $"'{Spelling.Excerpt(cell)}' is not a count from 0 to {MaxCount:F0}";
        }

        if (layout.IsDated)
        {
            return double.IsInteger(count) ? AddTrips(trip, (int)count) : $"{count} is not a whole number of trips";
        }

        var hour = TripTimes.HourOf(row.Cells[layout[TripColumn.Hour]]);
        if (hour is null && layout.Has(TripColumn.Hour))
        {
            return $"'{Spelling.Excerpt(row.Cells[layout[TripColumn.Hour]].ToString())}' is not an hour from 0 to 23";
        }

        RequireRoom(1);
        repeats += countedPairs.Add(PairOf(row.Cells, hour)) ? 0 : 1;
        counts.Add(new TripCounts.Rate(trip, count / OpenS(hour is not null), hour));
        return null;
    }

    /// <summary>The open time within a count's period. A whole day's trips are made while the service runs.</summary>
    private double OpenS(bool isOfOneHour) => periodS < LocalClock.DayS
        ? periodS
        : periodS / LocalClock.DayS * 3600 * (isOfOneHour ? 1 : hoursADay);

    private ulong PairOf(TableCells cells, int? hour)
    {
        var hash = (ulong)(hour ?? 24);
        for (var column = TripColumn.From; column <= TripColumn.ToY; column++)
        {
            hash = Hashing.Of(cells[layout[column]].ToString(), Hashing.Mix(hash));
        }

        return hash;
    }

    /// <summary>A dated count's trips are spread evenly over its period.</summary>
    private string? AddTrips(Trip trip, int count)
    {
        RequireRoom(count);
        for (var i = 0; i < count; i++)
        {
            // Rows with one trip each must not all have it at the same moment.
            var phase = trips.Count * 0.6180339887 % 1;
            trips.Add(trip with { TimeS = trip.TimeS + (periodS * (i + phase) / count) });
        }

        return null;
    }

    private void RequireRoom(int more)
    {
        if (trips.Count + counts.Count + more > MaxTrips)
        {
            throw new InvalidDataException($"{path}: more than the limit of {MaxTrips} trips. Split it by date.");
        }
    }
}
