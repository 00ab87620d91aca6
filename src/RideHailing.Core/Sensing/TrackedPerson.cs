using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>
/// One person's entry in the <see cref="PeopleRegister"/>, which outlasts their trails. It is reused.
/// </summary>
internal sealed class TrackedPerson
{
    private const int MostPlaces = 12;
    private const double FirstSpacingM = 1;
    private const double MovedM = 4;

    private readonly Point[] path = new Point[MostPlaces];
    private int places;
    private double spacingM;

    public int Sensor { get; private set; }

    /// <summary>The id under which the register finds them.</summary>
    public ulong Id { get; set; }

    public double LatestS { get; set; }

    /// <summary>How many trails are of them now.</summary>
    public int Trails { get; set; }

    /// <summary>A bit for each sensor that has followed them.</summary>
    public int Sensors { get; set; }

    /// <summary>How often their id has leapt further than a walker can.</summary>
    public int Leaps { get; set; }

    public UncountedReason Reason { get; private set; }

    /// <summary>Whether the tally has them already: as counted, or under another entry.</summary>
    public bool IsTallied { get; set; }

    /// <summary>The link on which they were last counted.</summary>
    public Link? CountedOn { get; set; }

    /// <summary>Where they went on the map, in a few places. It is empty if they were never placed.</summary>
    public ReadOnlySpan<Point> Path => path.AsSpan(0, places);

    public bool Moved
    {
        get
        {
            var furthestM = 0.0;
            foreach (var place in Path)
            {
                furthestM = Math.Max(furthestM, place.DistanceTo(path[0]));
            }

            return furthestM >= MovedM;
        }
    }

    public void Start(int sensor)
    {
        Sensor = sensor;
        Sensors = 1 << sensor;
        Id = Track.NoId;
        Leaps = 0;
        Reason = default;
        IsTallied = false;
        CountedOn = null;
        places = 0;
        spacingM = FirstSpacingM;
    }

    public void Note(UncountedReason reason) => Reason = reason > Reason ? reason : Reason;

    /// <summary>The last place of the path is always the latest. A full path is thinned to every other place.</summary>
    public void Visit(Point place)
    {
        var stride = places < 2 ? default : path[places - 1] - path[places - 2];
        if (places >= 2 && stride.Dot(stride) < spacingM * spacingM)
        {
            places--;
        }
        else if (places == MostPlaces)
        {
            places /= 2;
            spacingM *= 2;
            for (var i = 1; i < places; i++)
            {
                path[i] = path[2 * i];
            }
        }

        path[places++] = place;
    }
}
