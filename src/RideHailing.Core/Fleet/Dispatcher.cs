using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Demand.Hails;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Planning.Paper;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet;

/// <summary>Runs the chosen planner on the roster: for a coordinator, or for a shuttle that has lost its own.</summary>
internal sealed class Dispatcher(FleetState fleet, OracleForecast? oracle = null, CallBook? calls = null)
{
    // A goal's message has room for this many nodes more than the map has.
    private const int RepeatedNodes = 100;

    private (PlannerSettings Settings, IPlanner Planner)? current;
    private HailEstimator? hails;

    // A plan is made every tick, so what its snapshot needs is made once.
    private (FleetSettings Settings, KerbReach Reach)? reachFor;
    private Func<Beliefs>? estimateBeliefs;
    private Func<HailBeliefs>? estimateHails;
    private RosTime plannedAt;

    /// <summary>This horizon's posts, where the planner is one of the paper's and has run.</summary>
    public IEnumerable<NodeId>? Posts => (current?.Planner as PaperPlanner)?.Posts;

    /// <summary>What was wrong with the latest plan of a planner that is not ours. It changed no goal.</summary>
    public string? Fault { get; private set; }

    public static KerbReach ReachOf(CampusGraph campus, FleetSettings settings) => new(
        campus,
        settings.Vehicle,
        settings.Shuttle.HailRangeM,
        settings.Shuttle.PatienceS,
        settings.Sensor.RangeM / settings.Sensor.WalkingSpeedMps);

    /// <summary>The shuttles that should change goal, with their new goals.</summary>
    /// <param name="now">The time.</param>
    /// <param name="underWay">A goal that a shuttle has been sent and has not yet shown in its status.</param>
    public List<(string Shuttle, Goal Goal)> Plan(RosTime now, Func<ShuttleStatus, Goal?> underWay)
    {
        var snapshot = Snapshot(now, underWay);
        if (snapshot.Shuttles.Count == 0)
        {
            return [];
        }

        var settings = fleet.Settings.Planner;
        try
        {
            if (current?.Settings != settings)
            {
                current = (settings, settings.Catalog.Create(settings.Name));
            }

            var changes = Check(snapshot, current.Value.Planner.Plan(snapshot));
            Fault = null;
            return changes;
        }
        catch (Exception error) when (PlannerCatalog.BuiltIn.Find(settings.Name) is null)
        {
            var cause = error.GetBaseException();
            Fault = $"The planner {settings.Name} failed: {cause.Message} ({cause.GetType().Name})";
            return [];
        }
    }

    private static List<(string Shuttle, Goal Goal)> Check(FleetSnapshot fleet, IReadOnlyList<Goal?> goals)
    {
        if (goals?.Count != fleet.Shuttles.Count)
        {
            throw new InvalidOperationException("It must give one goal, or null, for each shuttle.");
        }

        var campus = fleet.Campus;
        var changes = new List<(string Shuttle, Goal Goal)>();
        for (var i = 0; i < goals.Count; i++)
        {
            if (goals[i] is not { } goal || fleet.Shuttles[i] is not { Free: true } shuttle)
            {
                continue;
            }

            if (goal.Kind == GoalKind.Ride || goal.Nodes.Count > campus.Nodes.Count + RepeatedNodes
                || goal.Nodes.Any(node => (uint)node.Index >= campus.Nodes.Count)
                || (goal.Kind == GoalKind.Wait && !campus.IsStop(goal.End)))
            {
                throw new InvalidOperationException(
                    $"Its goal for {shuttle.Name} is neither a wait at one of the stops nor a route on the map.");
            }

            changes.Add((shuttle.Name, goal));
        }

        return changes;
    }

    private FleetSnapshot Snapshot(RosTime now, Func<ShuttleStatus, Goal?> underWay)
    {
        var settings = fleet.Settings;
        var entries = fleet.Roster.Entries;
        var shuttles = new List<ShuttleSnapshot>(entries.Count);
        for (var i = 0; i < entries.Count; i++)
        {
            var entry = entries[i];
            var status = entry.Status;
            if (status is { ReadyAt: { } node, Activity: not (Activity.Unlocated or Activity.OutOfService) }
                && !fleet.Roster.IsStale(entry, now) && !fleet.Roster.HasNamesake(entry, now)
                && fleet.Conditions.Of(status.Sender.Name, now)?.Errand.Kind is null or ErrandKind.None)
            {
                shuttles.Add(new ShuttleSnapshot(status.Free, node, status.ReadyInS, underWay(status) ?? status.Goal)
                {
                    Name = status.Sender.Name,
                    By = settings.Vehicle.HasHeading ? status.ReadyBy(fleet.Campus) : null,
                });
            }
        }

        plannedAt = now;
        if (!ReferenceEquals(reachFor?.Settings, settings))
        {
            reachFor = (settings, ReachOf(fleet.Campus, settings));
        }

        // A shuttle's router keeps too few routes to plan with.
        var router = fleet.RouterAt(now);
        router.Room = Math.Max(router.Room, 1);
        estimateBeliefs ??= () => fleet.BeliefsAt(plannedAt);
        return new(fleet.Campus, now, shuttles.AsReadOnly(), router, estimateBeliefs)
        {
            Settings = settings.Planner,
            Vehicle = settings.Vehicle,
            PatienceS = settings.Shuttle.PatienceS,
            DwellS = (settings.Shuttle.Boarding + settings.Shuttle.Alighting).Seconds,
            Seats = settings.Shuttle.Seats,
            LongestWaitS = settings.Rides.LongestWait.Seconds,
            Reach = reachFor!.Value.Reach,
            EstimateHails = estimateHails ??= () => HailsAt(plannedAt, reachFor!.Value.Reach),
            Oracle = oracle,
        };
    }

    private HailBeliefs HailsAt(RosTime now, KerbReach reach)
    {
        var (campus, ledger) = (fleet.Campus, fleet.Ledger);
        var date = fleet.Clock.DateOf(now);
        ledger.Advance(date);
        hails ??= new(
            campus, new EvidenceBands(campus, ledger, fleet.Settings.Service.Clock), fleet.Settings.Belief.Weights);
        return hails.At(date, fleet.Settings.Belief, reach, anyCalls: calls?.Records.Any() == true);
    }
}
