using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Nodes.Navigation.Following;
using RideHailing.Ros.Actions;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Navigation.Nav2;

/// <summary>Asks Nav2's planner server about its global costmap.</summary>
internal sealed class Nav2Planner : IPathPlanner
{
    /// <summary>The reach that is assumed until the costmap has told its size.</summary>
    public const double UsualReachM = 40;

    private const byte LethalCost = 254;

    // A rolling costmap trails the vehicle, and the whole footprint must be inside it.
    private const double EdgeM = 10;

    // In real time. A planner holds the costmap while it searches, and checks wait for it.
    private static readonly TimeSpan CheckPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan PlanPatience = TimeSpan.FromSeconds(20);

    // In real time: how long a cleared costmap takes to fill again, and how long its clearing counts as recent.
    private static readonly Duration Refill = Duration.FromSeconds(2.5);
    private static readonly Duration Recent = Duration.FromSeconds(120);
    private const double SamePlaceM = 10;

    private readonly RosNode node;
    private readonly PoseStamper frame;
    private readonly string plannerId;
    private readonly ServiceClient<PathCheckRequest, PathCheckResponse> checks;
    private readonly ServiceClient<GetParametersRequest, GetParametersResponse> parameters;
    private readonly ActionClient<ComputePathGoal, EmptyResult, ComputePathResult> plans;
    private readonly Dictionary<Guid, (Action<Pose[]?> Answer, IDisposable Deadline)> planning = [];
    private readonly ServiceClient<ClearCostmapRequest, ClearCostmapResponse> clears;
    private readonly List<(Point Place, SteadyTime Time)> cleared = [];
    private readonly Queue<Action> deferred = [];
    private double? reachM;

    public Nav2Planner(RosNode node, PoseStamper frame, string plannerId)
    {
        this.node = node;
        this.frame = frame;
        this.plannerId = plannerId;
        checks = node.Connect<PathCheckRequest, PathCheckResponse>(Nav2Actions.PathCheck);
        parameters = node.Connect<GetParametersRequest, GetParametersResponse>(Nav2Actions.CostmapParameters);
        clears = node.Connect<ClearCostmapRequest, ClearCostmapResponse>(Nav2Actions.ClearCostmap);
        plans = new(node, Nav2Actions.ComputePath);
        plans.Ended += (id, end, result) => Answer(id, end switch
        {
            GoalEnd.Succeeded when result is not null => PathOf(result.Path),
            GoalEnd.Aborted => [],
            _ => null,
        });
        node.Every(TimeSpan.FromSeconds(0.5), () =>
        {
            AskForReach();
            while (!IsRefilling && deferred.TryDequeue(out var question))
            {
                question();
            }
        });
    }

    public bool IsReady => checks.Matched > 0;

    public double ReachM => reachM ?? UsualReachM;

    private bool IsRefilling => cleared is [.., var last] && node.Clock.Steady - last.Time < Refill;

    /// <summary>Nav2 skips the poses before the one that is nearest the vehicle, so that one is put first.</summary>
    public void Check(IEnumerable<Pose> poses, Point vehicle, Action<bool?> answer)
    {
        var path = frame.Stamp(poses.OrderBy(pose => pose.Position.DistanceTo(vehicle)));
        Ask(() => checks.Call(new(path, LethalCost, false), CheckPatience, reply => answer(reply?.IsValid)));
    }

    public void Plan(Pose from, Pose to, Action<Pose[]?> answer) => Ask(() =>
    {
        var id = plans.Send(new(frame.Stamp(to), frame.Stamp(from), plannerId, UseStart: true));
        planning[id] = (answer, node.Every(PlanPatience, () => Answer(id, null)));
    });

    /// <summary>Nav2's own trees clear the costmap too before they give a goal up.</summary>
    public bool Forget(Point place)
    {
        cleared.RemoveAll(each => node.Clock.Steady - each.Time > Recent);
        if (clears.Matched == 0 || cleared.Exists(each => each.Place.DistanceTo(place) <= SamePlaceM))
        {
            return false;
        }

        cleared.Add((place, node.Clock.Steady));
        clears.Call(new(new()), CheckPatience, _ => { });
        return true;
    }

    private void Ask(Action question)
    {
        if (IsRefilling)
        {
            deferred.Enqueue(question);
        }
        else
        {
            question();
        }
    }

    /// <summary>A path in another frame, or one that is not finite, is no way that can be taken.</summary>
    private Pose[] PathOf(PathMessage path)
    {
        var poses = Array.ConvertAll(path.Poses, pose => PoseStamper.Flat(pose.Pose));
        var usable = path.Header.FrameId == frame.Header.FrameId
            && poses.All(pose => pose.Position.IsFinite && double.IsFinite(pose.Yaw));
        return usable ? poses : [];
    }

    private void Answer(Guid id, Pose[]? path)
    {
        if (planning.Remove(id, out var plan))
        {
            plan.Deadline.Dispose();
            plan.Answer(path);
        }
    }

    /// <summary>Nav2 calls a pose outside its costmap occupied, which must not be taken for an obstacle.</summary>
    private void AskForReach()
    {
        reachM = IsReady ? reachM : null;
        if (reachM is null && parameters.Matched > 0)
        {
            parameters.Call(new(["rolling_window", "width", "height"]), CheckPatience, reply =>
                reachM = reply?.Values is [var rolling, var width, var height]
                    ? rolling.BoolValue
                        ? Math.Max(0, (Math.Min(width.IntegerValue, height.IntegerValue) / 2.0) - EdgeM)
                        : double.PositiveInfinity
                    : reachM);
        }
    }
}
