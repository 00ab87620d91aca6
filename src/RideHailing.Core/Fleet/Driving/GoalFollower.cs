using RideHailing.Core.Campus;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Turns a goal into a drive from wherever the shuttle is, and mends it as things change.</summary>
internal sealed class GoalFollower(Locator locator, ShuttleSettings settings, VehicleSettings vehicle)
{
    // A shuttle that has arrived sets off again once it is this much further away than counts as arrived.
    private const double DriftM = 10;

    // A route that takes this many times its driving time, and a minute, is given up.
    private const double RoutePatience = 4;

    private readonly Pacer retries = new(5);
    private Router? routedBy;
    private double giveUpS;
    private long drives;
    private double arrivedM;

    // The latest drive, even once it is over: a vehicle that has begun a turn must finish it.
    private Drive? latest;

    public Speedometer Speedometer { get; } = new();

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
    public void Arrive(Pose pose)
    {
        Drive = null;
        Arrived = true;
        arrivedM = Math.Max(settings.ArrivalRadiusM, locator.DistanceM(pose.Position, Goal!.End));
    }

    /// <summary>Where a new route would start. Null for a shuttle that is off the map.</summary>
    public RouteStart? StartFrom(Pose pose, Router router)
    {
        if (!vehicle.HasHeading)
        {
            return locator.Locate(pose);
        }

        var links = Committed(pose, router);
        return links.Count > 1 ? new(links[^1].To, links)
            : (links.FirstOrDefault() ?? locator.LinkUnder(pose)) is { } link ? new(link.To, [link])
            : null;
    }

    public void Follow(Pose pose, Router router, double nowS)
    {
        if (Goal is null)
        {
            return;
        }

        var toEndM = locator.DistanceM(pose.Position, Goal.End);
        if (Arrived && toEndM <= arrivedM + DriftM)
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
            Arrive(pose);
        }
    }

    /// <summary>Leaves the link that the shuttle is on the way it came, if that is allowed.</summary>
    public void TurnBack(Link reverse, Pose pose, Router router, double nowS)
    {
        var routes = router.From(Approach.After(reverse));
        if (Goal is { Kind: not GoalKind.Route } && routes.Reaches(Goal.End))
        {
            SetOff(Goal, [reverse, .. routes.LinksTo(Goal.End)], pose, nowS);
            routedBy = router;
        }
    }

    /// <summary>
    /// Drops a drive that starts with a turn that cannot be made, and finds another from the pose alone.
    /// </summary>
    public void StartAgain()
    {
        Drive = null;
        latest = null;
        routedBy = null;
    }

    private static bool IsBest(Drive drive, Router router) =>
        router.From(Approach.After(drive.Link)).LinksTo(drive.Links[^1].To).SequenceEqual(drive.Ahead.Skip(1))
        && (drive.AlongM > 0 || router.Allows(drive.Link));

    private bool NeedsNewWay(Drive drive, Router router, double nowS) =>
        (drive.Strayed && retries.Due(nowS)) || (routedBy != router && !IsBest(drive, router));

    /// <summary>The links of the latest drive that it is too late to change. None if it has left that drive.</summary>
    private List<Link> Committed(Pose pose, Router router)
    {
        latest?.Follow(pose, settings.ArrivalRadiusM);
        if (latest is not { Strayed: false } drive)
        {
            return [];
        }

        List<Link> links = [drive.Link];
        var aheadM = drive.Link.LengthM - drive.AlongM;
        var commitM = vehicle.CommitM(Speedometer.SpeedMps);
        foreach (var next in drive.Ahead.Skip(1))
        {
            if (aheadM >= commitM || router.Shuns(new Turn(links[^1], next)) || links[^1].To == Goal?.End)
            {
                break;
            }

            links.Add(next);
            aheadM += next.LengthM;
        }

        // In a junction, the nearest link need not be the one that it is turning into.
        var turning = drive.Link != drive.Links[0] && drive.AlongM < vehicle.StopLineM;
        return links.Count > 1 || turning ? links : [];
    }

    private void Route(Goal goal, Pose pose, Router router, double nowS)
    {
        var former = Drive;
        Drive = null;
        Arrived = false;
        if (StartFrom(pose, router) is not { } start)
        {
            return;
        }

        // It would have to go round the block to come any nearer.
        if (vehicle.HasHeading && goal.Kind != GoalKind.Route
            && locator.DistanceM(pose.Position, goal.End) <= settings.ArrivalRadiusM)
        {
            Arrive(pose);
            return;
        }

        if (Join(goal, start, router) is not { } links)
        {
            Goal = goal.Kind == GoalKind.Ride ? goal : null;
        }
        else if (links.Count == 0)
        {
            Arrive(pose);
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

    /// <summary>
    /// A route is joined at the shuttle's next node if it passes there, and else at its start. A vehicle that would
    /// have to turn round or go round the block for that heads straight for its end.
    /// </summary>
    private List<Link>? Join(Goal goal, RouteStart start, Router router)
    {
        var stages = goal.Kind == GoalKind.Route
            ? goal.Nodes.Skip(Math.Max(0, goal.Nodes.ToList().IndexOf(start.Node))).ToList()
            : [goal.End];
        var links = Through(stages, start, router);
        var asPlanned = links is not null && links.Skip(start.Links.Count).Select(link => link.To)
            .SequenceEqual(stages.Skip(1));
        return vehicle.HasHeading && stages.Count > 1 && !asPlanned ? Through([goal.End], start, router) : links;
    }

    private static List<Link>? Through(List<NodeId> stages, RouteStart start, Router router)
    {
        List<Link> links = [.. start.Links];
        foreach (var stage in stages)
        {
            var routes = router.From(links.Count > 0 ? Approach.After(links[^1]) : start.Approach);
            if (!routes.Reaches(stage))
            {
                return null;
            }

            links.AddRange(routes.LinksTo(stage));
        }

        return links;
    }

    private void SetOff(Goal goal, List<Link> links, Pose pose, double nowS)
    {
        latest = Drive = new Drive(++drives, goal.Kind, links);
        Drive.Follow(pose, settings.ArrivalRadiusM);
        giveUpS = nowS + 60 + (RoutePatience * Drive.ToEndS);
    }
}
