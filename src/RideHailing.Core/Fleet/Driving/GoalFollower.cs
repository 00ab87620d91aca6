using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Turns a goal into a drive from wherever the shuttle is, and mends it as things change.</summary>
internal sealed class GoalFollower(
    CampusGraph campus, MapMatcher matcher, VehicleState vehicle, double arrivalRadiusM, VehicleSettings steering)
{
    // A shuttle that has arrived sets off again once it is this much further away than it was then.
    private const double DriftM = 10;

    // A route that takes this many times its driving time, and a minute, is given up.
    private const double RoutePatience = 4;

    private readonly PeriodicTrigger retries = new(Duration.FromSeconds(5));
    private Router? routedBy;
    private RosTime giveUpAt;
    private long drives;
    private double arrivedM;

    // A shuttle that starts off the road has not left its route: it has yet to reach it.
    private bool joined;

    // The latest drive, even once it is over: a vehicle that has begun a turn must finish it.
    private Drive? latest;

    public Goal? Goal { get; private set; }

    /// <summary>Null once the shuttle has arrived, and while there is no way to its goal.</summary>
    public Drive? Drive { get; private set; }

    public bool Arrived { get; private set; }

    /// <summary>What is left of the goal.</summary>
    public Goal? Remaining => Goal is not { Kind: not GoalKind.Wait } || Drive is null ? Goal
        : field?.Nodes == Drive.NodesAhead && field.Kind == Goal.Kind && field.Reason == Goal.Reason ? field
        : field = new Goal(Goal.Kind, Drive.NodesAhead, Goal.Reason);

    private Pose Pose => vehicle.Pose;

    /// <summary>Takes a goal in place of the present one. The drive is worked out by <see cref="Follow"/>.</summary>
    public void Start(Goal goal)
    {
        Stop();
        Goal = goal;
    }

    /// <summary>The same, but a shuttle that is there already, or on its way there for a ride, carries on.</summary>
    public void Continue(Goal goal)
    {
        if (Goal?.End != goal.End || !(Arrived || Goal.Kind == goal.Kind))
        {
            Stop();
        }

        Goal = goal;
    }

    public void Stop()
    {
        Goal = null;
        Drive = null;
        Arrived = false;
        routedBy = null;
    }

    /// <summary>Takes navigation's word that the present drive is done.</summary>
    public void Arrive()
    {
        Drive = null;
        Arrived = true;
        arrivedM = Math.Max(arrivalRadiusM, DistanceM(Goal!.End));
    }

    /// <summary>Where a new route would start. Null for a shuttle that is off the map.</summary>
    public RouteStart? StartOfRoute(Router router)
    {
        if (!steering.HasHeading)
        {
            return matcher.Locate(Pose);
        }

        var links = Committed(router);
        return links.Count > 1 ? new(links[^1].To, links)
            : (links.FirstOrDefault() ?? matcher.LinkUnder(Pose)) is { } link ? new(link.To, [link])
            : null;
    }

    /// <summary>The node at which a new goal would start, and how soon the shuttle is there.</summary>
    public (NodeId Node, double InS)? Ready(Router router)
    {
        if (Arrived)
        {
            return (Goal!.End, 0);
        }

        if (Drive is { } drive && !steering.HasHeading)
        {
            return drive.AlongM <= arrivalRadiusM ? (drive.Link.From, 0) : (drive.Link.To, drive.ToNextNodeS);
        }

        return vehicle.WasEverLocated && StartOfRoute(router) is var (next, links)
            ? (next, links.Select((link, i) => i == 0 ? DistanceM(link.To) / link.Spec.SpeedMps : link.DriveS).Sum())
            : null;
    }

    public void Follow(Router router, RosTime now)
    {
        if (Goal is null)
        {
            return;
        }

        var toEndM = DistanceM(Goal.End);
        if (Arrived && toEndM <= arrivedM + DriftM)
        {
            return;
        }

        Drive?.Follow(Pose, arrivalRadiusM);
        joined |= Drive is { Strayed: false };
        if (Goal.Kind == GoalKind.Route && Drive is not null
            && ((joined && Drive.Strayed) || now > giveUpAt || (routedBy != router && !Drive.IsBestBy(router))))
        {
            Stop();
        }
        else if (Drive is null ? routedBy != router || retries.Due(now) : NeedsNewWay(Drive, router, now))
        {
            Route(Goal, router, now);
        }

        routedBy = router;
        if (Drive is { OnLastLink: true } && toEndM <= arrivalRadiusM)
        {
            Arrive();
        }
    }

    /// <summary>
    /// Deals with a blockage on the link that it is on; routing deals with any other. A route is dropped, and any other
    /// goal turns back if it may.
    /// </summary>
    public void Avoid(Blockage blockage, Router router, RosTime now)
    {
        var link = blockage.Link;
        if (Goal is null || link != Drive?.Link)
        {
            return;
        }

        if (Goal.Kind == GoalKind.Route)
        {
            Stop();
        }
        else if (blockage.Turn is not null)
        {
            // The drive starts with a turn that cannot be made, so the next is found from the pose alone.
            Drive = null;
            latest = null;
            routedBy = null;
        }
        else if (campus.FindLink(link.To, link.From) is { } reverse && router.Allows(reverse)
            && !router.Shuns(new Turn(link, reverse))
            && new RouteStart(reverse.To, [reverse]).Through([Goal.End], router) is { } links)
        {
            SetOff(Goal, links, now);
            routedBy = router;
        }
    }

    private double DistanceM(NodeId node) => matcher.DistanceM(Pose.Position, node);

    private bool NeedsNewWay(Drive drive, Router router, RosTime now) =>
        (drive.Strayed && retries.Due(now)) || (routedBy != router && !drive.IsBestBy(router));

    /// <summary>The links of the latest drive that it is too late to change. None if it has left that drive.</summary>
    private List<Link> Committed(Router router)
    {
        latest?.Follow(Pose, arrivalRadiusM);
        if (latest is not { Strayed: false } drive)
        {
            return [];
        }

        List<Link> links = [drive.Link];
        var aheadM = drive.Link.LengthM - drive.AlongM;
        var commitM = steering.CommitM(vehicle.SpeedMps);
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
        var turning = drive.Link != drive.Links[0] && drive.AlongM < steering.StopLineM;
        return links.Count > 1 || turning ? links : [];
    }

    private void Route(Goal goal, Router router, RosTime now)
    {
        var former = Drive;
        Drive = null;
        Arrived = false;
        if (StartOfRoute(router) is not { } start)
        {
            return;
        }

        // A vehicle with a heading would have to go round the block to come any nearer.
        var there = steering.HasHeading && goal.Kind != GoalKind.Route && DistanceM(goal.End) <= arrivalRadiusM;
        if ((there ? [] : start.To(goal, router, steering.HasHeading)) is not { } links)
        {
            Goal = goal.Kind == GoalKind.Ride ? goal : null;
        }
        else if (links.Count == 0)
        {
            Arrive();
        }
        else if (former is not null && former.Ahead.SequenceEqual(links))
        {
            Drive = former;
        }
        else
        {
            SetOff(goal, links, now);
        }
    }

    private void SetOff(Goal goal, List<Link> links, RosTime now)
    {
        latest = Drive = new Drive(++drives, goal.Kind, links);
        Drive.Follow(Pose, arrivalRadiusM);
        joined = !Drive.Strayed;
        giveUpAt = now + Duration.FromSeconds(60) + Duration.FromSeconds(RoutePatience * Drive.ToEndS);
    }
}
