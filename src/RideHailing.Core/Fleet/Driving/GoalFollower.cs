using RideHailing.Core.Campus;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Turns a goal into a drive from wherever the shuttle is, and mends it as things change.</summary>
internal sealed class GoalFollower(Locator locator, ShuttleSettings settings)
{
    // A shuttle that has arrived sets off again once it is this much further away than counts as arrived.
    private const double DriftM = 10;

    // A route that takes this many times its driving time, and a minute, is given up.
    private const double RoutePatience = 4;

    private readonly Pacer retries = new(5);
    private Router? routedBy;
    private double giveUpS;
    private long drives;

    public Goal? Goal { get; private set; }

    /// <summary>Null once the shuttle has arrived, and while there is no way to its goal.</summary>
    public Drive? Drive { get; private set; }

    public bool Arrived { get; private set; }

    /// <summary>What is left of the goal.</summary>
    public Goal? Remaining => Goal is { Kind: not GoalKind.Wait } && Drive is not null
        ? Goal with { Nodes = [.. Drive.Ahead.Select(link => link.To)] }
        : Goal;

    /// <summary>Takes a goal in place of the present one. The drive is worked out by <see cref="Follow"/>.</summary>
    public void Start(Goal goal)
    {
        Stop();
        Goal = goal;
    }

    public void Stop() => (Goal, Drive, Arrived, routedBy) = (null, null, false, null);

    /// <summary>Takes navigation's word that the present drive is done.</summary>
    public void Arrive() => (Drive, Arrived) = (null, true);

    public void Follow(Pose pose, Router router, double nowS)
    {
        if (Goal is null)
        {
            return;
        }

        var toEndM = locator.DistanceM(pose.Position, Goal.End);
        if (Arrived && toEndM <= settings.ArrivalRadiusM + DriftM)
        {
            return;
        }

        Drive?.Follow(pose, settings.ArrivalRadiusM);
        if (Goal.Kind == GoalKind.Route && Drive is not null
            && (Drive.Strayed || nowS > giveUpS || (routedBy != router && !IsBest(Drive, router))))
        {
            Stop();
        }
        else if (Drive is null ? routedBy != router || retries.Due(nowS) : NeedsNewWay(Drive, router, nowS))
        {
            Route(Goal, pose, router, nowS);
        }

        routedBy = router;
        if (Drive is { OnLastLink: true } && toEndM <= settings.ArrivalRadiusM)
        {
            Arrive();
        }
    }

    /// <summary>Leaves the link that the shuttle is on the way it came, if that is allowed.</summary>
    public void TurnBack(Link reverse, Pose pose, Router router, double nowS)
    {
        if (Goal is { Kind: not GoalKind.Route } && router.From(reverse.To).Reaches(Goal.End))
        {
            SetOff(Goal, [reverse, .. router.From(reverse.To).LinksTo(Goal.End)], pose, nowS);
            routedBy = router;
        }
    }

    private static bool IsBest(Drive drive, Router router) =>
        router.From(drive.Link.To).LinksTo(drive.Links[^1].To).SequenceEqual(drive.Ahead.Skip(1))
        && (drive.AlongM > 0 || router.Allows(drive.Link));

    private bool NeedsNewWay(Drive drive, Router router, double nowS) =>
        (drive.Strayed && retries.Due(nowS)) || (routedBy != router && !IsBest(drive, router));

    private void Route(Goal goal, Pose pose, Router router, double nowS)
    {
        var former = Drive;
        (Drive, Arrived) = (null, false);
        if (locator.Locate(pose) is not var (next, on))
        {
            return;
        }

        // A route is joined at the shuttle's next node if it passes there, and else at its start.
        var stages = goal.Kind == GoalKind.Route
            ? goal.Nodes.Skip(Math.Max(0, goal.Nodes.ToList().IndexOf(next)))
            : [goal.End];
        List<Link> links = on is null ? [] : [on];
        foreach (var stage in stages)
        {
            if (!router.From(next).Reaches(stage))
            {
                Goal = goal.Kind == GoalKind.Ride ? goal : null;
                return;
            }

            links.AddRange(router.From(next).LinksTo(stage));
            next = stage;
        }

        if (links.Count == 0)
        {
            Arrive();
        }
        else if (former is not null && former.Ahead.SequenceEqual(links))
        {
            Drive = former;
        }
        else
        {
            SetOff(goal, links, pose, nowS);
        }
    }

    private void SetOff(Goal goal, List<Link> links, Pose pose, double nowS)
    {
        Drive = new Drive(++drives, goal.Kind, links);
        Drive.Follow(pose, settings.ArrivalRadiusM);
        giveUpS = nowS + 60 + (RoutePatience * Drive.ToEndS);
    }
}
