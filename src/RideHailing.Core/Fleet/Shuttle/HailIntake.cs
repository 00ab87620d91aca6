using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Turns a hail into a ride if the itinerary can take it, and records what hails teach of demand.</summary>
internal sealed class HailIntake(
    FleetPicture picture,
    ShuttleOperation operation,
    GoalFollower follower,
    VehicleState vehicle,
    MapMatcher matcher,
    EvidenceRecorder recorder)
{
    private readonly Router walks = Router.ForWalkers(picture.Campus);

    /// <summary>The rides that it has taken in this run.</summary>
    public int Riders { get; private set; }

    private ShuttleSettings Settings => picture.Settings.Shuttle;

    /// <summary>Nobody who would have hailed a free shuttle is waiting at the kerbs that it can be hailed from.</summary>
    public void WatchKerbs(double timeS)
    {
        if (operation.IsFree(timeS))
        {
            foreach (var kerb in matcher.KerbsNear(vehicle.Pose.Position, Settings.HailRangeM))
            {
                recorder.WatchKerb(kerb, new Interval(timeS - Math.Max(1, Settings.PatienceS), timeS));
            }
        }
    }

    public HailAnswer Hail(NodeId destination, double nowS)
    {
        if (!operation.Duty.InService || operation.IsAlighting)
        {
            return operation.Duty.InService ? HailAnswer.Occupied : HailAnswer.OutOfService;
        }

        var router = picture.RouterAt(nowS);
        if (!vehicle.IsLocated(nowS) || follower.StartOfRoute(router) is not { } start)
        {
            return operation.IsBusy ? HailAnswer.Occupied : HailAnswer.Unlocated;
        }

        var origin = OriginOf(start);
        var ride = new Ride(new RideId(picture.Self.Source, Riders + 1), origin, destination);
        var itinerary = operation.Duty.Itinerary.Append(ride.Become(RideState.Assigned).Board(nowS));
        var answer = ItineraryCheck.Judge(itinerary, start.Approach, nowS, router, Settings.Rules).Why switch
        {
            not (Infeasibility.None or Infeasibility.NoRoute) => HailAnswer.Occupied,
            _ when origin == destination => HailAnswer.AlreadyThere,
            Infeasibility.None when picture.Campus.IsServed(destination) => HailAnswer.Accepted,
            _ => HailAnswer.NoRoute,
        };
        if (answer == HailAnswer.Accepted)
        {
            Count(origin, destination, router, nowS);
            operation.Board(itinerary, nowS);
        }

        return answer;
    }

    private NodeId OriginOf(RouteStart start) => matcher.KerbsNear(vehicle.Pose.Position, Settings.HailRangeM)
        .DefaultIfEmpty(start.Node).Append(start.Links.Count > 0 ? start.Links[0].From : start.Node)
        .MinBy(node => matcher.DistanceM(vehicle.Pose.Position, node));

    /// <summary>A rider counts on the link that they would have walked first.</summary>
    private void Count(NodeId origin, NodeId destination, Router router, double nowS)
    {
        var way = walks.From(origin).LinksTo(destination).Concat(router.From(origin).LinksTo(destination));
        if (way.FirstOrDefault() is { } first)
        {
            recorder.AddRide(first.Id, destination, nowS);
        }

        Riders++;
        picture.HurryEvidence();
    }
}
