using System.Runtime.InteropServices;

namespace RideHailing.Core.Sensing;

/// <summary>
/// Follows the people that one sensor sees. An id is believed while its track moves as a person can. Any other track
/// continues the nearest trail that lacks one, which mends a changed id and follows detections that have none.
/// </summary>
internal sealed class TrailSet(
    int sensor, SensorSettings settings, EgoMotion ego, PeopleRegister people, Action<Trail> ended)
{
    public const int MostTrails = 4096;

    // How far from where it was expected a track may be: under its own id, and under another or none.
    private const double OwnGateM = 1;
    private const double OtherGateM = 0.7;
    private const double SwerveMps = 0.8;

    /// <summary>A young trail waits no longer for another id, or scattered ghosts would join into a walker.</summary>
    private const double FlickerS = 0.5;

    /// <summary>An id that leaps this often is of something that outruns the gate.</summary>
    private const int FastLeaps = 3;

    private readonly List<Trail> trails = [];
    private readonly List<Trail> present = [];
    private readonly List<(Trail Trail, bool IsLeaving)> missing = [];
    private readonly Stack<Trail> spare = [];
    private readonly Dictionary<ulong, Trail> byId = [];
    private readonly List<Loose> loose = [];
    private (ulong Id, int Times) repeated;
    private ulong meaninglessId = Track.NoId;
    private double previousS = double.NegativeInfinity;
    private double latestS = double.NegativeInfinity;
    private long serials;
    private int missed;

    /// <summary>Every trail that has not ended.</summary>
    public ReadOnlySpan<Trail> All => CollectionsMarshal.AsSpan(trails);

    /// <summary>
    /// Takes a frame, and returns the trails that are in it. One that is no later than the last adds to it those whose
    /// ids show them to be other people.
    /// </summary>
    public ReadOnlySpan<Trail> Follow(TrackFrame frame)
    {
        var isLater = frame.TimeS > latestS;
        if (isLater)
        {
            previousS = latestS;
            latestS = frame.TimeS;
            ForgetBefore(latestS - settings.MaxGapS);
        }

        repeated = default;
        missed = 0;
        present.Clear();
        loose.Clear();
        var footprint = frame.Footprint;
        foreach (var track in frame.Tracks)
        {
            var id = track.Id == meaninglessId ? Track.NoId : track.Id;
            var owner = byId.GetValueOrDefault(id);
            if (!track.Position.IsFinite)
            {
                people.Miss(sensor, id, missed++, latestS, UncountedReason.Unplaced);
            }
            else if (isLater || (id != Track.NoId && !(owner?.LatestS >= frame.TimeS)))
            {
                var velocity = track.Velocity is { } told ? ego.Steady.TurnFromMap(told) : track.Velocity;
                Take(new(id, latestS, ego.Locate(track.Position), velocity, footprint.Contains(track.Position)), owner);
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
        latestS = double.NegativeInfinity;
    }

    private void Take(in TrailSample sample, Trail? owner)
    {
        if (owner is not null && owner.LatestS < latestS && IsWithinReach(owner, sample))
        {
            if (owner.NewcomerSince(sample) is { } first)
            {
                people.Rename(sensor, owner.Person, owner.FormerId);
                End(trails.IndexOf(owner));
                owner = byId[sample.Id] = Start(first, leaptFrom: 0);
            }

            owner.Extend(sample, ego);
            present.Add(owner);
        }
        else if (loose.Count < MostTrails)
        {
            // An id that leaps twice in quick succession is still that of the walker from whom it first leapt.
            var leaptFrom = owner is { Walker: null, LeaptFrom: > 0 } ? owner.LeaptFrom : owner?.Serial ?? 0;
            loose.Add(new Loose(sample, leaptFrom));
        }
        else
        {
            people.Miss(sensor, sample.Id, missed++, latestS, UncountedReason.OverLimit);
        }
    }

    private bool IsWithinReach(Trail trail, in TrailSample sample)
    {
        var miss = trail.MissOf(sample, ego, mayJump: !ego.HasOdometry);
        var gateM = OwnGateM + (settings.MaxSpeedMps * (latestS - trail.LatestS));
        return miss.Dot(miss) <= gateM * gateM;
    }

    private void Stitch(Footprint footprint)
    {
        missing.Clear();
        foreach (var trail in trails)
        {
            var recent = trail.StepS >= settings.ConfirmS || trail.LatestS == previousS
                || latestS - trail.LatestS <= FlickerS;
            if (trail.LatestS < latestS && recent && !trail.IsAwaited(latestS))
            {
                var expected = ego.Steady.ToMap(trail.ExpectedAt(latestS));
                missing.Add((trail, trail.InFootprint && !footprint.Contains(expected)));
            }
        }

        // The closest pairs choose first.
        var tracks = CollectionsMarshal.AsSpan(loose);
        foreach (ref var each in tracks)
        {
            (each.Trail, each.MissM2) = Nearest(each.Sample);
        }

        tracks.Sort(static (a, b) => a.MissM2.CompareTo(b.MissM2));
        foreach (var each in tracks)
        {
            if (!IsRepeat(each.Sample.Id))
            {
                Adopt(each.Trail?.LatestS == latestS ? Nearest(each.Sample).Trail : each.Trail, each);
            }
        }
    }

    /// <summary>
    /// Someone who comes into view is not one who has just left it. An id that returns beside the one that took its
    /// trail shows two people, whose tracks have different stamps.
    /// </summary>
    private (Trail? Trail, double MissM2) Nearest(in TrailSample sample)
    {
        (Trail? Trail, double MissM2) nearest = (null, double.PositiveInfinity);
        foreach (var (trail, isLeaving) in missing)
        {
            var miss = trail.MissOf(sample, ego, mayJump: ego.IsJolted);
            var missM2 = miss.Dot(miss);
            if (missM2 < nearest.MissM2 && trail.LatestS < latestS && !(isLeaving && sample.InFootprint))
            {
                var driftMps = trail.Velocity is null ? settings.MaxSpeedMps : SwerveMps;
                var gateM = OtherGateM + (driftMps * (latestS - trail.LatestS));
                nearest = missM2 <= gateM * gateM && !trail.GaveUp(sample.Id) ? (trail, missM2) : nearest;
            }
        }

        return nearest;
    }

    /// <summary>An id twice in a frame is one person. An id three times is what this tracker gives everyone.</summary>
    private bool IsRepeat(ulong id)
    {
        if (byId.GetValueOrDefault(id)?.LatestS != latestS)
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
        var sample = each.Sample.Id == meaninglessId ? each.Sample with { Id = Track.NoId } : each.Sample;
        if (trail is not null)
        {
            Unlist(trail);
            trail.Extend(sample, ego, afterMiss: trail.LatestS < previousS);
            people.Rename(sensor, trail.Person, sample.Id);
        }
        else if (trails.Count < MostTrails)
        {
            trail = Start(sample, each.LeaptFrom);
        }
        else
        {
            people.Miss(sensor, sample.Id, missed++, latestS, UncountedReason.OverLimit);
            return;
        }

        present.Add(trail);
        if (trail.Id != Track.NoId)
        {
            byId[trail.Id] = trail;
        }
    }

    private Trail Start(TrailSample sample, long leaptFrom)
    {
        var trail = spare.Count > 0 ? spare.Pop() : new Trail();
        trail.Start(++serials, leaptFrom, sample, ego);
        trails.Add(trail);
        var person = trail.Person = people.Follow(sensor, sample.Id);
        trail.Resumes = leaptFrom == 0 && person.Path is [.., var last]
            && last.DistanceTo(trail.Position) <= OwnGateM + (settings.MaxSpeedMps * (latestS - person.LatestS));
        if (leaptFrom != 0 && ++person.Leaps >= FastLeaps && sample.InFootprint
            && person.Reason <= UncountedReason.TooBrief)
        {
            person.Note(UncountedReason.TooFast);
        }

        return trail;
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
                End(i);
            }
        }
    }

    private void End(int index)
    {
        ended(trails[index]);
        PeopleRegister.Release(trails[index]);
        Unlist(trails[index]);
        spare.Push(trails[index]);
        trails[index] = trails[^1];
        trails.RemoveAt(trails.Count - 1);
    }

    /// <summary>A track that its id does not explain, and the missing trail that it is nearest to.</summary>
    private record struct Loose(TrailSample Sample, long LeaptFrom, Trail? Trail = null, double MissM2 = 0);
}
