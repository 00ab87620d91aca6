using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>
/// Works through one shuttle's itinerary: it drives to the first stop, and stands there while people get on or off.
/// With an empty itinerary it follows the planner's goal.
/// </summary>
internal sealed class ShuttleOperation(
    CampusGraph campus, VehicleState vehicle, GoalFollower follower, ServiceRules rules)
{
    private Dwell? boarding;

    // The ride is null for a rider who never said where to.
    private (Dwell Dwell, Ride? Ride)? alighting;

    /// <summary>Change its itinerary only through this class's methods, which also set the shuttle going.</summary>
    public Duty Duty { get; set; } = Duty.None;

    /// <summary>Where the rider on board is going, until they are off.</summary>
    public NodeId? Destination => (alighting?.Ride ?? Itinerary.NextOff)?.To;

    public bool IsAlighting => alighting is not null;

    /// <summary>Whether it has a stop to go to, or is letting a rider off.</summary>
    public bool IsBusy => !Itinerary.IsEmpty || IsAlighting;

    /// <summary>What navigation is to do now. Null means stand still.</summary>
    public Drive? Drive => Duty.KeepsStill || boarding is not null || IsAlighting ? null : follower.Drive;

    private Itinerary Itinerary => Duty.Itinerary;

    public Activity ActivityAt(RosTime now) =>
        IsAlighting ? Activity.Alighting
        : Duty.Doubt != Doubt.None ? Activity.OutOfService
        : Duty.KeepsStill || boarding is not null ? Activity.Boarding
        : !Itinerary.IsEmpty ? Activity.Riding
        : !Duty.InService ? Activity.OutOfService
        : !vehicle.IsLocated(now) ? Activity.Unlocated
        : follower.Goal is null ? Activity.Idle
        : follower.Goal.Kind == GoalKind.Route ? Activity.Exploring
        : follower.Arrived ? Activity.Waiting
        : Activity.ToPost;

    public bool IsFree(RosTime now) => !IsBusy && !Duty.KeepsStill && Duty.InService && vehicle.IsLocated(now);

    /// <summary>
    /// Where a planner's goal would start, and how soon. Null for a shuttle that is off the map, or that has no way to
    /// its next stop.
    /// </summary>
    public (NodeId Node, double InS)? Ready(Router router, RosTime now)
    {
        if (follower.Goal is not { Kind: GoalKind.Ride } leg)
        {
            return follower.Ready(router);
        }

        if (follower is { Drive: null, Arrived: false } && !IsAlighting)
        {
            return null;
        }

        var position = vehicle.Pose.Position;
        var stand = alighting?.Dwell.Left(position, now)
            ?? rules.Dwell(Itinerary.Stops[0].Kind) + (boarding?.Left(position, now) ?? Duration.Zero);
        var inS = stand.Seconds + (follower.Drive?.ToEndS ?? 0);
        var later = IsAlighting ? Itinerary : Itinerary.With(Served(Itinerary.Stops[0], now));
        if (later.IsEmpty)
        {
            return (leg.End, inS);
        }

        var from = new Approach(leg.End, follower.Drive?.Links[^1]);
        var (_, end) = ItineraryCheck.Judge(later, from, now + Duration.FromSeconds(inS), router, rules);
        return (later.Stops[^1].Node, (end - now).Seconds);
    }

    /// <summary>Starts a route or a wait, unless the shuttle is not free.</summary>
    public void Take(Goal goal, RosTime now)
    {
        if (IsFree(now) && goal.Kind != GoalKind.Ride)
        {
            follower.Start(goal);
        }
    }

    /// <summary>Takes on an itinerary whose newest rider is getting on here. It needs no pose yet.</summary>
    public void Board(Itinerary itinerary, RosTime now)
    {
        Duty = Duty with { Itinerary = itinerary, AwaitsDestination = false };
        boarding = new Dwell(rules.Boarding, vehicle.Pose.Position, now);
        HeadForFirstStop();
    }

    /// <summary>Stops where it is, and lets off the rider who is next to go.</summary>
    public void CancelRide(RosTime now) => Alight(Itinerary.NextOff?.Become(RideState.Cancelled), now);

    public void Advance(Router router, RosTime now)
    {
        if (follower.Goal?.Kind != GoalKind.Ride && (!Duty.InService || Duty.KeepsStill))
        {
            follower.Stop();
        }

        if (!vehicle.IsLocated(now) || (Duty.Doubt != Doubt.None && !IsAlighting))
        {
            return;
        }

        if (!IsAlighting)
        {
            follower.Follow(router, now);
        }

        boarding = boarding?.Left(vehicle.Pose.Position, now) > Duration.Zero ? boarding : null;
        if (follower is { Arrived: true, Goal.Kind: GoalKind.Ride } && boarding is null && !IsAlighting)
        {
            Serve(Itinerary.Stops[0], now);
        }

        if (alighting?.Dwell.Left(vehicle.Pose.Position, now) == Duration.Zero
            || follower is { Arrived: true, Goal.Kind: GoalKind.Route })
        {
            alighting = null;
            HeadForFirstStop();
        }
    }

    /// <summary>A stop's ride, once the stop is made.</summary>
    private Ride Served(PlannedStop stop, RosTime now) =>
        stop.Kind == StopKind.PickUp ? Itinerary[stop.Ride].Board(now) : Itinerary[stop.Ride].Become(RideState.Done);

    private void Serve(PlannedStop stop, RosTime now)
    {
        var ride = Served(stop, now);
        if (stop.Kind == StopKind.PickUp)
        {
            Board(Itinerary.With(ride), now);
        }
        else
        {
            Alight(ride, now);
        }
    }

    private void Alight(Ride? ended, RosTime now)
    {
        boarding = null;
        Duty = Duty with { AwaitsDestination = false };
        if (!IsAlighting)
        {
            Duty = Duty with { Itinerary = ended is null ? Itinerary : Itinerary.With(ended) };
            alighting = (new Dwell(rules.Alighting, vehicle.Pose.Position, now), ended);
        }
    }

    private void HeadForFirstStop()
    {
        if (Itinerary.Stops is not [var stop, ..])
        {
            follower.Stop();
            return;
        }

        var errand = stop.Kind == StopKind.PickUp ? "fetching a rider from" : "taking a rider to";
        var place = campus[stop.Node].Name ?? $"node {campus[stop.Node].MapId}";
        follower.Start(new Goal(GoalKind.Ride, [stop.Node], $"{errand} {place}"));
    }
}
