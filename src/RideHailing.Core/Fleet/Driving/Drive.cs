using RideHailing.Core.Campus;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>The links that navigation is to follow now, and how far along them the shuttle has come.</summary>
internal sealed class Drive(long number, GoalKind kind, IReadOnlyList<Link> route)
{
    private const double LookAheadM = 50;
    private const double OffRouteM = 15;

    private readonly Link[] links = [.. route];
    private readonly Point end = route[^1].Path.Points[^1];
    private int current;

    /// <summary>Rises with each drive of one run. A navigator starts afresh when it changes.</summary>
    public long Number { get; } = number;

    public GoalKind Kind { get; } = kind;

    /// <summary>Never empty. The shuttle may start part of the way along the first.</summary>
    public IReadOnlyList<Link> Links => links;

    /// <summary>The link that the shuttle is on.</summary>
    public Link Link => links[current];

    /// <summary>How far along <see cref="Link"/> the shuttle is.</summary>
    public double AlongM { get; private set; }

    /// <summary>Whether the shuttle is well outside the corridor of every link that is left.</summary>
    public bool Strayed { get; private set; }

    /// <summary><see cref="Link"/> and those after it.</summary>
    public IEnumerable<Link> Ahead => Links.Skip(current);

    /// <summary>Where each of <see cref="Ahead"/> ends. It is the same list for as long as the link is.</summary>
    public IReadOnlyList<NodeId> NodesAhead => field?.Count == links.Length - current
        ? field
        : field = Array.ConvertAll(links[current..], link => link.To);

    public bool OnLastLink => current == links.Length - 1;

    public double LeftM => SumFrom(current, link => link.LengthM) - AlongM;

    public double ToNextNodeS => (Link.LengthM - AlongM) / Link.Spec.SpeedMps;

    public double ToEndS => ToNextNodeS + SumFrom(current + 1, link => link.DriveS);

    /// <summary>Whether what is left of it is the way that a router would choose.</summary>
    public bool IsBestBy(Router router) =>
        (router.LinksBetween(Approach.After(Link), Links[^1].To) ?? []).SequenceEqual(Ahead.Skip(1))
        && (AlongM > 0 || router.Allows(Link));

    /// <summary>Moves on to whichever link the pose fits best. It never goes back.</summary>
    public void Follow(Pose pose, double arrivalRadiusM)
    {
        var best = Fit(pose, current);
        var gapM = Link.LengthM - best.AlongM;
        for (var i = current + 1; i < links.Length && (gapM < LookAheadM || best.OffM > OffRouteM); i++)
        {
            // A link that the shuttle has not yet entered does not count, or it would seem to be past the node.
            if (Fit(pose, i) is var fit && fit.Misfit < best.Misfit && fit.AlongM > arrivalRadiusM / 2)
            {
                best = fit;
            }

            gapM += links[i].LengthM;
        }

        current = best.Index;
        AlongM = best.AlongM;
        Strayed = best.OffM > OffRouteM + (Link.Spec.WidthM / 2);

        // Navigation may stop a little short of the end, and so never enter a last link that is very short.
        var endM = pose.Position.DistanceTo(end);
        if (endM <= arrivalRadiusM && LeftM <= 2 * arrivalRadiusM)
        {
            current = Links.Count - 1;
            AlongM = Link.Path.Project(pose.Position).AlongM;
        }
    }

    /// <summary>
    /// The poses to pass from here on: each bend and node that is left, facing the way on, the last facing the way in.
    /// </summary>
    public List<Pose> Waypoints()
    {
        var points = new List<Point> { Link.Path.At(AlongM).Position };
        var alongM = 0.0;
        foreach (var (from, to) in Link.Path.Points.Zip(Link.Path.Points.Skip(1)))
        {
            alongM += from.DistanceTo(to);
            if (alongM > AlongM)
            {
                points.Add(to);
            }
        }

        points.AddRange(Links.Skip(current + 1).SelectMany(link => link.Path.Points.Skip(1)));
        var ahead = points.Skip(1).Zip(points.Skip(2), (point, next) => new Pose(point, (next - point).Angle));
        return [.. ahead, Links[^1].Path.At(double.PositiveInfinity)];
    }

    private double SumFrom(int first, Func<Link, double> measure)
    {
        var sum = 0.0;
        foreach (var link in links.AsSpan(first))
        {
            sum += measure(link);
        }

        return sum;
    }

    private (int Index, double AlongM, double OffM, double Misfit) Fit(Pose pose, int index)
    {
        var path = links[index].Path;
        var (alongM, offM) = path.Project(pose.Position);
        return (index, alongM, offM, pose.Misfit(offM, path.At(alongM).Yaw));
    }
}
