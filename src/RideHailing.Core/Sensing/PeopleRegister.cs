using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>
/// Accounts for everyone whom a shuttle's trackers report. A walker is tallied when first counted. Anyone else is
/// tallied, with the reason, once they have been gone for too long to come back under their id.
/// </summary>
internal sealed class PeopleRegister
{
    private const double MemoryS = 30;
    private const double SweepS = 5;

    /// <summary>Past this many entries, those of people who are gone are closed without waiting.</summary>
    private const int MostOpen = 32_768;

    private readonly List<TrackedPerson> open = [];
    private readonly Stack<TrackedPerson> spare = [];
    private readonly Dictionary<(int Sensor, ulong Id), TrackedPerson> byId = [];
    private readonly double[] sweptS = new double[TrackFrame.MaxSensors];

    public PeopleTally Tally { get; } = new();

    /// <summary>Given each person who is tallied as not counted. It must not keep them.</summary>
    public Action<TrackedPerson>? OnUncounted { get; set; }

    /// <summary>Notes someone who cannot be followed.</summary>
    /// <param name="sensor">Which sensor reported them.</param>
    /// <param name="id">The tracker's id. People who have none are told apart by <paramref name="rank"/> alone.</param>
    /// <param name="rank">Their place among such people in one message.</param>
    /// <param name="timeS">When.</param>
    /// <param name="reason">Why.</param>
    public void Miss(int sensor, ulong id, int rank, double timeS, UncountedReason reason)
    {
        Sweep(sensor, timeS);
        var person = Find(sensor, id == Track.NoId ? Hashing.Mix(~(ulong)rank) : id);
        person.LatestS = timeS;
        person.Note(reason);
    }

    /// <summary>The entry of someone whose trail starts now. Each call needs one of <see cref="Release"/>.</summary>
    public TrackedPerson Follow(int sensor, ulong id)
    {
        var person = Find(sensor, id);
        person.Trails++;
        return person;
    }

    public static void Release(Trail trail)
    {
        trail.Person.Trails--;
        trail.Person.LatestS = trail.LatestS;
    }

    /// <summary>The tracker has given someone another id. An entry that was never followed was of them too.</summary>
    public void Rename(int sensor, TrackedPerson person, ulong id)
    {
        if (person.Sensor != sensor || person.Id == id)
        {
            return;
        }

        Unlist(person);
        if (id != Track.NoId && byId.TryAdd((sensor, id), person))
        {
            person.Id = id;
        }
        else if (byId.GetValueOrDefault((sensor, id)) is { Trails: 0, Path.IsEmpty: true } unfollowed)
        {
            unfollowed.IsTallied = true;
        }
    }

    /// <summary>Two sensors' trails are of one person.</summary>
    public static void Join(int sensor, Trail trail, TrackedPerson person)
    {
        trail.Person.IsTallied = true;
        Release(trail);
        trail.Person = person;
        trail.Resumes = true;
        person.Trails++;
        person.Sensors |= 1 << sensor;
    }

    /// <summary>A trail has added a walker to a link.</summary>
    public void Count(Trail trail, Link link)
    {
        var person = trail.Person;

        // Trackers hand ids on to newcomers.
        var isAnother = person.CountedOn is { } before && !trail.WasCounted && (!trail.Resumes || before == link);
        Tally.Counted += !person.IsTallied || isAnother ? 1 : 0;
        Recognise(trail, link);
    }

    /// <summary>A trail is of a walker whom a link has already.</summary>
    public static void Recognise(Trail trail, Link link)
    {
        trail.WasCounted = true;
        trail.Person.IsTallied = true;
        trail.Person.CountedOn = link;
    }

    /// <summary>Closes the entries of those whom a sensor has not reported for a while.</summary>
    public void Sweep(int sensor, double nowS)
    {
        if (open.Count >= MostOpen)
        {
            CloseAll();
        }
        else if (Math.Abs(nowS - sweptS[sensor]) >= SweepS)
        {
            sweptS[sensor] = nowS;
            for (var i = open.Count - 1; i >= 0; i--)
            {
                if (open[i].Trails == 0 && open[i].Sensor == sensor && Math.Abs(nowS - open[i].LatestS) > MemoryS)
                {
                    Close(i);
                }
            }
        }
    }

    /// <summary>Closes the entry of everyone who has no trail.</summary>
    public void CloseAll()
    {
        for (var i = open.Count - 1; i >= 0; i--)
        {
            if (open[i].Trails == 0)
            {
                Close(i);
            }
        }
    }

    private TrackedPerson Find(int sensor, ulong id)
    {
        if (byId.TryGetValue((sensor, id), out var person))
        {
            return person;
        }

        person = spare.Count > 0 ? spare.Pop() : new TrackedPerson();
        person.Start(sensor);
        open.Add(person);
        Rename(sensor, person, id);
        return person;
    }

    private void Unlist(TrackedPerson person)
    {
        byId.Remove((person.Sensor, person.Id));
        person.Id = Track.NoId;
    }

    private void Close(int index)
    {
        var person = open[index];
        if (!person.IsTallied)
        {
            Tally.Add(person.Reason, person.Moved);
            OnUncounted?.Invoke(person);
        }

        Unlist(person);
        spare.Push(person);
        open[index] = open[^1];
        open.RemoveAt(open.Count - 1);
    }
}
