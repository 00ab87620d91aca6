using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>
/// Estimates what a sensor really sees from where it finds and loses people. Ground where nobody happens to walk is
/// no sign of a blind spot, so an edge of the field of view is believed only where tracks end at it, short of the
/// range.
/// </summary>
internal sealed class FootprintEstimator
{
    public const int LeastTransits = 8;

    private const int MostTransits = 400;

    /// <summary>A shorter way through the view may be a ghost's.</summary>
    private const double LeastTransitM = 3;

    /// <summary>People also come out of doors and from behind cars, so the range is what a quarter reach.</summary>
    private const double RangeQuantile = 0.75;

    private const double ShortOfRange = 0.8;
    private const double EdgeRad = 15 * Math.PI / 180;
    private const double EdgeShare = 0.15;

    /// <summary>A sector that fewer than this share of people were seen in holds only strays.</summary>
    private const double StrayShare = 0.02;

    private readonly ViewTransit[] latest = new ViewTransit[MostTransits];
    private long added;

    /// <summary>How many people the estimate rests on.</summary>
    public int Transits => (int)Math.Min(added, MostTransits);

    public void Add(ViewTransit transit)
    {
        if (transit.First.DistanceTo(transit.Last) >= LeastTransitM)
        {
            latest[added++ % MostTransits] = transit;
        }
    }

    /// <summary>
    /// What the tracks show, with the claim standing where they are silent. Null with too few tracks.
    /// </summary>
    public Footprint? Estimate(Footprint claimed)
    {
        if (Transits < LeastTransits)
        {
            return null;
        }

        var transits = latest[..Transits];
        var rangeM = Quantile(transits.Select(transit => transit.Furthest.Length), RangeQuantile);
        if (OccupiedArc(transits) is not { } arc)
        {
            return claimed with { RangeM = rangeM, FieldOfViewRad = Math.Tau };
        }

        var ends = transits.SelectMany(transit => new[] { transit.First, transit.Last })
            .Where(end => end.Length < ShortOfRange * rangeM).ToList();
        var right = EdgeNear(arc.From, ends);
        var left = EdgeNear(arc.To, ends);

        // People who cross the view from edge to edge, as before a camera that looks sideways, do not show its range.
        var atEdges = transits.Count(transit => IsNear(transit.Furthest, right) || IsNear(transit.Furthest, left));
        rangeM = 2 * atEdges > transits.Length ? Math.Max(rangeM, claimed.RangeM) : rangeM;
        var view = ViewOf(arc, right, left, claimed.FieldOfViewRad / 2);
        return new Footprint(
            claimed.Origin with { Yaw = claimed.Origin.Yaw + ((view.From + view.To) / 2) },
            rangeM,
            Math.Clamp(view.To - view.From, ViewTransit.SectorRad, Math.Tau));
    }

    /// <summary>
    /// With one edge found, the sensor is taken to look the way that is claimed, if the tracks allow.
    /// </summary>
    private static Interval ViewOf(Interval arc, double? right, double? left, double claimedHalfRad)
    {
        var seen = new Interval(right ?? arc.From, left ?? arc.To);
        var halfRad = (right, left) switch
        {
            (null, null) => claimedHalfRad,
            (null, { } edge) => edge,
            ({ } edge, null) => -edge,
            _ => 0,
        };
        var fits = halfRad >= Math.PI - 1e-9
            || (halfRad > 0 && Math.Max(-seen.From, seen.To) <= halfRad + ViewTransit.SectorRad);
        return fits ? new Interval(-halfRad, halfRad) : seen;
    }

    /// <summary>
    /// All but the widest run of sectors in which nobody was seen, with its middle within a half turn.
    /// </summary>
    private static Interval? OccupiedArc(ViewTransit[] transits)
    {
        var empty = Enumerable.Range(0, ViewTransit.Sectors)
            .Select(
                sector => transits.Count(each => (each.Bearings >> sector & 1) == 1) <= StrayShare * transits.Length)
            .ToArray();
        var widest = (End: 0, Length: 0);
        var run = 0;
        for (var i = 0; i < 2 * empty.Length; i++)
        {
            run = empty[i % empty.Length] ? run + 1 : 0;
            widest = run > widest.Length ? (i + 1, run) : widest;
        }

        if (widest.Length * ViewTransit.SectorRad < EdgeRad || widest.Length >= empty.Length)
        {
            return null;
        }

        var halfRad = (empty.Length - widest.Length) * ViewTransit.SectorRad / 2;
        var middle = Math.IEEERemainder((widest.End * ViewTransit.SectorRad) + halfRad, Math.Tau);
        return new Interval(middle - halfRad, middle + halfRad);
    }

    private static double Turn(Point place, double bearing) => Math.IEEERemainder(place.Angle - bearing, Math.Tau);

    private static bool IsNear(Point place, double? bearing) =>
        bearing is { } edge && Math.Abs(Turn(place, edge)) <= EdgeRad;

    private static double Quantile(IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)(share * (sorted.Count - 1))];
    }

    private double? EdgeNear(double bearing, List<Point> ends)
    {
        var turns = ends.Where(end => IsNear(end, bearing)).Select(end => Turn(end, bearing)).ToList();
        return turns.Count >= Math.Max(3, EdgeShare * Transits) ? bearing + Quantile(turns, 0.5) : null;
    }
}
