using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>
/// Puts walking trails on links, and notes why the others are on none. Inside a junction people walk along links that
/// they never take, so there a walker counts on the first link that they follow and on the last.
/// </summary>
/// <param name="settings">What is assumed of walkers.</param>
/// <param name="watches">By the index of the link; null for one that has not been in view.</param>
/// <param name="speeds">Told the speed of each walker.</param>
/// <param name="people">Told of each count.</param>
internal sealed class WalkerCounter(
    SensorSettings settings, LinkWatch?[] watches, WalkingSpeeds speeds, PeopleRegister people)
{
    /// <summary>How far a counted walker may stray from their corridor before another link can claim them.</summary>
    private const double StrayM = 1;

    private readonly List<Trail> unplaced = [];

    /// <summary>Takes the trails that are in a sensor's latest frame.</summary>
    public void Take(SensorChannel sensor, ReadOnlySpan<Trail> trails)
    {
        // Known walkers go first, so that a newcomer is not taken for one who is in plain view.
        unplaced.Clear();
        foreach (var trail in trails)
        {
            var notWalking = WalkClassifier.Judge(trail, sensor.Ego, settings);
            trail.Person.Visit(trail.Position);
            if (KeepOnLink(sensor.Index, trail, walking: notWalking is null))
            {
                continue;
            }

            if ((trail.InFootprint ? notWalking : UncountedReason.OutsideFootprint) is { } reason)
            {
                trail.Person.Note(reason);
            }
            else
            {
                unplaced.Add(trail);
            }
        }

        foreach (var trail in unplaced)
        {
            PlaceOnLink(sensor, trail);
        }
    }

    /// <summary>Someone who is lost on their way out of a junction has left by that link.</summary>
    public void End(int sensor, Trail trail)
    {
        if (trail.Walker is var (sighting, segment) && sighting.IsOf(sensor, trail.Serial))
        {
            Count(trail, sighting, segment.Link);
        }
    }

    /// <summary>
    /// Follows a counted walker, moving or not, and returns false once they turn or leave their piece of the link.
    /// Someone between two parallel links thus stays with the first.
    /// </summary>
    private bool KeepOnLink(int sensor, Trail trail, bool walking)
    {
        if (trail.Walker is not var (sighting, segment) || !sighting.IsOf(sensor, trail.Serial))
        {
            return false;
        }

        var offset = trail.Position - segment.Start;
        var alongM = offset.Dot(segment.Direction);
        var forwardM = trail.Step.Dot(segment.Direction);
        if (alongM < 0 || alongM > segment.LengthM
            || Math.Abs(offset.Cross(segment.Direction)) > (segment.Link.Spec.WidthM / 2) + StrayM
            || (walking && forwardM < NearbyLinks.LeastAlignment * trail.Step.Length))
        {
            return false;
        }

        if (walking)
        {
            Time(sighting, trail, forwardM / trail.StepS);
        }

        sighting.See(sensor, trail, segment.StartM + alongM);
        if (sighting.State == Sighting.Status.Awaited)
        {
            CountIfClear(trail, sighting, segment.Link);
        }

        return true;
    }

    private void Time(Sighting sighting, Trail trail, double speedMps)
    {
        // Until the trail is old enough, each measurement is better than the last; then they are averaged.
        var share = sighting.Timed ? Math.Clamp((trail.LatestS - sighting.TimeS) / Trail.SpanS, 0, 0.5) : 1;
        sighting.SpeedMps += (speedMps - sighting.SpeedMps) * share;
        if (!sighting.Timed && trail.StepS >= Trail.SpanS)
        {
            sighting.Timed = true;
            speeds.Learn(speedMps);
        }
    }

    private void PlaceOnLink(SensorChannel sensor, Trail trail)
    {
        var (segment, alongM, inCorridor) = sensor.Around.Match(trail.Position, trail.Step * (1 / trail.Step.Length));
        if (segment is null)
        {
            trail.Person.Note(inCorridor ? UncountedReason.Crossing : UncountedReason.OnNoLink);
            return;
        }

        trail.Person.Note(UncountedReason.LinkPartlySeen);
        var turned = trail.Walker?.Segment.Link != segment.Link;
        if (turned && trail.Walker is { Sighting.State: Sighting.Status.Awaited })
        {
            trail.Walker = null;
        }

        if (watches[segment.Link.Id.Index] is not { } watch || (turned && trail.HasHadLink && alongM > watch.Clear.To))
        {
            return;
        }

        var speedMps = trail.Step.Dot(segment.Direction) / trail.StepS;
        if (watch.Identify(sensor.Index, trail, alongM, speedMps) is { } sighting)
        {
            trail.Walker = (sighting, segment);
            trail.HasHadLink = true;
            CountIfClear(trail, sighting, segment.Link);
        }
    }

    private void CountIfClear(Trail trail, Sighting sighting, Link link)
    {
        if (sighting.AlongM >= watches[link.Id.Index]!.Clear.From)
        {
            Count(trail, sighting, link);
        }
    }

    private void Count(Trail trail, Sighting sighting, Link link)
    {
        if (sighting.State == Sighting.Status.Counted)
        {
            PeopleRegister.Recognise(trail, link);
        }
        else if (sighting.State == Sighting.Status.Awaited && watches[link.Id.Index]!.Count(sighting))
        {
            people.Count(trail, link);
        }
        else
        {
            trail.Person.Note(UncountedReason.OverLimit);
        }
    }
}
