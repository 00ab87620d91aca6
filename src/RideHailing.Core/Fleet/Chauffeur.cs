using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet;

/// <summary>
/// What one shuttle does with its wheels. A rider comes before any goal, and the shuttle stands still while anyone
/// gets on or off.
/// </summary>
internal sealed class Chauffeur(CampusGraph campus, Locator locator, ShuttleSettings settings, VehicleSettings vehicle)
{
    private readonly GoalFollower follower = new(locator, settings, vehicle);
    private Pose pose;
    private double poseS = double.NegativeInfinity;
    private Dwell? boarding;
    private Dwell? alighting;

    /// <summary>The latest pose, however old.</summary>
    public Pose? Pose => double.IsFinite(poseS) ? pose : null;

    /// <summary>Keeps the shuttle still, as while a door is open.</summary>
    public bool Held { get; set; }

    /// <summary>Keeps the shuttle still for a rider who is on board and has not yet said where to.</summary>
    public bool AwaitsDestination { get; set; }

    /// <summary>Out of service, it finishes its ride and then takes neither goals nor hails.</summary>
    public bool InService { get; set; } = true;

    /// <summary>Where the rider on board is going.</summary>
    public NodeId? Destination => follower.Goal is { Kind: GoalKind.Ride } ride ? ride.End : null;

    /// <summary>Whether it is carrying a rider somewhere, or letting one off.</summary>
    public bool IsOccupied => Destination is not null || alighting is not null;

    public Duty Duty => new(alighting is null ? Destination : null, InService, Held, AwaitsDestination);

    /// <summary>What navigation is to do now. Null means stand still.</summary>
    public Drive? Drive => KeptStill || boarding is not null || alighting is not null ? null : follower.Drive;

    public Goal? Goal => follower.Remaining;

    public double EmptyM { get; private set; }

    public double SpeedMps => follower.Speedometer.SpeedMps;

    private bool KeptStill => Held || AwaitsDestination;

    public Activity ActivityAt(double nowS) =>
        alighting is not null ? Activity.Alighting
        : KeptStill || boarding is not null ? Activity.Boarding
        : Destination is not null ? Activity.Riding
        : !InService ? Activity.OutOfService
        : !HasPose(nowS) ? Activity.Unlocated
        : follower.Goal is null ? Activity.Idle
        : follower.Goal.Kind == GoalKind.Route ? Activity.Exploring
        : follower.Arrived ? Activity.Waiting
        : Activity.ToPost;

    public bool IsFree(double nowS) => !IsOccupied && !KeptStill && InService && HasPose(nowS);

    public bool HasPose(double nowS) => Math.Abs(nowS - poseS) <= settings.PoseTimeoutS;

    /// <summary>Where a new goal would start, and how soon. Null for a shuttle that is off the map.</summary>
    public (NodeId Node, double InS)? Ready(Router router, double nowS)
    {
        var drive = follower.Drive;
        if (Destination is { } destination)
        {
            var standS = alighting?.LeftS(pose.Position, nowS)
                ?? settings.AlightingS + (boarding?.LeftS(pose.Position, nowS) ?? 0);
            return (destination, standS + (drive?.ToEndS ?? 0));
        }

        if (follower is { Arrived: true, Goal: { } goal })
        {
            return (goal.End, 0);
        }

        if (drive is not null && !vehicle.HasHeading)
        {
            return drive.AlongM <= settings.ArrivalRadiusM ? (drive.Link.From, 0) : (drive.Link.To, drive.ToNextNodeS);
        }

        if (StartOfRoute(router) is not var (next, links))
        {
            return null;
        }

        return (next, links.Count == 0
            ? 0
            : (locator.DistanceM(pose.Position, links[0].To) / links[0].Spec.SpeedMps)
                + links.Skip(1).Sum(link => link.DriveS));
    }

    /// <inheritdoc cref="GoalFollower.StartFrom"/>
    public RouteStart? StartOfRoute(Router router) => Pose is null ? null : follower.StartFrom(pose, router);

    public void Move(Pose to, double timeS)
    {
        var stepM = pose.Position.DistanceTo(to.Position);
        if (Destination is null && HasPose(timeS) && stepM <= Speedometer.FastestMps * Math.Abs(timeS - poseS))
        {
            EmptyM += stepM;
        }

        follower.Speedometer.See(to.Position, timeS);
        (pose, poseS) = (to, timeS);
    }

    /// <summary>Starts a route or a wait, unless the shuttle is not free.</summary>
    public void Take(Goal goal, double nowS)
    {
        if (IsFree(nowS) && goal.Kind != GoalKind.Ride)
        {
            follower.Start(goal);
        }
    }

    /// <summary>Takes a rider on board. After a restart it resumes a ride, and needs no pose yet.</summary>
    public void Board(NodeId destination, double nowS)
    {
        var place = campus[destination].Name ?? $"node {campus[destination].MapId}";
        follower.Start(new Goal(GoalKind.Ride, [destination], $"taking a rider to {place}"));
        (boarding, AwaitsDestination) = (new Dwell(settings.BoardingS, pose.Position, nowS), false);
    }

    /// <summary>Stops where it is and lets the rider off.</summary>
    public void SetDown(double nowS)
    {
        (boarding, AwaitsDestination) = (null, false);
        alighting ??= new Dwell(settings.AlightingS, pose.Position, nowS);
    }

    public void Arrive() => follower.Arrive(pose);

    /// <summary>
    /// Deals with a blockage on the link that it is on; routing deals with any other. A route is dropped, and any other
    /// goal turns back if it may.
    /// </summary>
    public void Avoid(Blockage blockage, Router router, double nowS)
    {
        var link = blockage.Link;
        if (link != follower.Drive?.Link)
        {
            return;
        }

        if (follower.Goal is { Kind: GoalKind.Route })
        {
            follower.Stop();
        }
        else if (blockage.Turn is not null)
        {
            follower.StartAgain();
        }
        else if (campus.FindLink(link.To, link.From) is { } reverse && router.Allows(reverse)
            && !router.Shuns(new Turn(link, reverse)))
        {
            follower.TurnBack(reverse, pose, router, nowS);
        }
    }

    public void Advance(Router router, double nowS)
    {
        if (Destination is null && (!InService || KeptStill))
        {
            follower.Stop();
        }

        if (!HasPose(nowS))
        {
            return;
        }

        if (alighting is null)
        {
            follower.Follow(pose, router, nowS);
        }

        boarding = boarding?.LeftS(pose.Position, nowS) > 0 ? boarding : null;
        if (follower is { Arrived: true, Goal.Kind: GoalKind.Ride } && boarding is null)
        {
            SetDown(nowS);
        }

        if (alighting?.LeftS(pose.Position, nowS) == 0 || follower is { Arrived: true, Goal.Kind: GoalKind.Route })
        {
            alighting = null;
            follower.Stop();
        }
    }
}
