using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Core.Demand.Hails;

/// <summary>A ledger's evidence in bands of age, from new to old. The last band holds earlier days.</summary>
internal sealed class EvidenceBands(CampusGraph campus, Ledger ledger, LocalClock clock)
{
    private const double LeastGapS = 30;

    // The ages, in minutes, at which bands start, and at which the last of today's ends. That one is of whole hours.
    private static readonly int[] Starts = [0, 1, 2, 4, 6, 10, 16, 26, 42, 68, 150, 480];

    // The edge of an older band moves this many minutes at a time, so that the band is seldom summed again.
    private static readonly int[] Strides = [1, 1, 1, 1, 1, 2, 4, 4, 8, 16];

    private readonly Band[] bands = [.. Starts.Select(_ => new Band(campus))];
    private readonly (long Newest, ulong Digest)[] contents = new (long, ulong)[Strides.Length];
    private readonly double[] agesS = new double[History];
    private readonly List<Page> pages = [];
    private readonly Band empty = new(campus);
    private Band spare = new(campus);
    private Dictionary<(NodeId From, NodeId To), double>? trips;
    private (long Minute, BeliefSettings Settings, double PatienceS)? filledFor;
    private (long Version, long Hour)? history;

    public static int Count => Starts.Length;

    /// <summary>The index of the band of earlier days.</summary>
    public static int History => Starts.Length - 1;

    /// <summary>The index of the band of today's hours whose minutes the ledger has summed.</summary>
    public static int EarlierHours => History - 1;

    /// <summary>Riders by where they began and ended, in all bands. It is another object once they change.</summary>
    public IReadOnlyDictionary<(NodeId From, NodeId To), double> Trips => trips ??= SumTrips();

    public Band this[int band] => bands[band];

    /// <summary>The middle of one of today's bands, in seconds ago. Each is older than the one before.</summary>
    public double AgeS(int band) => agesS[band];

    /// <summary>Reads the ledger, and marks the links and nodes with news. Returns true if all is new.</summary>
    public bool Update(long minute, BeliefSettings settings, double patienceS, bool[] links, bool[] nodes)
    {
        var anew = (filledFor?.Settings, filledFor?.PatienceS) != (settings, patienceS) || minute < filledFor?.Minute;
        var passed = anew ? 0 : minute - filledFor!.Value.Minute;
        filledFor = (minute, settings, patienceS);
        pages.Clear();
        pages.AddRange(ledger.MinutePages);
        var sorter = new RideSorter(campus, ledger, patienceS);
        for (var (band, end) = (0, pages.Count); band < EarlierHours; band++)
        {
            // How a watch ended can show only in the next minute's page.
            var (start, digest) = (end, end < pages.Count ? pages[end].Digest : 0);
            for (; start > 0 && pages[start - 1].Id.Number > Newest(band + 1, minute); start--)
            {
                digest = Hashing.Mix(digest) + pages[start - 1].Digest;
            }

            var content = (Newest: Newest(band, minute), digest);
            if (anew || content != contents[band])
            {
                contents[band] = content;
                spare.Clear();
                foreach (var page in CollectionsMarshal.AsSpan(pages)[start..end])
                {
                    spare.Add(page, Fading(Starts[band] + content.Newest - page.Id.Number, settings), sorter);
                }

                // Evidence that has only grown older is no news.
                if (passed == 0 || Starts[band] <= passed)
                {
                    spare.MarkChanges(passed == 0 ? bands[band] : empty, links, nodes);
                }

                trips = spare.HasTripsOf(bands[band]) ? trips : null;
                (bands[band], spare) = (spare, bands[band]);
            }

            end = start;
        }

        var wanted = (ledger.HistoryVersion, Hour: (long)Math.Floor(minute / 60.0));
        anew |= history != wanted;
        if (anew)
        {
            (history, trips) = (wanted, null);
            SumHours(wanted.Hour, settings);
        }

        for (var band = 0; band < History; band++)
        {
            var ageS = bands[band].SpanS > 0 ? (60.0 * (minute + 1)) - bands[band].MiddleS : 60 * Starts[band];
            agesS[band] = Math.Max(ageS, (band == 0 ? 0 : agesS[band - 1]) + LeastGapS);
        }

        return anew;
    }

    private void SumHours(long hour, BeliefSettings settings)
    {
        bands[EarlierHours].Clear();
        bands[History].Clear();
        foreach (var (page, likeness) in WeeklyPattern.Weigh(hour, ledger, clock))
        {
            var age = 60 * (hour - page.Id.Number);
            if (age < Starts[^1])
            {
                bands[EarlierHours].Add(page, Fading(age, settings));
            }
            else if (settings.HistoryWindowS > 0)
            {
                bands[History].Add(page, likeness);
            }
        }
    }

    /// <summary>The latest minute of a band of minutes. The first band also takes any that lie ahead.</summary>
    private static long Newest(int band, long minute) => band == EarlierHours
        ? long.MinValue
        : Strides[band] * (long)Math.Floor(((minute - Starts[band]) / (double)Strides[band]) + 0.5);

    private static double Fading(long ageMinutes, BeliefSettings settings) =>
        double.Exp2(-60 * Math.Max(0, ageMinutes) / settings.HalfLifeS);

    private Dictionary<(NodeId From, NodeId To), double> SumTrips()
    {
        var sums = new Dictionary<(NodeId From, NodeId To), double>(bands[History].Totals.Trips);
        for (var band = 0; band < History; band++)
        {
            foreach (var (trip, riders) in bands[band].Totals.Trips)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(sums, trip, out _) += riders;
            }
        }

        return sums;
    }
}
