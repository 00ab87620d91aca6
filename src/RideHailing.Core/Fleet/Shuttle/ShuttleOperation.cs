using RideHailing.Core.Campus;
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

    public Activity ActivityAt(double nowS) =>
        IsAlighting ? Activity.Alighting
        : Duty.KeepsStill || boarding is not null ? Activity.Boarding
        : !Itinerary.IsEmpty ? Activity.Riding
        : !Duty.InService ? Activity.OutOfService
        : !vehicle.IsLocated(nowS) ? Activity.Unlocated
        : follower.Goal is null ? Activity.Idle
        : follower.Goal.Kind == GoalKind.Route ? Activity.Exploring
        : follower.Arrived ? Activity.Waiting
        : Activity.ToPost;

    public bool IsFree(double nowS) => !IsBusy && !Duty.KeepsStill && Duty.InService && vehicle.IsLocated(nowS);

    /// <summary>Where a planner's goal would start, and how soon. Null for a shuttle that is off the map.</summary>
    public (NodeId Node, double InS)? Ready(Router router, double nowS)
    {
        if (follower.Goal is not { Kind: GoalKind.Ride } leg)
        {
            return follower.Ready(router);
        }

        var position = vehicle.Pose.Position;
        var standS = alighting?.Dwell.LeftS(position, nowS)
            ?? rules.DwellS(Itinerary.Stops[0].Kind) + (boarding?.LeftS(position, nowS) ?? 0);
        var inS = standS + (follower.Drive?.ToEndS ?? 0);
        var later = IsAlighting ? Itinerary : Itinerary.With(Served(Itinerary.Stops[0], nowS));
        if (later.IsEmpty)
        {
            return (leg.End, inS);
        }

        var from = new Approach(leg.End, follower.Drive?.Links[^1]);
        return (later.Stops[^1].Node, ItineraryCheck.Judge(later, from, nowS + inS, router, rules).EndS - nowS);
    }

    /// <summary>Starts a route or a wait, unless the shuttle is not free.</summary>
    public void Take(Goal goal, double nowS)
    {
        if (IsFree(nowS) && goal.Kind != GoalKind.Ride)
        {
            follower.Start(goal);
        }
    }

    /// <summary>Takes on an itinerary whose newest rider is getting on here. It needs no pose yet.</summary>
    public void Board(Itinerary itinerary, double nowS)
    {
        Duty = Duty with { Itinerary = itinerary, AwaitsDestination = false };
        boarding = new Dwell(rules.BoardingS, vehicle.Pose.Position, nowS);
        HeadForFirstStop();
    }

    /// <summary>Stops where it is, and lets off the rider who is next to go.</summary>
    public void CancelRide(double nowS) => Alight(Itinerary.NextOff?.Become(RideState.Cancelled), nowS);

    public void Advance(Router router, double nowS)
    {
        if (follower.Goal?.Kind != GoalKind.Ride && (!Duty.InService || Duty.KeepsStill))
        {
            follower.Stop();
        }

        if (!vehicle.IsLocated(nowS))
        {
            return;
        }

        if (!IsAlighting)
        {
            follower.Follow(router, nowS);
        }

        boarding = boarding?.LeftS(vehicle.Pose.Position, nowS) > 0 ? boarding : null;
        if (follower is { Arrived: true, Goal.Kind: GoalKind.Ride } && boarding is null && !IsAlighting)
        {
            Serve(Itinerary.Stops[0], nowS);
        }

        if (alighting?.Dwell.LeftS(vehicle.Pose.Position, nowS) == 0
            || follower is { Arrived: true, Goal.Kind: GoalKind.Route })
        {
            alighting = null;
            HeadForFirstStop();
        }
    }

    /// <summary>A stop's ride, once the stop is made.</summary>
    private Ride Served(PlannedStop stop, double nowS) =>
        stop.Kind == StopKind.PickUp ? Itinerary[stop.Ride].Board(nowS) : Itinerary[stop.Ride].Become(RideState.Done);

    private void Serve(PlannedStop stop, double nowS)
    {
        var ride = Served(stop, nowS);
        if (stop.Kind == StopKind.PickUp)
        {
            Board(Itinerary.With(ride), nowS);
        }
        else
        {
            Alight(ride, nowS);
        }
    }

    private void Alight(Ride? ended, double nowS)
    {
        boarding = null;
        Duty = Duty with { AwaitsDestination = false };
        if (!IsAlighting)
        {
            Duty = Duty with { Itinerary = ended is null ? Itinerary : Itinerary.With(ended) };
            alighting = (new Dwell(rules.AlightingS, vehicle.Pose.Position, nowS), ended);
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
