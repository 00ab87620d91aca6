using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Sensing;
using RideHailing.Maps;
using RideHailing.Nodes.Settings;

namespace RideHailing.Nodes.Replay;

/// <summary>
/// Runs recordings as a fleet, with the production coordinator and a network that loses nothing. Recordings of one
/// moment run side by side, and the time between recordings is passed over.
/// </summary>
internal sealed class FleetReplay(CampusGraph campus, ReplaySettings settings, Action<string> warn) : IDisposable
{
    private const double TickS = 1;

    private readonly Coordinator coordinator = new("coordinator", run: 1, campus, settings.Fleet.WithPlanners());
    private readonly List<ReplayShuttle> shuttles = [];
    private readonly List<ReplayShuttle> present = [];
    private readonly List<(double TimeS, string Shuttle, Goal Goal)> goals = [];
    private readonly Dictionary<string, int> riders = [];
    private readonly UncountedTracks uncounted = new();
    private long latestOrder;

    /// <summary>Where the map lies on the Earth, for tables in longitude and latitude.</summary>
    public MapFrame? Earth { get; init; }

    /// <summary>Told what is worth knowing and is no cause for a warning.</summary>
    public Action<string> Inform { get; init; } = _ => { };

    /// <summary>Adds a bag or a CSV file as one shuttle, which is named after it.</summary>
    /// <exception cref="InvalidDataException">It cannot be replayed.</exception>
    public ReplayShuttle Add(string path, CancellationToken stop)
    {
        if (path.Length == 0)
        {
            throw new InvalidDataException("A recording's name is empty.");
        }

        var whole = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var stem = Directory.Exists(whole) ? Path.GetFileName(whole) : Path.GetFileName(whole).Split('.')[0];
        var name = stem;
        for (var number = 2; shuttles.Exists(other => other.Agent.Fleet.Self.Name == name); number++)
        {
            name = $"{stem}_{number}";
        }

        shuttles.Add(new ReplayShuttle(name, path, campus, Earth, settings, warn, stop));
        shuttles[^1].Agent.Observer.People.OnUncounted = uncounted.Add;
        return shuttles[^1];
    }

    public ReplayResult Run(IProgress<double>? progress, CancellationToken stop)
    {
        foreach (var warning in settings.Fleet.Planner.IgnoredBy(settings.Fleet.Planner.Name))
        {
            warn($"{warning} planner.name chooses it.");
        }

        coordinator.TakeOver();
        var running = new List<ReplayShuttle>(shuttles);
        var startS = running.Min(shuttle => shuttle.NowS);
        var endS = startS;
        while (running.Count > 0)
        {
            stop.ThrowIfCancellationRequested();
            var nowS = running.Min(shuttle => shuttle.NowS);
            endS = Math.Max(endS, nowS);
            present.Clear();
            present.AddRange(running.Where(shuttle => shuttle.NowS < nowS + TickS));
            Tick(new RosTime(nowS), nowS - startS);
            foreach (var shuttle in present)
            {
                shuttle.RunUntil(nowS + TickS);
                if (shuttle.Ended)
                {
                    NoteRides(shuttle, nowS - startS);
                    Retire(shuttle, new RosTime(nowS));
                    running.Remove(shuttle);
                }
            }

            progress?.Report(shuttles.Average(shuttle => shuttle.Progress));
        }

        coordinator.Fleet.Ledger.Advance(new RosTime(endS));
        var evidence = EvidenceTotals.Of(campus, coordinator.Fleet.Ledger);
        if (evidence.WindowS.Sum() == 0 && !shuttles.TrueForAll(shuttle => shuttle.IsSurvey))
        {
            warn("No link was in view for long enough to count on it. Check the map, that sensor.range_m reaches the "
                + "far side of a link's width_m from where the shuttle was, and that the tracks' stamps advance by "
                + "less than sensor.max_gap_s a message.");
        }

        var beliefs = new Beliefs(campus, settings.Fleet.Belief, evidence);
        return new ReplayResult(campus, beliefs, settings.Fleet.Planner.HorizonS, goals)
        {
            Pages = [.. coordinator.Fleet.Ledger.Pages.Select(page => page.Copy())],
            People = shuttles.Aggregate(new PeopleTally(), (sum, each) => sum.Plus(each.Agent.Observer.People.Tally)),
            Uncounted = uncounted,
        };
    }

    public void Dispose() => shuttles.ForEach(shuttle => shuttle.Dispose());

    private void Tick(RosTime now, double elapsedS)
    {
        foreach (var shuttle in present)
        {
            shuttle.Agent.Tick(now);
            NoteRides(shuttle, elapsedS);
            while (shuttle.Agent.Outbox.TryDequeue(out var message))
            {
                coordinator.Receive(message, now);
                Broadcast(message, now);
            }
        }

        coordinator.Tick(now);
        while (coordinator.Outbox.TryDequeue(out var message))
        {
            Broadcast(message, now);

            // An order is repeated until it is heard, and a shuttle whose recording has ended hears none.
            if (message is GoalOrder order && order.Number > latestOrder
                && present.Exists(shuttle => shuttle.Agent.Fleet.Self.Name == order.Shuttle))
            {
                latestOrder = order.Number;
                goals.Add((Math.Round(elapsedS, 3), order.Shuttle, order.Goal));
            }
        }
    }

    private void NoteRides(ReplayShuttle shuttle, double elapsedS)
    {
        var name = shuttle.Agent.Fleet.Self.Name;
        foreach (var status in shuttle.Agent.Outbox.OfType<ShuttleStatus>())
        {
            if (status is { Goal: { Kind: GoalKind.Ride } ride } && status.Riders > riders.GetValueOrDefault(name))
            {
                riders[name] = status.Riders;
                goals.Add((Math.Round(elapsedS, 3), name, ride));
            }
        }
    }

    private void Broadcast(FleetMessage message, RosTime now)
    {
        foreach (var shuttle in present)
        {
            shuttle.Agent.Receive(message, now);
        }
    }

    /// <summary>Hands over all that a shuttle holds, since it will not be there to answer for gaps.</summary>
    private void Retire(ReplayShuttle shuttle, RosTime now)
    {
        shuttle.Finish(now, Inform);
        foreach (var page in shuttle.Agent.Fleet.Ledger.Pages)
        {
            coordinator.Fleet.Ledger.Merge(page.Id, page.Cells);
        }

        shuttle.Dispose();
    }
}
