using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Turns a hail into a ride if the itinerary can take it, and records what riders teach of demand.</summary>
internal sealed class HailIntake(
    FleetState fleet,
    ShuttleOperation operation,
    GoalFollower follower,
    VehicleState vehicle,
    MapMatcher matcher,
    EvidenceRecorder recorder,
    ShuttleDiary diary)
{
    /// <summary>The rides that it has picked up in this run.</summary>
    public int Riders { get; private set; }

    private ShuttleSettings Settings => fleet.Settings.Shuttle;

    private Itinerary Itinerary => operation.Duty.Itinerary;

    /// <summary>
    /// Nobody who would have hailed a free shuttle is waiting at the kerbs that it can be hailed from. One that lingers
    /// for more riders watches its kerb too.
    /// </summary>
    public void WatchKerbs(RosTime time)
    {
        if (operation.IsFree(time) || operation.IsLingering)
        {
            foreach (var kerb in matcher.KerbsNear(vehicle.Pose.Position, Settings.HailRangeM))
            {
                recorder.WatchKerb(kerb, new Interval(time.Seconds - Math.Max(1, Settings.PatienceS), time.Seconds));
            }
        }
    }

    /// <param name="destination">Where they want to go.</param>
    /// <param name="party">Who they are.</param>
    /// <param name="lent">Rides that it must keep room for, besides those of its itinerary.</param>
    /// <param name="now">The time.</param>
    public HailAnswer Hail(NodeId destination, Party party, IEnumerable<Ride> lent, RosTime now)
    {
        var answer = Answer(destination, party, lent, now);
        if (answer is not (HailAnswer.Accepted or HailAnswer.Unlocated or HailAnswer.AlreadyThere)
            && fleet.Journal.IsKept && vehicle.IsLocated(now)
            && follower.StartOfRoute(fleet.RouterAt(now)) is { } start)
        {
            diary.Refuse(OriginOf(start), destination, party, answer, now);
        }

        return answer;
    }

    /// <summary>Gives a ride that is on board another destination, and a new limit from here.</summary>
    public HailAnswer Redirect(Ride ride, NodeId destination, RosTime now)
    {
        if (operation.OutlookAt(fleet.RouterAt(now), now) is not { } outlook)
        {
            return HailAnswer.Unlocated;
        }

        if (LimitOf(destination, outlook) is not { } limit)
        {
            return HailAnswer.NoRoute;
        }

        var changed = ride.NextTurn() with { To = destination, LongestRide = limit + (now - (ride.BoardedAt ?? now)) };
        var others = Itinerary.Without(each => each.Id == ride.Id);
        if (StopOrder.With(others, changed, outlook) is not { } best)
        {
            return WhyNot(others, changed, outlook);
        }

        operation.Adopt(best.Itinerary);
        return HailAnswer.Accepted;
    }

    /// <summary>A rider, hailer or caller, counts on the link that they would have walked first.</summary>
    public void Count(Ride ride, RosTime now)
    {
        var origin = ride.From!.Value;
        Link? FirstBy(Router router) => router.LinksBetween(new Approach(origin, null), ride.To)?.FirstOrDefault();
        if ((FirstBy(fleet.Walks) ?? FirstBy(fleet.RouterAt(now))) is { } first)
        {
            recorder.AddRide(first.Id, ride.To, now);
        }

        Riders++;
        fleet.HurryEvidence();
    }

    private HailAnswer Answer(NodeId destination, Party party, IEnumerable<Ride> lent, RosTime now)
    {
        if (!operation.TakesHails || !operation.HasRoomFor(party))
        {
            return !operation.TakesHails ? HailAnswer.OutOfService
                : fleet.Settings.Rules.Holds(party.Seats, party.Wheelchairs) ? HailAnswer.Occupied
                : HailAnswer.TooMany;
        }

        var router = fleet.RouterAt(now);
        if (operation.OutlookAt(router, now, boards: true) is not { } outlook)
        {
            return HailAnswer.Unlocated;
        }

        var origin = OriginOf(follower.StartOfRoute(router)!);
        if (origin == destination || LimitOf(destination, outlook) is not { } limit)
        {
            return origin == destination ? HailAnswer.AlreadyThere : HailAnswer.NoRoute;
        }

        var ride = new Ride(new RideId(fleet.Self.Source, Riders + 1), origin, destination)
        {
            Party = party,
            LongestRide = limit,
        }.Become(RideState.Assigned).Board(now);
        var itinerary = StopOrder.With(Itinerary, ride, outlook)?.Itinerary;
        if (itinerary is null || lent.Any(other => StopOrder.With(itinerary, other, outlook) is null))
        {
            return WhyNot(Itinerary, ride, outlook);
        }

        Count(ride, now);
        diary.Note(ride, now);
        operation.Board(itinerary, now);
        LingerIfWorthIt(origin, outlook);
        return HailAnswer.Accepted;
    }

    private static HailAnswer WhyNot(Itinerary itinerary, Ride ride, Outlook outlook) =>
        StopOrder.With(itinerary, ride, outlook) is null
        && StopOrder.With(itinerary, ride, outlook with { Charge = null }) is not null
            ? HailAnswer.LowCharge
            : HailAnswer.Promised;

    /// <summary>The longest that a ride from here may take. Null if it cannot be driven.</summary>
    private Duration? LimitOf(NodeId destination, Outlook outlook)
    {
        var direct = outlook.Router.Between(outlook.From, destination);
        return fleet.Campus.IsServed(destination) && direct.Exists
            ? fleet.Settings.Rides.LongestRide(outlook.Rules.Pace * direct.DriveS, outlook.Rules)
                + (outlook.Start - outlook.Now > outlook.Rules.Boarding
                    ? outlook.Start - outlook.Now - outlook.Rules.Boarding
                    : Duration.Zero)
            : null;
    }

    /// <summary>Only riders who got on here are kept waiting, and none for longer than the setting.</summary>
    private void LingerIfWorthIt(NodeId kerb, Outlook outlook)
    {
        if (Settings.Linger > Duration.Zero && operation.HasRoomFor(Party.One)
            && Itinerary.Rides.All(ride => ride is { State: RideState.OnBoard, Call: null } && ride.From == kerb))
        {
            var seen = fleet.BeliefsAt(outlook.Now).Evidence;
            var worth = Lingering.Worth(kerb, Itinerary, outlook, seen, fleet.Settings.Rides);
            var latest = (Itinerary.Rides[0].BoardedAt ?? outlook.Now) + outlook.Rules.Boarding + Settings.Linger;
            operation.Linger(RosTime.Earlier(outlook.Now + outlook.Rules.Boarding + worth, latest), outlook.Now);
        }
    }

    private NodeId OriginOf(RouteStart start) => matcher.KerbsNear(vehicle.Pose.Position, Settings.HailRangeM)
        .DefaultIfEmpty(start.Node).Append(start.Links.Count > 0 ? start.Links[0].From : start.Node)
        .MinBy(node => matcher.DistanceM(vehicle.Pose.Position, node));
}
