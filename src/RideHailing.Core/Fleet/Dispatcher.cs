using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Planning.Throughput;

namespace RideHailing.Core.Fleet;

/// <summary>Runs the chosen planner on the roster: for a coordinator, or for a shuttle that has lost its own.</summary>
internal sealed class Dispatcher(FleetPicture picture, Foresight? foresight = null)
{
    private (PlannerSettings Settings, IPlanner Planner)? current;

    /// <summary>This horizon's posts, where the planner is one of the paper's and has run.</summary>
    public IEnumerable<NodeId>? Posts => (current?.Planner as PaperPlanner)?.Posts;

    /// <summary>The shuttles that should change goal, with their new goals.</summary>
    /// <param name="nowS">The time.</param>
    /// <param name="underWay">A goal that a shuttle has been sent and has not yet shown in its status.</param>
    public List<(string Shuttle, Goal Goal)> Plan(double nowS, Func<ShuttleStatus, Goal?> underWay)
    {
        var names = new List<string>();
        var shuttles = new List<Candidate>();
        foreach (var entry in picture.Roster.Entries)
        {
            var status = entry.Status;
            if (status is { ReadyAt: { } node, Activity: not (Activity.Unlocated or Activity.OutOfService) }
                && !picture.Roster.IsStale(entry, nowS) && !picture.Roster.HasNamesake(entry, nowS))
            {
                names.Add(status.Sender.Name);
                shuttles.Add(new Candidate(status.Free, node, status.ReadyInS, underWay(status) ?? status.Goal)
                {
                    By = picture.Settings.Vehicle.HasHeading ? status.ReadyBy(picture.Campus) : null,
                });
            }
        }

        if (shuttles.Count == 0)
        {
            return [];
        }

        var settings = picture.Settings.Planner;
        if (current?.Settings != settings)
        {
            current = (settings, settings.Kind == PlannerKind.Throughput
                ? new ThroughputPlanner(picture.Campus, picture.Settings.Shuttle.PatienceS, picture.Settings.Vehicle)
                : new PaperPlanner(picture.Campus, settings, foresight));
        }

        var situation = new Situation(nowS, shuttles, picture.RouterAt(nowS), () => picture.BeliefsAt(nowS));
        var goals = current.Value.Planner.Plan(situation);
        return [.. names.Zip(goals).Where(pair => pair.Second is not null).Select(pair => (pair.First, pair.Second!))];
    }
}
