using RideHailing.Core.Campus;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Actions;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;
using RideHailing.Ros.Parameters;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Nodes.Navigation;

/// <summary>
/// A vehicle under a stand-in that has the habits of Nav2 Humble with its default trees. It plans only now and then,
/// drops a pose only if it is within 0.7 m at that moment, turns back for one that it missed, fails a goal for one
/// pose that is occupied or off its costmap, and spins before it gives up.
/// </summary>
internal sealed class SimulatedNav2
{
    private const double StepS = 0.1;
    private const double TopMps = 4;
    private const double AccelerationMps2 = 2.5;
    private const double LookAheadM = 3;

    private readonly Streets streets;
    private readonly PoseStamper frame = new("map");
    private readonly Nav2Server server;
    private List<Point> goals = [];
    private List<Point> path = [];
    private double periodS;
    private double sincePlanS;
    private double curvature;
    private bool pivoting;

    public SimulatedNav2(RosNode node, Streets streets, Pose start, bool treesOnly = false)
    {
        this.streets = streets;
        Pose = start;
        server = new Nav2Server(node, Nav2Layout.Humble, !treesOnly);
        server.Started += () => Start([.. server.Poses.Select(PlaceOf)], server.Action!);
        node.Subscribe<PoseStamped>("goal_pose", Qos.Default, goal => Start([PlaceOf(goal)], Nav2Actions.ToPose));
        if (!treesOnly)
        {
            OfferPlanner(node);
        }
    }

    public Pose Pose { get; private set; }

    public double SpeedMps { get; private set; }

    /// <summary>A car steers no tighter than 4 m, and never turns on the spot.</summary>
    public bool IsCar { get; init; }

    /// <summary>The side of a rolling costmap; zero for one of the whole campus.</summary>
    public int RollingM { get; init; }

    /// <summary>What the costmap still holds of something that has left.</summary>
    public Point? Ghost { get; set; }

    public double DrivenM { get; private set; }

    public int Spins { get; private set; }

    public bool HasTouched { get; private set; }

    public List<Pose> Trace { get; } = [];

    private bool ByTopic { get; set; }

    public void Step()
    {
        if (!ByTopic && server.Poses.Count == 0)
        {
            (goals, path) = ([], []);
        }

        sincePlanS += StepS;
        if (goals.Count > 0 && sincePlanS >= periodS)
        {
            Replan();
        }

        var (wishMps, turnRadPerS) = path.Count > 0 ? Control() : (0, 0);
        SpeedMps += Math.Clamp(wishMps - SpeedMps, -AccelerationMps2 * StepS, AccelerationMps2 * StepS);
        Spins += turnRadPerS != 0 && !pivoting ? 1 : 0;
        pivoting = turnRadPerS != 0;
        Pose = Pose.Ahead(SpeedMps * StepS) with { Yaw = Pose.Yaw + ((turnRadPerS + (curvature * SpeedMps)) * StepS) };
        DrivenM += SpeedMps * StepS;
        HasTouched |= !streets.IsFree(Pose.Position);
        Trace.Add(Pose);
    }

    private static Point PlaceOf(PoseStamped pose) => PoseStamper.Flat(pose.Pose).Position;

    private bool IsOnCostmap(Point place) => RollingM == 0
        || Math.Max(Math.Abs(place.X - Pose.Position.X), Math.Abs(place.Y - Pose.Position.Y)) < RollingM / 2.0;

    private bool IsUsable(Point place) => IsOnCostmap(place) && !(Ghost?.DistanceTo(place) < 5);

    private void Start(List<Point> places, ActionName action)
    {
        ByTopic = server.Poses.Count == 0;
        if (action == Nav2Actions.FollowPath)
        {
            (goals, path) = ([], places);
            return;
        }

        // A goal that replaces another waits for the tree's next plan.
        periodS = action == Nav2Actions.ToPose ? 1 : 3;
        sincePlanS = goals.Count > 0 ? sincePlanS : periodS;
        goals = places;
    }

    private void Replan()
    {
        sincePlanS = 0;
        while (goals.Count > 1 && goals[0].DistanceTo(Pose.Position) <= 0.7)
        {
            goals.RemoveAt(0);
        }

        var legs = goals.Prepend(Pose.Position).Zip(goals, (from, to) => streets.Plan(from, to, IsUsable)).ToList();
        path = [.. legs.SelectMany(leg => leg).Select(pose => pose.Position)];
        if (legs.Exists(leg => leg.Count == 0))
        {
            Spins++;
            End(succeeded: false);
        }
    }

    private void End(bool succeeded)
    {
        (goals, path) = ([], []);
        (succeeded ? server.Succeed : (Action)(() => server.Abort(new(0, ""))))();
    }

    private (double SpeedMps, double TurnRadPerS) Control()
    {
        var nearest = path.Take(20).Index().MinBy(point => point.Item.DistanceTo(Pose.Position)).Index;
        path.RemoveRange(0, nearest);
        var toEndM = path.Count < 40 ? path[^1].DistanceTo(Pose.Position) : double.PositiveInfinity;
        var carrot = path.FirstOrDefault(point => point.DistanceTo(Pose.Position) >= LookAheadM, path[^1]);
        var offRad = Turn.Between(Pose.Yaw, (carrot - Pose.Position).Angle);
        if (path[^1].DistanceTo(Pose.Position) <= 0.25)
        {
            End(succeeded: true);
            return (0, 0);
        }

        if (!IsCar && Math.Abs(offRad) > (pivoting ? 0.3 : 1.2))
        {
            curvature = 0;
            return (0, SpeedMps < 1 ? 1.5 * Math.Sign(offRad) : 0);
        }

        var mostCurvature = IsCar ? 0.25 : 2;
        curvature = Math.Clamp(2 * Math.Sin(offRad) / carrot.DistanceTo(Pose.Position), -mostCurvature, mostCurvature);
        if (!streets.IsFree(Pose.Ahead(0.2 + (SpeedMps * StepS)).Position))
        {
            End(succeeded: false);
            return (0, 0);
        }

        return (Math.Max(0.3, TopMps * Math.Min(Math.Min(1, toEndM / 6), 1 / (8 * Math.Abs(curvature)))), 0);
    }

    private void OfferPlanner(RosNode node)
    {
        node.Serve(Nav2Actions.PathCheck, (PathCheckRequest request) =>
        {
            var places = request.Path.Poses.Select(PlaceOf).ToList();
            var nearest = places.Index().MinBy(place => place.Item.DistanceTo(Pose.Position)).Index;
            return new PathCheckResponse(places.Skip(nearest).All(at => IsUsable(at) && streets.IsFree(at)), []);
        });
        node.Serve(Nav2Actions.ClearCostmap, (ClearCostmapRequest _) =>
        {
            Ghost = null;
            return new ClearCostmapResponse(new());
        });
        node.Serve(Nav2Actions.CostmapParameters, (GetParametersRequest _) => new GetParametersResponse(
        [
            .. new object[] { RollingM > 0, (long)RollingM, (long)RollingM }
                .Select(value => ParameterValueMessage.From(ParameterValue.Of(value))),
        ]));
        var none = new ComputePathResult(frame.Stamp([]), default);
        var plans = new ActionServer<ComputePathGoal, EmptyResult, ComputePathResult>(
            node, Nav2Actions.ComputePath, none, _ => true);
        plans.Started += (id, goal) =>
        {
            var turnsRound = Math.Cos(goal.Start.Pose.Orientation.Yaw - goal.Goal.Pose.Orientation.Yaw) < -0.8;
            var way = IsCar && turnsRound ? [] : streets.Plan(PlaceOf(goal.Start), PlaceOf(goal.Goal), IsUsable);
            plans.Finish(id, way.Count > 0 ? GoalState.Succeeded : GoalState.Aborted, new(frame.Stamp(way), default));
        };
    }
}
