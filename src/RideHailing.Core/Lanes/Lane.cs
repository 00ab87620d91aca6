using RideHailing.Core.Campus;

namespace RideHailing.Core.Lanes;

/// <summary>The path that a vehicle is to drive, as evenly spaced poses. It never changes.</summary>
/// <param name="points">Never empty.</param>
/// <param name="stop">The index of the point at which the vehicle is to stand.</param>
/// <param name="spacingM">From one point to the next.</param>
internal sealed class Lane(LanePoint[] points, int stop, double spacingM)
{
    private const double SearchM = 60;

    // Of two places that fit alike, as where a lane crosses itself, the earlier is taken.
    private const double MisfitPerM = 0.01;

    /// <summary>Those after <see cref="Stop"/> go straight on: they are the room that it needs to pull out.</summary>
    public IReadOnlyList<LanePoint> Points => points;

    public int Stop => stop;

    public double SpacingM => spacingM;

    public LanePoint this[int index] => points[index];

    /// <summary>How many points span a distance.</summary>
    public int Span(double lengthM) => (int)Math.Round(lengthM / spacingM);

    /// <summary>The point that a vehicle has come to, given one that it had reached before.</summary>
    public int Progress(Pose pose, int reached)
    {
        var best = (Index: reached, Misfit: double.PositiveInfinity);
        for (var i = reached; i < points.Length && i <= reached + Span(SearchM); i++)
        {
            var misfit = pose.Misfit(points[i].Pose) + (MisfitPerM * spacingM * (i - reached));
            best = misfit < best.Misfit ? (i, misfit) : best;
        }

        return best.Index;
    }

    /// <summary>The first point of the turn that a point is in; the point itself if it is in none.</summary>
    public int StartOfTurn(int index)
    {
        while (index > 0 && points[index].Turn is not null && points[index - 1].Turn == points[index].Turn)
        {
            index--;
        }

        return index;
    }

    /// <summary>The first point after one that is on another link, or null if the lane ends on its link.</summary>
    public int? NextLinkAfter(int index)
    {
        var next = Array.FindIndex(points, index, point => point.Link != points[index].Link);
        return next < 0 ? null : next;
    }

    /// <summary>
    /// The last point before the lane doubles back on the spot, or else its last. A controller given both legs at
    /// once could not tell which it is on.
    /// </summary>
    public int EndOfLeg(int index)
    {
        var end = Math.Min(index + Span(2), points.Length - 1);
        while (end + 1 < points.Length && Math.Cos(points[end + 1].Pose.Yaw - points[end].Pose.Yaw) > -0.8)
        {
            end++;
        }

        return end;
    }

    /// <summary>The lane with the points from one index up to another replaced by a planner's path.</summary>
    public Lane WithDetour(int from, int to, IReadOnlyList<Pose> detour)
    {
        var poses = Resample(detour).ToList();
        var spliced = poses.Select((pose, i) =>
            points[from + ((to - from) * i / poses.Count)] with { Pose = pose, OnDetour = true });
        return new Lane([.. points[..from], .. spliced, .. points[to..]], stop + poses.Count - (to - from), spacingM);
    }

    /// <summary>A grid planner gives no headings, so each pose faces along the path unless it is to reverse.</summary>
    private IEnumerable<Pose> Resample(IReadOnlyList<Pose> path)
    {
        var steered = path.SkipLast(1).Any(pose => pose.Yaw != path[0].Yaw);
        var line = new Polyline(path.Select(pose => pose.Position));
        var passed = 0;
        var passedM = 0.0;
        for (var alongM = 0.0; alongM < line.Length; alongM += spacingM)
        {
            while (passed + 2 < path.Count && passedM + StepM(path, passed) <= alongM)
            {
                passedM += StepM(path, passed++);
            }

            var pose = line.At(alongM);
            var yaw = (line.At(alongM + spacingM).Position - line.At(alongM - spacingM).Position).Angle;
            var reverses = steered && Math.Cos(path[passed].Yaw - pose.Yaw) < 0;
            yield return pose with { Yaw = reverses ? path[passed].Yaw : yaw };
        }
    }

    private static double StepM(IReadOnlyList<Pose> path, int from) =>
        path[from].Position.DistanceTo(path[from + 1].Position);
}
