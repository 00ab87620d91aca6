using System.Runtime.InteropServices;

namespace RideHailing.Core.Sensing;

/// <summary>
/// Follows the people that one sensor sees. An id is believed while its track moves as a person can. Any other track
/// continues the nearest trail that lacks one, which mends a changed id and follows detections that have none.
/// </summary>
internal sealed class TrailSet(SensorSettings settings)
{
    private const int MostTrails = 4096;

    // How far from where it was expected a track may be: under its own id, and under another or none.
    private const double OwnGateM = 1;
    private const double OtherGateM = 0.7;
    private const double SwerveMps = 0.8;

    /// <summary>A young trail waits no longer for another id, or scattered ghosts would join into a walker.</summary>
    private const double FlickerS = 0.5;

    private readonly List<Trail> trails = [];
    private readonly List<Trail> present = [];
    private readonly List<Trail> missing = [];
    private readonly Stack<Trail> spare = [];
    private readonly Dictionary<ulong, Trail> byId = [];
    private readonly List<Loose> loose = [];
    private (ulong Id, int Times) repeated;
    private ulong meaninglessId = Track.NoId;
    private double previousS = double.NegativeInfinity;
    private long serials;

    public double LatestS { get; private set; } = double.NegativeInfinity;

    /// <summary>How many people walked through the view without entering any link's corridor.</summary>
    public long Strays { get; private set; }

    /// <summary>Takes a later frame, and returns the trails that are in it.</summary>
    public ReadOnlySpan<Trail> Follow(TrackFrame frame)
    {
        (previousS, LatestS, repeated) = (LatestS, frame.TimeS, default);
        ForgetBefore(LatestS - settings.MaxGapS);
        present.Clear();
        loose.Clear();
        var footprint = frame.Footprint;
        foreach (var track in frame.Tracks)
        {
            if (!footprint.Contains(track.Position))
            {
                continue;
            }

            var owner = byId.GetValueOrDefault(track.Id);
            if (owner is not null && owner.LatestS < LatestS && IsWithinReach(owner, track))
            {
                owner.Extend(track, LatestS);
                present.Add(owner);
            }
            else if (loose.Count < MostTrails)
            {
                var told = track.Id == meaninglessId ? track with { Id = Track.NoId } : track;
                loose.Add(new Loose(told, owner?.Serial ?? 0));
            }
        }

        if (loose.Count > 0)
        {
            Stitch(footprint);
        }

        return CollectionsMarshal.AsSpan(present);
    }

    public void Clear()
    {
        ForgetBefore(double.PositiveInfinity);
        LatestS = double.NegativeInfinity;
    }

    private bool IsWithinReach(Trail trail, Track track)
    {
        var miss = track.Position - trail.ExpectedAt(LatestS);
        var gateM = OwnGateM + (settings.MaxSpeedMps * (LatestS - trail.LatestS));
        return miss.Dot(miss) <= gateM * gateM;
    }

    private void Stitch(Footprint footprint)
    {
        missing.Clear();
        foreach (var trail in trails)
        {
            var recent = trail.StepS >= settings.ConfirmS || trail.LatestS == previousS
                || LatestS - trail.LatestS <= FlickerS;
            if (trail.LatestS < LatestS && recent && footprint.Contains(trail.ExpectedAt(LatestS)))
            {
                missing.Add(trail);
            }
        }

        // The closest pairs choose first.
        var tracks = CollectionsMarshal.AsSpan(loose);
        foreach (ref var each in tracks)
        {
            (each.Trail, each.MissM2) = Nearest(each.Track);
        }

        tracks.Sort(static (a, b) => a.MissM2.CompareTo(b.MissM2));
        foreach (var each in tracks)
        {
            if (!IsRepeat(each.Track.Id))
            {
                Adopt(each.Trail?.LatestS == LatestS ? Nearest(each.Track).Trail : each.Trail, each);
            }
        }
    }

    private (Trail? Trail, double MissM2) Nearest(Track track)
    {
        (Trail? Trail, double MissM2) nearest = (null, double.PositiveInfinity);
        foreach (var trail in missing)
        {
            var miss = track.Position - trail.ExpectedAt(LatestS);
            var missM2 = miss.Dot(miss);
            if (missM2 < nearest.MissM2 && trail.LatestS < LatestS)
            {
                var driftMps = trail.Velocity is null ? settings.MaxSpeedMps : SwerveMps;
                var gateM = OtherGateM + (driftMps * (LatestS - trail.LatestS));
                nearest = missM2 <= gateM * gateM ? (trail, missM2) : nearest;
            }
        }

        return nearest;
    }

    /// <summary>An id twice in a frame is one person. An id three times is what this tracker gives everyone.</summary>
    private bool IsRepeat(ulong id)
    {
        if (byId.GetValueOrDefault(id)?.LatestS != LatestS)
        {
            return false;
        }

        repeated = (id, repeated.Id == id ? repeated.Times + 1 : 2);
        if (repeated.Times > 2)
        {
            meaninglessId = id;
            byId.Remove(id);
        }

        return true;
    }

    private void Adopt(Trail? trail, Loose each)
    {
        if (trail is not null)
        {
            Unlist(trail);
            trail.Extend(each.Track, LatestS, afterMiss: trail.LatestS < previousS);
        }
        else if (trails.Count < MostTrails)
        {
            trail = spare.Count > 0 ? spare.Pop() : new Trail();
            trail.Start(++serials, each.LeaptFrom, each.Track, LatestS);
            trails.Add(trail);
        }
        else
        {
            return;
        }

        present.Add(trail);
        if (trail.Id != Track.NoId && trail.Id != meaninglessId)
        {
            byId[trail.Id] = trail;
        }
    }

    private void Unlist(Trail trail)
    {
        if (byId.GetValueOrDefault(trail.Id) == trail)
        {
            byId.Remove(trail.Id);
        }
    }

    private void ForgetBefore(double timeS)
    {
        for (var i = trails.Count - 1; i >= 0; i--)
        {
            if (trails[i].LatestS < timeS)
            {
                Strays += trails[i].KeptToLinks == false ? 1 : 0;
                Unlist(trails[i]);
                spare.Push(trails[i]);
                trails[i] = trails[^1];
                trails.RemoveAt(trails.Count - 1);
            }
        }
    }

    /// <summary>A track that its id does not explain, and the missing trail that it is nearest to.</summary>
    private record struct Loose(Track Track, long LeaptFrom, Trail? Trail = null, double MissM2 = 0);
}
