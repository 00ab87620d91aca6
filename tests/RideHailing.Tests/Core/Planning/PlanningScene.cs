using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Demand.Hails;
using RideHailing.Core.Evidence;
using RideHailing.Core.Planning;

namespace RideHailing.Tests.Core.Planning;

/// <summary>A campus that has been watched for an hour, on which nobody was seen until a test says otherwise.</summary>
internal sealed class PlanningScene
{
    public PlanningScene(CampusGraph campus)
    {
        Campus = campus;
        Router = Router.ForShuttles(campus);
        Seen = new EvidenceTotals(campus);
        Array.Fill(Seen.WindowS, 3600);
        Array.Fill(Seen.WatchedS, 3600);
    }

    public CampusGraph Campus { get; }

    public Router Router { get; set; }

    public PlannerSettings Settings { get; set; } = new();

    public EvidenceTotals Seen { get; }

    public double CallShare { get; set; }

    /// <summary>
    /// By node, beliefs for the throughput planner in place of the known rates of <see cref="Seen"/>.
    /// </summary>
    public Dictionary<int, StopDemand> Doubted { get; } = [];

    public static ShuttleSnapshot Idle(int node) => new(true, new(node), 0, null);

    public static ShuttleSnapshot Posted(int post, int at) =>
        new(true, new(at), 0, new Goal(GoalKind.Wait, [new(post)], ""));

    public static ShuttleSnapshot Riding(int to, double inS) =>
        new(false, new(to), inS, new(GoalKind.Ride, [new(to)], ""));

    public static string[] Describe(IEnumerable<Goal?> goals) =>
        [.. goals.Select(goal => goal is null ? "-" : goal.Kind == GoalKind.Wait ? $"wait {goal.End.Index}" : "route")];

    public void AddRiders(int from, int to, double anHour)
    {
        Seen.Riders[Router.From(new NodeId(from)).LinksTo(new(to))[0].Id.Index] += anHour;
        Seen.Pickups[from] += anHour;
        Seen.Trips[(new(from), new(to))] = anHour;
    }

    public FleetSnapshot At(double nowS, params ShuttleSnapshot[] shuttles) =>
        new(Campus, new RosTime(nowS), shuttles, Router, () => new Beliefs(Campus, new BeliefSettings(), Seen))
        {
            Settings = Settings,
            PatienceS = 30,
            LongestWaitS = 300,
            Reach = new KerbReach(Campus, VehicleSettings.Point, hailRangeM: 20, patienceS: 30, glimpseS: 14),
            EstimateHails = () => new([.. Campus.NodeIds.Select(DemandAt)], Seen.Trips, CallShare, HasWalkers: false),
        };

    private StopDemand DemandAt(NodeId node)
    {
        var hails = Seen.Pickups[node.Index];
        var perS = (hails + 0.001) / 3600;
        return Doubted.GetValueOrDefault(
            node.Index, new StopDemand(Chance: 0.999, perS, perS, perS, Clarity: 0, hails));
    }
}
