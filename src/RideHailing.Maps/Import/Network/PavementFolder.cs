using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import.Network;

/// <summary>
/// Folds pavements and crossings into the corridor of their street, so that one flow of walkers is one link and a
/// shuttle can reach it. Paths that met a pavement are led on to the street.
/// </summary>
internal sealed class PavementFolder
{
    /// <summary>How far from a street's centre line a way that is tagged as a pavement may lie.</summary>
    private const double PavementReachM = 20;

    /// <summary>The same for any other path, which must also run along the street.</summary>
    private const double PathReachM = 13;
    private const double ShortestRunM = 30;
    private const double MarginM = 2;
    private const double SnapM = 2;

    /// <summary>The cosine of 30 degrees.</summary>
    private const double Parallel = 0.866;

    private readonly WayNetwork network;
    private readonly SpatialIndex<Stretch> streets;

    public PavementFolder(WayNetwork network)
    {
        this.network = network;
        streets = new(network.Stretches.Where(each => each.Use.IsStreet), street => street.Path.Points);
    }

    public void Fold(ImportLedger ledger)
    {
        network.Stretches.FindAll(each => !each.Use.IsStreet).ForEach(CutWhereItLeavesTheStreet);
        var anchors = new Dictionary<Junction, Anchor>();
        foreach (var path in network.Stretches.Where(each => !each.Use.IsStreet))
        {
            if (Beside(path) is not { } beside)
            {
                continue;
            }

            ledger.Add("Folded into their street: pavements and crossings", path.LengthM);
            network.Remove(path);
            anchors.TryAdd(path.From, beside[0]);
            anchors.TryAdd(path.To, beside[^1]);
            foreach (var (street, _, offM, _) in beside.Where(anchor => anchor.IsParallel))
            {
                var widthM = Math.Max(street.Use.WidthM, 2 * (offM + MarginM));
                street.Use = street.Use with { Walk = street.Use.Walk || path.Use.Walk, WidthM = widthM };
            }
        }

        var loose = anchors.Where(each => each.Key.Stretches is [_, ..] met && !met.Exists(way => way.Use.IsStreet));
        foreach (var group in loose.OrderByDescending(each => each.Value.AlongM).GroupBy(each => each.Value.Street))
        {
            var street = group.Key;
            foreach (var (junction, anchor) in group)
            {
                if (anchor.AlongM > SnapM && anchor.AlongM < street.LengthM - SnapM)
                {
                    street = network.Split(street, anchor.AlongM);
                }

                network.Merge(junction, anchor.AlongM > SnapM ? street.To : street.From);
            }
        }
    }

    private static double ReachM(Stretch path) => path.Use.IsPavement ? PavementReachM : PathReachM;

    /// <summary>Whether the streets lead from one place to the other within a distance.</summary>
    private static bool AreJoined(Anchor from, Anchor to, double withinM)
    {
        var open = new PriorityQueue<Junction, double>();
        open.Enqueue(from.Street.From, from.AlongM);
        open.Enqueue(from.Street.To, from.Street.LengthM - from.AlongM);
        var reached = new Dictionary<Junction, double>();
        while (open.TryDequeue(out var here, out var walkedM) && walkedM <= withinM)
        {
            if (reached.TryAdd(here, walkedM))
            {
                open.EnqueueRange(here.Stretches.Where(each => each.Use.IsStreet)
                    .Select(street => (street.Other(here), walkedM + street.LengthM)));
            }
        }

        return (from.Street == to.Street && Math.Abs(from.AlongM - to.AlongM) <= withinM)
            || reached.GetValueOrDefault(to.Street.From, double.PositiveInfinity) + to.AlongM <= withinM
            || reached.GetValueOrDefault(to.Street.To, double.PositiveInfinity) + to.Street.LengthM - to.AlongM
                <= withinM;
    }

    /// <summary>Makes each long run beside a street a stretch of its own, so that it can fold alone.</summary>
    private void CutWhereItLeavesTheStreet(Stretch path)
    {
        var along = path.Samples.Select(sample => Nearest(sample, path.Use.Layer) is { } anchor
            && (anchor.IsParallel || path.Use.IsPavement) && anchor.OffM <= ReachM(path)).ToList();
        var stepM = path.LengthM / (along.Count - 1);
        for (var last = along.Count - 1; last > 0; last--)
        {
            var first = along.LastIndexOf(false, last) + 1;
            if ((last - first) * stepM >= ShortestRunM)
            {
                path = last < along.Count - 1 ? network.Split(path, last * stepM) : path;
                path = first > 0 ? network.Split(path, first * stepM) : path;
            }

            last = Math.Min(last, first);
        }
    }

    /// <summary>The street beside each sample of a path, or null if the path goes its own way.</summary>
    private List<Anchor>? Beside(Stretch path)
    {
        var samples = path.Samples.Select(sample => Nearest(sample, path.Use.Layer)).ToList();
        var beside = samples.OfType<Anchor>().ToList();
        if (beside.Count < samples.Count || beside.Average(anchor => anchor.OffM) > ReachM(path))
        {
            return null;
        }

        // A short cut between two streets lies near both, but the streets do not offer that walk.
        var runsAlong = path.Use.IsPavement || path.LengthM < PathReachM
            || beside.Count(anchor => anchor.IsParallel) >= 0.6 * beside.Count;
        return runsAlong && AreJoined(beside[0], beside[^1], (1.3 * path.LengthM) + (2 * PavementReachM))
            ? beside
            : null;
    }

    private Anchor? Nearest(Pose sample, int layer)
    {
        var at = sample.Position;
        return streets.Near(PavementReachM, at)
            .Where(street => street.Use.Layer == layer)
            .Select(street =>
            {
                var (alongM, offM) = street.Path.Project(at);
                var isParallel = Math.Abs(Math.Cos(street.Path.At(alongM).Yaw - sample.Yaw)) >= Parallel;
                return new Anchor(street, alongM, offM, isParallel);
            })
            .Where(anchor => anchor.OffM <= PavementReachM)
            .MinBy(anchor => anchor.OffM);
    }

    /// <summary>The nearest place on a street to some point of a path.</summary>
    private sealed record Anchor(Stretch Street, double AlongM, double OffM, bool IsParallel);
}
