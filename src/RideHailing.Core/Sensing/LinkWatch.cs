using System.Runtime.CompilerServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Sensing;

/// <summary>
/// What one shuttle has seen of one link: the entry times covered, and the walkers counted. Both obey one rule, which
/// is what keeps the rate unbiased: a walker must have been within one stretch in view for the time to confirm.
/// </summary>
internal sealed class LinkWatch(CampusGraph campus, Link link, SensorSettings settings, EvidenceRecorder recorder)
{
    public const int MostStretches = 2;

    // A walker is recognised within this distance of where they should be, which grows as they walk unseen.
    private const double GateM = 1.5;
    private const double GateShare = 0.15;

    /// <summary>
    /// A sensor that stands and sees less than this beyond a junction counts inside the junction too.
    /// </summary>
    private const double LeastClearM = 4;

    private readonly WatchedTimes[] covered = ForEachSpeed(link, settings, recorder);
    private readonly View?[] views = new View?[TrackFrame.MaxSensors * MostStretches];
    private readonly List<Sighting> sightings = [];
    private readonly Stack<Sighting> spare = [];
    private long wholeLooks;

    public Link Link => link;

    /// <summary>The stretch clear of junctions, where a turning walker could be put on the wrong link.</summary>
    public Interval Clear { get; } =
        new(JunctionM(campus, link, link.From, settings), link.LengthM - JunctionM(campus, link, link.To, settings));

    public long Walkers { get; private set; }

    /// <summary>For about how many seconds it has given window.</summary>
    public long Looks { get; private set; }

    /// <summary>Whether for most of that time an edge of its corridor was out of the sensors' reach.</summary>
    public bool IsTooWide => 4 * wholeLooks < Looks;

    /// <summary>Adds window for the stretches that a sensor has in view, and returns whether any is of use.</summary>
    public bool Cover(
        int sensor, double timeS, ReadOnlySpan<Interval> stretches, ReadOnlySpan<double> paces, bool isStill)
    {
        var covers = false;
        for (var i = 0; i < Math.Min(stretches.Length, MostStretches); i++)
        {
            var now = Countable(stretches[i], isStill);
            if (now.IsEmpty)
            {
                continue;
            }

            var view = views[(sensor * MostStretches) + i] ??= new View();
            if (!view.Update(timeS, now, settings))
            {
                continue;
            }

            covers = true;
            for (var speed = 0; speed < paces.Length; speed++)
            {
                covered[speed].Cover(view.Entries(paces[speed]));
            }
        }

        return covers;
    }

    /// <summary>Notes, about once a second, whether a sensor that gives window sees the whole corridor.</summary>
    public void NoteWidth(bool isWhole)
    {
        Looks++;
        wholeLooks += isWhole ? 1 : 0;
    }

    /// <summary>
    /// Takes a trail that is walking along the link, and returns the walker that it is, who may be new and not yet
    /// counted. Null if it is outside what the window covers.
    /// </summary>
    public Sighting? Identify(int sensor, Trail trail, double alongM, double speedMps)
    {
        var entryS = trail.LatestS - (alongM / speedMps);
        if (ViewOf(sensor, trail.LatestS, entryS, 1 / speedMps) is not { } view)
        {
            return null;
        }

        var sighting = Recognise(sensor, trail, alongM, view);
        if (sighting is null)
        {
            sighting = spare.Count > 0 ? spare.Pop() : new Sighting();
            sighting.SpeedMps = speedMps;
            sighting.EntryS = entryS;
            sightings.Add(sighting);
        }

        sighting.See(sensor, trail, alongM);
        return sighting;
    }

    /// <summary>Counts a walker, unless their cell of evidence is full.</summary>
    public bool Count(Sighting sighting)
    {
        var fits = recorder.AddWalker(link, sighting.EntryS);
        sighting.State = fits ? Sighting.Status.Counted : Sighting.Status.Refused;
        Walkers += fits ? 1 : 0;
        return fits;
    }

    private static WatchedTimes[] ForEachSpeed(Link link, SensorSettings settings, EvidenceRecorder recorder)
    {
        var times = new WatchedTimes[WalkingSpeeds.Count];
        for (var speed = 0; speed < times.Length; speed++)
        {
            times[speed] = recorder.WatchLink(link.Id, 1.0 / times.Length, link.LengthM / settings.MinSpeedMps);
        }

        return times;
    }

    /// <summary>However wide the street, a shuttle that waits at the junction must see some of it.</summary>
    private static double JunctionM(CampusGraph campus, Link link, NodeId end, SensorSettings settings)
    {
        var other = end == link.From ? link.To : link.From;
        var meetsOthers = campus.Outgoing(end).Length > (campus.FindLink(end, other) is null ? 0 : 1)
            || campus.Incoming(end).Length > (campus.FindLink(other, end) is null ? 0 : 1);
        return meetsOthers ? Math.Min(Math.Min(link.Spec.WidthM, settings.RangeM) / 2, link.LengthM / 4) : 0;
    }

    /// <summary>
    /// A sensor that stands sees each walker enter its view and leave it, which shows their links if it sees at least
    /// half way out of the junction. One that moves leaves people in the middle of it.
    /// </summary>
    private Interval Countable(Interval stretch, bool isStill)
    {
        var clear = stretch.Overlap(Clear);
        if (!isStill)
        {
            return clear;
        }

        var isEnough = clear == Clear || clear.To - clear.From >= LeastClearM;
        var showsWayOut = stretch.To >= Clear.From / 2 && stretch.From <= (Clear.To + link.LengthM) / 2;
        return !isEnough && showsWayOut ? stretch : clear;
    }

    private View? ViewOf(int sensor, double timeS, double entryS, double pace)
    {
        foreach (var view in views.AsSpan(sensor * MostStretches, MostStretches))
        {
            // Someone beyond an end of the link is placed exactly at that end, and is not on it.
            if (view?.ConfirmedS == timeS && view.Entries(pace) is var entries
                && entryS > entries.From + 1e-4 && entryS < entries.To - 1e-4)
            {
                return view;
            }
        }

        return null;
    }

    private Sighting? Recognise(int sensor, Trail trail, double alongM, View view)
    {
        var timeS = trail.LatestS;
        (Sighting? Sighting, double MissM) nearest = (null, double.PositiveInfinity);
        Sighting? vanished = null;
        for (var i = sightings.Count - 1; i >= 0; i--)
        {
            var sighting = sightings[i];
            if (sighting.IsOf(sensor, trail.Serial))
            {
                return sighting;
            }

            var expectedM = sighting.ExpectedAlongM(timeS);
            var gateM = GateM + (GateShare * Math.Abs(expectedM - sighting.AlongM));
            var missM = Math.Abs(expectedM - alongM);
            if (expectedM - gateM > link.LengthM)
            {
                sightings.RemoveAt(i);
                sighting.Clear();
                spare.Push(sighting);
            }
            else if (!sighting.IsBeside(sensor, trail))
            {
                nearest = missM <= gateM && missM < nearest.MissM ? (sighting, missM) : nearest;

                // An id that leaps is another person's only if its last owner can have walked out of view.
                var inView = expectedM > view.Now.From && expectedM < view.Now.To;
                vanished = inView && sighting.IsOf(sensor, trail.LeaptFrom) ? sighting : vanished;
            }
        }

        return nearest.Sighting ?? vanished;
    }

    /// <summary>One stretch that one sensor has in view, now and the time to confirm ago.</summary>
    private sealed class View
    {
        private readonly RecentSamples<Interval> past = new();
        private (double TimeS, Interval Stretch) then;

        public Interval Now { get; private set; }

        /// <summary>The latest time at which it had been in view for long enough.</summary>
        public double ConfirmedS { get; private set; } = double.NaN;

        public bool Update(double timeS, Interval now, SensorSettings settings)
        {
            if (timeS - past.LatestS > settings.MaxGapS)
            {
                past.Clear();
            }

            past.Add(timeS, now, settings.ConfirmS);
            Now = now;
            then = past.Earlier(settings.ConfirmS);
            ConfirmedS = timeS - then.TimeS >= settings.ConfirmS ? timeS : double.NaN;
            return ConfirmedS == timeS;
        }

        /// <summary>When walkers of a pace entered the link, if they were in the stretch both then and now.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Interval Entries(double pace) => new(
            double.MaxNative(ConfirmedS - (Now.To * pace), then.TimeS - (then.Stretch.To * pace)),
            double.MinNative(ConfirmedS - (Now.From * pace), then.TimeS - (then.Stretch.From * pace)));
    }
}
