using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Core.Demand.Hails;

/// <summary>A ledger's evidence in bands of age, from new to old. The last band holds earlier days.</summary>
internal sealed class EvidenceBands(CampusGraph campus, Ledger ledger, LocalClock clock)
{
    // The ages, in minutes, at which bands start, and at which the last of today's ends. That one is of whole hours.
    private static readonly int[] Starts = [0, 1, 2, 4, 6, 10, 16, 26, 42, 68, 150, 480];

    private readonly Band[] bands = [.. Starts.Select(_ => new Band(campus))];
    private readonly ulong[] digests = new ulong[Starts.Length];
    private readonly Band empty = new(campus);
    private Band spare = new(campus);
    private (long Minute, BeliefSettings Settings, double PatienceS)? filledFor;
    private (long Version, long Hour)? history;

    public static int Count => Starts.Length;

    /// <summary>The index of the band of earlier days.</summary>
    public static int History => Starts.Length - 1;

    /// <summary>The index of the band of today's hours whose minutes the ledger has summed.</summary>
    public static int EarlierHours => History - 1;

    public Band this[int band] => bands[band];

    /// <summary>The middle of one of today's bands, in seconds ago.</summary>
    public static double AgeS(int band) => 30.0 * (Starts[band] + Starts[band + 1]);

    /// <summary>Reads the ledger, and marks the links and nodes with news. Returns true if all is new.</summary>
    public bool Update(long minute, BeliefSettings settings, double patienceS, bool[] links, bool[] nodes)
    {
        var anew = (filledFor?.Settings, filledFor?.PatienceS) != (settings, patienceS) || minute < filledFor?.Minute;
        var passed = anew ? 0 : minute - filledFor!.Value.Minute;
        filledFor = (minute, settings, patienceS);
        var pages = ledger.MinutePages.ToLookup(page => BandOf(minute - page.Id.Number));
        var sorter = new RideSorter(campus, ledger, patienceS);
        for (var band = 0; band < EarlierHours; band++)
        {
            // How a watch ended can show only in the next minute's page.
            var digest = pages[band].Concat(pages[band - 1].Take(1)).Aggregate(0UL, (sum, page) => sum + page.Digest);
            if (!anew && passed == 0 && digest == digests[band])
            {
                continue;
            }

            digests[band] = digest;
            spare.Clear();
            foreach (var page in pages[band])
            {
                spare.Add(page, Fading(minute - page.Id.Number, settings), sorter.In(page));
            }

            // Evidence that has only grown older is no news.
            if (passed == 0 || Starts[band] <= passed)
            {
                spare.MarkChanges(passed == 0 ? bands[band] : empty, links, nodes);
            }

            (bands[band], spare) = (spare, bands[band]);
        }

        var wanted = (ledger.HistoryVersion, Hour: (long)Math.Floor(minute / 60.0));
        if (!anew && history == wanted)
        {
            return false;
        }

        history = wanted;
        bands[EarlierHours].Clear();
        bands[History].Clear();
        foreach (var (page, likeness) in WeeklyPattern.Weigh(wanted.Hour, ledger, clock))
        {
            var age = 60 * (wanted.Hour - page.Id.Number);
            if (age < Starts[^1])
            {
                bands[EarlierHours].Add(page, Fading(age, settings), []);
            }
            else if (settings.HistoryWindowS > 0)
            {
                bands[History].Add(page, likeness, []);
            }
        }

        return true;
    }

    /// <summary>Riders by where they began and ended, in all bands.</summary>
    public Dictionary<(NodeId From, NodeId To), double> Trips()
    {
        var trips = new Dictionary<(NodeId From, NodeId To), double>(bands[History].Totals.Trips);
        for (var band = 0; band < History; band++)
        {
            foreach (var (trip, riders) in bands[band].Totals.Trips)
            {
                trips[trip] = trips.GetValueOrDefault(trip) + riders;
            }
        }

        return trips;
    }

    private static double Fading(long ageMinutes, BeliefSettings settings) =>
        double.Exp2(-60 * Math.Max(0, ageMinutes) / settings.HalfLifeS);

    private static int BandOf(long age)
    {
        var band = 0;
        while (band + 1 < EarlierHours && Starts[band + 1] <= age)
        {
            band++;
        }

        return band;
    }
}
