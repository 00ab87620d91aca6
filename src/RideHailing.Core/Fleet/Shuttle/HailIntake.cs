using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Turns a hail into a ride if the itinerary can take it, and records what hails teach of demand.</summary>
internal sealed class HailIntake(
    FleetState fleet,
    ShuttleOperation operation,
    GoalFollower follower,
    VehicleState vehicle,
    MapMatcher matcher,
    EvidenceRecorder recorder)
{
    private readonly Router walks = Router.ForWalkers(fleet.Campus);

    /// <summary>The rides that it has taken in this run.</summary>
    public int Riders { get; private set; }

    private ShuttleSettings Settings => fleet.Settings.Shuttle;

    /// <summary>
    /// Nobody who would have hailed a free shuttle is waiting at the kerbs that it can be hailed from.
    /// </summary>
    public void WatchKerbs(RosTime time)
    {
        if (operation.IsFree(time))
        {
            foreach (var kerb in matcher.KerbsNear(vehicle.Pose.Position, Settings.HailRangeM))
            {
                recorder.WatchKerb(kerb, new Interval(time.Seconds - Math.Max(1, Settings.PatienceS), time.Seconds));
            }
        }
    }

    public HailAnswer Hail(NodeId destination, RosTime now)
    {
        if (!operation.Duty.TakesWork || operation.IsAlighting)
        {
            return operation.Duty.TakesWork ? HailAnswer.Occupied : HailAnswer.OutOfService;
        }

        var router = fleet.RouterAt(now);
        if (!vehicle.IsLocated(now) || follower.StartOfRoute(router) is not { } start)
        {
            return operation.IsBusy ? HailAnswer.Occupied : HailAnswer.Unlocated;
        }

        var origin = OriginOf(start);
        var ride = new Ride(new RideId(fleet.Self.Source, Riders + 1), origin, destination);
        var itinerary = operation.Duty.Itinerary.Append(ride.Become(RideState.Assigned).Board(now));
        var answer = ItineraryCheck.Judge(itinerary, start.Approach, now, router, Settings.Rules).Why switch
        {
            not (Infeasibility.None or Infeasibility.NoRoute) => HailAnswer.Occupied,
            _ when origin == destination => HailAnswer.AlreadyThere,
            Infeasibility.None when fleet.Campus.IsServed(destination) => HailAnswer.Accepted,
            _ => HailAnswer.NoRoute,
        };
        if (answer == HailAnswer.Accepted)
        {
            Count(origin, destination, router, now);
            operation.Board(itinerary, now);
        }

        return answer;
    }

    private NodeId OriginOf(RouteStart start) => matcher.KerbsNear(vehicle.Pose.Position, Settings.HailRangeM)
        .DefaultIfEmpty(start.Node).Append(start.Links.Count > 0 ? start.Links[0].From : start.Node)
        .MinBy(node => matcher.DistanceM(vehicle.Pose.Position, node));

    /// <summary>A rider counts on the link that they would have walked first.</summary>
    private void Count(NodeId origin, NodeId destination, Router router, RosTime now)
    {
        var way = walks.From(origin).LinksTo(destination).Concat(router.From(origin).LinksTo(destination));
        if (way.FirstOrDefault() is { } first)
        {
            recorder.AddRide(first.Id, destination, now);
        }

        Riders++;
        fleet.HurryEvidence();
    }
}
