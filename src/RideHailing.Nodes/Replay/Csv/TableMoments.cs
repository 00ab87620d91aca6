using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>
/// Gathers rows, in order of time, into the moments of the tracker that saw them. A logger may stamp each row as it
/// writes it, so rows with a slightly later stamp are of the same moment unless they show somebody again.
/// </summary>
internal sealed class TableMoments : IDisposable
{
    private const double LongestS = 0.1;

    /// <summary>Two rows with no id that are closer than this, and a runner's stride, are of one person.</summary>
    private const double SamePersonM = 0.3;

    private const double RunnerMps = 3;

    private readonly IEnumerator<TrackRow> rows;
    private readonly List<TrackRow> ahead = [];
    private readonly List<Track> people = [];
    private readonly HashSet<ulong> ids = [];
    private bool hasRow;

    public TableMoments(IEnumerable<TrackRow> rows)
    {
        this.rows = rows.GetEnumerator();
        hasRow = this.rows.MoveNext();
        ReadAhead();
    }

    public double TimeS { get; private set; }

    public Pose? Sensor { get; private set; }

    public ReadOnlySpan<Track> People => CollectionsMarshal.AsSpan(people);

    /// <summary>The ids of those of whom the tracker was not sure enough.</summary>
    public List<ulong> Doubted { get; } = [];

    /// <summary>How many rows the moments so far have held.</summary>
    public int Rows { get; private set; }

    public bool IsLast => ahead.Count == 0;

    public bool MoveNext()
    {
        if (IsLast)
        {
            return false;
        }

        TimeS = ahead[0].TimeS;
        Sensor = ahead[0].Sensor;
        people.Clear();
        Doubted.Clear();
        ids.Clear();
        do
        {
            TakeAhead();
            ReadAhead();
        }
        while (!IsLast && ahead[0].TimeS - TimeS < LongestS - 1e-3 && !ShowsSomebodyAgain());

        return true;
    }

    public void Dispose() => rows.Dispose();

    /// <summary>Reads the rows that share the next stamp.</summary>
    private void ReadAhead()
    {
        ahead.Clear();
        for (; hasRow && (ahead.Count == 0 || rows.Current.TimeS == ahead[0].TimeS); hasRow = rows.MoveNext())
        {
            // So many are over the observer's limit, which says so. More must not be held.
            if (ahead.Count == 16 * TrailSet.MostTrails)
            {
                return;
            }

            ahead.Add(rows.Current);
        }
    }

    private void TakeAhead()
    {
        Rows += ahead.Count;
        foreach (var row in ahead)
        {
            if (row.Holds == TrackRow.Content.Person)
            {
                people.Add(new Track(row.Id, row.Position));
                ids.Add(row.Id);
            }
            else if (row.Holds == TrackRow.Content.Doubted)
            {
                Doubted.Add(row.Id);
            }
        }
    }

    private bool ShowsSomebodyAgain()
    {
        if (people.Count + Doubted.Count >= TrailSet.MostTrails)
        {
            return true;
        }

        var nearM = SamePersonM + (RunnerMps * (ahead[0].TimeS - TimeS));
        foreach (var row in ahead)
        {
            if (row.IsPlaced && (ids.Contains(row.Id) && row.Id != Track.NoId || IsNearAnyone(row, nearM)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A row with an id of its own is somebody else unless it is very near: some trackers number each row.
    /// </summary>
    private bool IsNearAnyone(TrackRow row, double nearM)
    {
        foreach (var person in people)
        {
            if (person.Position.DistanceTo(row.Position) < (row.Id == Track.NoId ? nearM : nearM - (SamePersonM / 2)))
            {
                return true;
            }
        }

        return false;
    }
}
