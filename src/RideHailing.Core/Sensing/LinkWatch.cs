using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Sensing;

/// <summary>What one shuttle has seen of one link: the entry times covered, and the walkers counted.</summary>
internal sealed class LinkWatch(CampusGraph campus, Link link, SensorSettings settings, EvidenceRecorder recorder)
{
    // A walker is recognised within this distance of where they should be, which grows as they walk unseen.
    private const double GateM = 1.5;
    private const double GateShare = 0.15;
    private const int MostStretches = 2;

    private readonly IntervalSet[] covered =
        [.. Enumerable.Range(0, WalkingSpeeds.Count).Select(_ => new IntervalSet())];

    private readonly Lookback<Interval>?[] views = new Lookback<Interval>?[TrackFrame.MaxSensors * MostStretches];
    private readonly List<Sighting> sightings = [];
    private readonly List<Interval> gained = [];

    public Link Link { get; } = link;

    /// <summary>The stretch away from junctions, at which a turning walker could be put on the wrong link.</summary>
    public Interval Clear { get; } =
        new(JunctionM(campus, link, link.From), link.LengthM - JunctionM(campus, link, link.To));

    /// <summary>
    /// Adds window for the stretches in view. An entry time is covered only when its walker would have been in view
    /// for long enough to be counted, so count and window obey one rule.
    /// </summary>
    public void Cover(int sensor, double timeS, List<Interval> stretches, ReadOnlySpan<double> paces)
    {
        for (var i = 0; i < Math.Min(stretches.Count, MostStretches); i++)
        {
            var now = stretches[i].Overlap(Clear);
            if (now.IsEmpty)
            {
                continue;
            }

            var view = views[(sensor * MostStretches) + i] ??= new Lookback<Interval>();
            if (Math.Abs(timeS - view.LatestS) > settings.MaxGapS)
            {
                view.Clear();
            }

            view.Add(timeS, now, settings.ConfirmS);
            if (!view.TryEarlier(settings.ConfirmS, out var then))
            {
                continue;
            }

            for (var speed = 0; speed < paces.Length; speed++)
            {
                var entries = Entries(timeS, now, paces[speed]).Overlap(Entries(then.TimeS, then.Value, paces[speed]));
                covered[speed].ForgetBefore(timeS - (Link.LengthM / settings.MinSpeedMps));
                covered[speed].Add(entries, gained);
                foreach (var piece in gained)
                {
                    recorder.AddLinkWindow(Link.Id, piece, 1.0 / paces.Length);
                }
            }
        }
    }

    /// <summary>Takes a track that is walking along the link, and returns whether it is a new walker.</summary>
    public bool See(int sensor, Trail trail, double alongM, double speedMps)
    {
        var timeS = trail.Past.LatestS;
        var followed = trail.Sighting is { } own && own.Watch == this && own.Trails[sensor] == trail;
        var sighting = followed ? trail.Sighting : Recognise(sensor, timeS, alongM);
        var isNew = sighting is null;
        if (sighting is null)
        {
            sighting = new Sighting(this) { SpeedMps = speedMps };
            sightings.Add(sighting);
            recorder.AddWalker(Link, timeS - (alongM / speedMps));
        }

        // Averaged over about five seconds.
        sighting.SpeedMps += (speedMps - sighting.SpeedMps) * Math.Clamp((timeS - sighting.TimeS) / 5, 0, 0.25);
        sighting.TimeS = timeS;
        sighting.AlongM = alongM;
        sighting.Trails[sensor] = trail;
        trail.Sighting = sighting;
        return isNew;
    }

    private static Interval Entries(double timeS, Interval view, double pace) =>
        new(timeS - (view.To * pace), timeS - (view.From * pace));

    private static double JunctionM(CampusGraph campus, Link link, NodeId end)
    {
        var other = end == link.From ? link.To : link.From;
        var meetsOthers = campus.Outgoing(end).ToArray().Any(next => next.To != other)
            || campus.Incoming(end).ToArray().Any(previous => previous.From != other);
        return meetsOthers ? Math.Min(link.Spec.WidthM / 2, link.LengthM / 4) : 0;
    }

    private Sighting? Recognise(int sensor, double timeS, double alongM)
    {
        Sighting? nearest = null;
        var nearestM = double.PositiveInfinity;
        for (var i = sightings.Count - 1; i >= 0; i--)
        {
            var sighting = sightings[i];
            var expectedM = sighting.ExpectedAlongM(timeS);
            var gateM = GateM + (GateShare * Math.Abs(expectedM - sighting.AlongM));
            if (expectedM - gateM > Link.LengthM)
            {
                sightings.RemoveAt(i);
                continue;
            }

            // One sensor never shows one person as two tracks at once.
            var taken = sighting.Trails[sensor] is { } other
                && other.Sighting == sighting && other.Past.LatestS == timeS;
            var missM = Math.Abs(expectedM - alongM);
            if (!taken && missM <= gateM && missM < nearestM)
            {
                (nearest, nearestM) = (sighting, missM);
            }
        }

        return nearest;
    }
}
