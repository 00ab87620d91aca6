using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>
/// Works through one shuttle's itinerary: it drives to the first stop, and stands there while people get on or off.
/// With an empty itinerary it runs its errand, and with none it follows the planner's goal.
/// </summary>
internal sealed class ShuttleOperation(
    CampusGraph campus, VehicleState vehicle, GoalFollower follower, ServiceRules rules, Duration noShow)
{
    private readonly ErrandRunner errands = new(campus, vehicle, follower);
    private Dwell? boarding;

    // The ride is null for a rider who never said where to.
    private (Dwell Dwell, Ride? Ride)? alighting;
    private (Dwell Dwell, RideId Ride)? awaiting;
    private (RosTime From, RosTime Until)? lingering;
    private Router? mendedFor;

    /// <summary>Raised when a caller gets on, and when any ride ends here.</summary>
    public event Action<Ride, RosTime>? RideChanged;

    /// <summary>Change its itinerary only through this class's methods, which also set the shuttle going.</summary>
    public Duty Duty { get; set; } = Duty.None;

    public Errand Errand { get; set; }

    /// <summary>Whether it may be plugged in, or has asked to be.</summary>
    public bool Tethered { get; set; }

    /// <summary>What its battery allows, from where it is. Null with none.</summary>
    public ChargeLimit? Charge { get; set; }

    /// <inheritdoc cref="ShuttleCondition.IsThere"/>
    public bool IsThere => errands.IsThere;

    /// <inheritdoc cref="ShuttleCondition.IsCutOff"/>
    public bool IsCutOff => errands.IsCutOff;

    public bool IsUnplaced => !vehicle.WasEverLocated;

    public bool TakesHails => Duty.TakesWork && Errand.AllowsHails && !Tethered;

    /// <summary>Where the rider who is next to get off is going, until they are off.</summary>
    public NodeId? Destination => (alighting?.Ride ?? Itinerary.NextOff)?.To;

    public bool IsAlighting => alighting is not null;

    public bool IsLingering => lingering is not null;

    /// <summary>The caller at whose stop it stands, until it hears that they are on board or not coming.</summary>
    public Ride? Awaited => awaiting is { Ride: var id } ? Itinerary[id] : null;

    /// <summary>Whether it has a stop to go to, or is letting a rider off.</summary>
    public bool IsBusy => !Itinerary.IsEmpty || IsAlighting;

    /// <summary>What navigation is to do now. Null means stand still.</summary>
    public Drive? Drive => KeepsStill || IsBoarding || IsAlighting ? null : follower.Drive;

    private Itinerary Itinerary => Duty.Itinerary;

    private bool KeepsStill => Duty.KeepsStill || Tethered;

    private bool IsBoarding => boarding is not null || awaiting is not null || IsLingering;

    public Activity ActivityAt(RosTime now) =>
        IsAlighting ? Activity.Alighting
        : Duty.Doubt != Doubt.None || Tethered ? Activity.OutOfService
        : Duty.KeepsStill || IsBoarding ? Activity.Boarding
        : !Itinerary.IsEmpty ? Activity.Riding
        : !TakesHails ? Activity.OutOfService
        : !vehicle.IsLocated(now) ? Activity.Unlocated
        : follower.Goal is null ? Activity.Idle
        : follower.Goal.Kind == GoalKind.Route ? Activity.Exploring
        : follower.Arrived ? Activity.Waiting
        : Activity.ToPost;

    public bool IsFree(RosTime now) => !IsBusy && !KeepsStill && TakesHails && vehicle.IsLocated(now);

    public bool IsBeside(NodeId node) => errands.IsBeside(node);

    /// <summary>A rider who is getting off still has their place.</summary>
    public bool HasRoomFor(Party party)
    {
        var leaving = alighting is null ? default : alighting.Value.Ride?.Party ?? Party.One;
        var (seats, wheelchairs) = Itinerary.Load;
        return rules.Holds(seats + leaving.Seats + party.Seats, wheelchairs + leaving.Wheelchairs + party.Wheelchairs);
    }

    /// <summary>What its itinerary is judged by. Null while it has no pose, is off the map or is in doubt.</summary>
    /// <param name="router">Its routes.</param>
    /// <param name="now">The time.</param>
    /// <param name="boards">Whether someone is about to get on here.</param>
    /// <param name="whenUnplugged">Whether to give one even while it is plugged in.</param>
    public Outlook? OutlookAt(Router router, RosTime now, bool boards = false, bool whenUnplugged = false)
    {
        if (!vehicle.IsLocated(now) || Duty.Doubt != Doubt.None || (Tethered && !whenUnplugged)
            || follower.StartOfRoute(router) is not { } start)
        {
            return null;
        }

        var there = follower.Arrived && follower.Goal!.End == start.Node;
        var driveS = there ? 0 : rules.Pace * start.DriveS(vehicle.Pose.Position);
        var stand = boards && rules.Boarding > StandLeft(now) ? rules.Boarding : StandLeft(now);
        return new Outlook(start.Approach, now + stand + Duration.FromSeconds(driveS), router, rules)
        {
            Now = now,
            Pinned = awaiting is null ? null : Itinerary.Stops[0],
            Charge = Charge is null
                ? null
                : Charge with { RangeM = Charge.RangeM - start.Links.Sum(link => link.LengthM) },
        };
    }

    /// <summary>
    /// Where a planner's goal would start, and how soon. Null for a shuttle that is off the map, or that has no way to
    /// one of its stops.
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

        var stand = StandLeft(now) + (IsAlighting ? Duration.Zero : rules.Dwell(Itinerary.Stops[0].Kind));
        var inS = stand.Seconds + (follower.Drive?.ToEndS ?? 0);
        if (Itinerary.Stops.Count == (IsAlighting ? 0 : 1))
        {
            return (leg.End, inS);
        }

        var later = Itinerary with { Stops = [.. Itinerary.Stops.Skip(IsAlighting ? 0 : 1)] };
        var from = new Approach(leg.End, follower.Drive?.Links[^1]);
        var arrivals = ItineraryCheck.Arrivals(later, new(from, now + Duration.FromSeconds(inS), router, rules));
        return arrivals.Count < later.Stops.Count
            ? null
            : (later.Stops[^1].Node, (arrivals[^1] + rules.Dwell(later.Stops[^1].Kind) - now).Seconds);
    }

    /// <summary>Starts a route or a wait, unless the shuttle is not free.</summary>
    public void Take(Goal goal, RosTime now)
    {
        if (IsFree(now) && Errand == default && goal.Kind != GoalKind.Ride)
        {
            follower.Start(goal);
        }
    }

    /// <summary>Takes on a changed itinerary. It needs no pose yet.</summary>
    public void Adopt(Itinerary itinerary)
    {
        Duty = Duty with { Itinerary = itinerary };
        lingering = null;
        var stays = itinerary.Stops is [{ Kind: StopKind.PickUp } first, ..] && first.Ride == awaiting?.Ride;
        awaiting = stays ? awaiting : null;
        if (!IsAlighting)
        {
            HeadForFirstStop();
        }
    }

    /// <summary>Takes on an itinerary one of whose riders is getting on here.</summary>
    public void Board(Itinerary itinerary, RosTime now)
    {
        Duty = Duty with { AwaitsDestination = false };
        boarding = new Dwell(rules.Boarding, vehicle.Pose.Position, now);
        Adopt(itinerary);
    }

    /// <summary>Stays for more riders until then, or until its itinerary changes.</summary>
    public void Linger(RosTime until, RosTime now) => lingering = until > now + rules.Boarding ? (now, until) : null;

    /// <summary>Takes the word on the awaited caller. Returns false if none is awaited.</summary>
    public bool Meet(bool onBoard, RosTime now)
    {
        if (Awaited is not { } ride)
        {
            return false;
        }

        Depart(onBoard ? ride.Board(now) : ride.Become(RideState.NoShow), now);
        return true;
    }

    /// <summary>Stops where it is, and lets off the rider who is next to go.</summary>
    public void CancelRide(RosTime now) =>
        Alight(Duty.AwaitsDestination ? null : Itinerary.NextOff?.Become(RideState.Cancelled), now);

    public void Advance(Router router, RosTime now)
    {
        if (follower.Goal?.Kind != GoalKind.Ride && (!Duty.InService || KeepsStill))
        {
            follower.Stop();
        }

        errands.Pause(Errand, IsBusy);

        if (!vehicle.IsLocated(now) || (Duty.Doubt != Doubt.None && !IsAlighting))
        {
            return;
        }

        if (!IsAlighting)
        {
            Mend(router, now);
            follower.Follow(router, now);
        }

        var position = vehicle.Pose.Position;
        boarding = boarding?.Left(position, now) > Duration.Zero ? boarding : null;
        lingering = now >= lingering?.From && now < lingering?.Until ? lingering : null;
        if (awaiting?.Dwell.Left(position, now) == Duration.Zero && !Duty.KeepsStill)
        {
            Meet(onBoard: false, now);
        }

        if (follower is { Arrived: true, Goal.Kind: GoalKind.Ride } && !IsBoarding && !IsAlighting)
        {
            Serve(Itinerary.Stops[0], now);
        }

        if (alighting?.Dwell.Left(position, now) == Duration.Zero
            || follower is { Arrived: true, Goal.Kind: GoalKind.Route })
        {
            alighting = null;
            HeadForFirstStop();
        }

        if (!IsBusy && Duty.InService && !KeepsStill)
        {
            errands.Run(Errand, router, now);
        }
    }

    private Duration StandLeft(RosTime now)
    {
        var on = boarding?.Left(vehicle.Pose.Position, now) ?? Duration.Zero;
        var off = alighting?.Dwell.Left(vehicle.Pose.Position, now) ?? Duration.Zero;
        return on > off ? on : off;
    }

    /// <summary>After a street closes or opens, one rider who cannot be reached must not hold up the rest.</summary>
    private void Mend(Router router, RosTime now)
    {
        if (mendedFor == router || Itinerary.Stops.Count < 2)
        {
            mendedFor = router;
        }
        else if (OutlookAt(router, now) is { } outlook)
        {
            mendedFor = router;
            Mend(outlook, now);
        }
    }

    private void Mend(Outlook outlook, RosTime now)
    {
        var router = outlook.Router;
        var routes = router.From(outlook.From);
        foreach (var ride in Itinerary.Rides.Where(ride => ride.State == RideState.Assigned
            && !(routes.Reaches(ride.From!.Value) && router.From(ride.From.Value).Reaches(ride.To))))
        {
            Depart(ride.Become(RideState.Refused), now);
        }

        if (ItineraryCheck.Judge(Itinerary, outlook).Why != Infeasibility.None)
        {
            Adopt(StopOrder.Of(Itinerary, outlook)?.Itinerary
                ?? Itinerary with { Stops = [.. Itinerary.Stops.OrderBy(stop => !routes.Reaches(stop.Node))] });
        }
    }

    private void Serve(PlannedStop stop, RosTime now)
    {
        var ride = Itinerary[stop.Ride];
        if (stop.Kind == StopKind.DropOff)
        {
            Alight(ride.Become(RideState.Done), now);
        }
        else if (!HasRoomFor(ride.Party))
        {
            // Someone whom a closed street keeps on board has the seat.
            Depart(ride.Become(RideState.Refused), now);
        }
        else if (noShow > Duration.Zero)
        {
            awaiting = (new Dwell(noShow, vehicle.Pose.Position, now), ride.Id);
        }
        else
        {
            Depart(ride.Board(now), now);
        }
    }

    /// <summary>Is done with a pick-up, with the rider or without.</summary>
    private void Depart(Ride ride, RosTime now)
    {
        boarding = ride.HasBoarded ? new Dwell(rules.Boarding, vehicle.Pose.Position, now) : boarding;
        Adopt(Itinerary.With(ride));
        RideChanged?.Invoke(ride, now);
    }

    private void Alight(Ride? ended, RosTime now)
    {
        (boarding, lingering) = (null, null);
        Duty = Duty with { AwaitsDestination = false };
        if (!IsAlighting)
        {
            alighting = (new Dwell(rules.Alighting, vehicle.Pose.Position, now), ended);
            if (ended is not null)
            {
                Adopt(Itinerary.With(ended));
                RideChanged?.Invoke(ended, now);
            }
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
        follower.Continue(new Goal(GoalKind.Ride, [stop.Node], $"{errand} {place}"));
    }
}
