using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Lanes;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>Keeps looking along a lane for the next obstruction, and asks the planner for a way past it.</summary>
internal sealed class ObstructionMonitor(ShuttleAgent agent, IPathPlanner planner, Lane lane, double gapM)
{
    private static readonly Duration SurveyPeriod = Duration.FromSeconds(0.5);
    private static readonly Duration PlanPeriod = Duration.FromSeconds(3);

    // What has moved less than this is the same obstruction. One that has stood this long is worth passing.
    private const double SamePlaceM = 2;
    private static readonly Duration Standing = Duration.FromSeconds(1);

    // A detour that is planned further ahead might be for something that has gone by then.
    private const double DetourAheadM = 40;

    private bool asking;
    private RosTime surveyedAt = RosTime.Never;
    private RosTime plannedAt = RosTime.Never;
    private RosTime seenAt;
    private int at;

    /// <summary>Whether the lane has been looked at, or cannot be.</summary>
    public bool HasLooked { get; private set; }

    public Obstruction? Obstruction { get; private set; }

    /// <summary>When the obstruction was first seen where it is now.</summary>
    public RosTime Since { get; private set; }

    /// <summary>Whether it has been seen to stand still.</summary>
    public bool IsStanding => Obstruction is not null && (seenAt - Since).Abs >= Standing;

    /// <summary>Whether the planner has found a way past it.</summary>
    public bool IsPassable { get; private set; }

    /// <summary>Whether there is none, even in a costmap that has been cleared of old sightings.</summary>
    public bool IsImpassable { get; private set; }

    /// <summary>The lane with a way past the obstruction, once there is one to take.</summary>
    public (Lane Lane, int From)? Detour { get; private set; }

    public void Update(int progress, RosTime now)
    {
        at = progress;
        HasLooked |= !planner.IsReady;
        if (asking || Detour is not null || !planner.IsReady || agent.Pose is not { } pose)
        {
            return;
        }

        var near = Obstruction?.First - at <= lane.Span(DetourAheadM);
        if (Obstruction is { Beyond: RoomBeyond.Lane } obstruction && IsStanding && surveyedAt > plannedAt
            && (IsPassable ? near : (now - plannedAt).Abs >= PlanPeriod) && !IsTooLate(obstruction))
        {
            plannedAt = now;
            Plan(obstruction, pose, near);
        }
        else if ((now - surveyedAt).Abs >= SurveyPeriod)
        {
            surveyedAt = now;
            asking = true;
            new LaneSurvey(planner, lane, pose.Position, gapM, (answered, found) => See(answered, found, now))
                .Start(at);
        }
    }

    private void See(bool answered, Obstruction? found, RosTime now)
    {
        asking = false;
        HasLooked = true;
        if (!answered)
        {
            return;
        }

        if (found is null || Obstruction is null || Math.Abs(found.First - Obstruction.First) > lane.Span(SamePlaceM))
        {
            Since = now;
            IsPassable = false;
            IsImpassable = false;
        }

        Obstruction = found;
        seenAt = now;
        IsImpassable |= found is { Beyond: RoomBeyond.Nothing } && IsStanding && IsFresh(found);
    }

    /// <summary>Clears the costmap if it has not been. A street with no room to turn in needs no second look.</summary>
    private bool IsFresh(Obstruction obstruction) =>
        lane[obstruction.First].Turn is { IsUTurn: true } || !planner.Forget(lane[obstruction.First].Pose.Position);

    /// <summary>Where the vehicle will be once a plan is made.</summary>
    private int Soon() => at + lane.Span(agent.SpeedMps);

    /// <summary>A vehicle that is about to stop for it is planned for from where it comes to stand.</summary>
    private bool IsTooLate(Obstruction obstruction) =>
        agent.SpeedMps > 0.2 && Soon() >= obstruction.First - lane.Span(gapM);

    private void Plan(Obstruction obstruction, Pose pose, bool near)
    {
        var early = Math.Min(obstruction.First - lane.Span(2.5 * gapM), lane.StartOfTurn(obstruction.First));
        var from = Math.Min(obstruction.First, Math.Max(early, Soon()));
        var start = from - at < lane.Span(0.5) ? pose : lane[from].Pose;
        var router = agent.Fleet.RouterAt(plannedAt);
        asking = true;
        planner.Plan(start, lane[obstruction.Rejoin].Pose, path =>
        {
            asking = false;
            if (path is null)
            {
                return;
            }

            IsPassable = DetourRules.Allow(path, lane, from, obstruction.Rejoin, agent.Fleet.Campus, router);
            IsImpassable = !IsPassable && IsFresh(obstruction);
            if (IsPassable && near && at <= from + lane.Span(1))
            {
                Detour = (lane.WithDetour(from, obstruction.Rejoin, path), from);
            }
        });
    }
}
