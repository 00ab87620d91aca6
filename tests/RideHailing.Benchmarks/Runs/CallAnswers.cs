using System.Diagnostics;
using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Simulation.World;

namespace RideHailing.Benchmarks.Runs;

/// <summary>
/// Times calls to 100 three-seat cars on 2,000 nodes, from the asking to a shuttle's yes or the desk's no. It counts
/// the work of the coordinator and of every shuttle, and no time on the network or the disk. Idle shuttles stay put.
/// </summary>
internal static class CallAnswers
{
    private const int WarmUpS = 300;
    private const int MeasuredS = 600;
    private const int LongestTripBlocks = 12;

    public static void Report()
    {
        Table.Start(
            "Calls a minute", "Accepted", "Median", "99 in 100", "Slowest", "Slowest review", "The two together");
        foreach (var gapS in new[] { 6, 2 })
        {
            // Clearing away what an earlier run left is no part of an answer.
            GC.Collect();
            Run(gapS);
        }
    }

    private static void Run(int gapS)
    {
        var (campus, random) = (World.City.Campus, new Random(1));
        var settings = new FleetSettings { Shuttle = new() { Seats = 3 }, Rides = new() { NoShow = Duration.Zero } };
        var coordinator = new Coordinator("coordinator", 1, campus, settings);
        var shuttles = Enumerable.Range(0, World.City.Shuttles).Select(i => (
            Agent: new ShuttleAgent($"shuttle{i}", 1, campus, settings),
            Body: new PointVehicle(new(campus.Nodes[random.Next(campus.Nodes.Count)].Position, 0)))).ToList();
        var agents = shuttles.ConvertAll(each => each.Agent);
        var (answers, accepted, slowestReviewS) = (new List<double>(), 0, 0.0);
        for (var second = 1; second <= WarmUpS + MeasuredS; second++)
        {
            var now = new RosTime(second);
            foreach (var (agent, body) in shuttles)
            {
                body.Move(agent.Drive, 1);
                agent.UpdatePose(body.Pose, now);
                agent.Tick(now);
            }

            Deliver(coordinator, agents, now);
            var clock = Stopwatch.StartNew();
            coordinator.Desk.Tick(leading: true, coordinator.Outbox, now);
            slowestReviewS = second > WarmUpS ? Math.Max(slowestReviewS, clock.Elapsed.TotalSeconds) : 0;
            Deliver(coordinator, agents, now);
            if (second % gapS == 0)
            {
                var (from, to) = Trip(campus, random);
                clock.Restart();
                var id = coordinator.Desk.Ask(from, to, Party.One, 0, now).Id;
                coordinator.Desk.Send(coordinator.Outbox, now);
                Deliver(coordinator, agents, now);
                answers.AddRange(second > WarmUpS ? [clock.Elapsed.TotalSeconds] : []);
                accepted += second > WarmUpS && coordinator.Desk.Book.Find(id)?.Promised == true ? 1 : 0;
            }
        }

        answers.Sort();
        Table.Row(
            60 / gapS,
            $"{accepted} of {answers.Count}",
            Table.Time(answers[answers.Count / 2]),
            Table.Time(answers[(answers.Count * 99 / 100) - 1]),
            Table.Time(answers[^1]),
            Table.Time(slowestReviewS),
            Table.Time(answers[^1] + slowestReviewS));
    }

    private static (NodeId From, NodeId To) Trip(CampusGraph campus, Random random)
    {
        var from = new NodeId(random.Next(campus.Nodes.Count));
        var near = campus.NodeIds.Where(node => node != from
            && campus[node].Position.DistanceTo(campus[from].Position) <= LongestTripBlocks * campus.Links[0].LengthM);
        return (from, random.GetItems(near.ToArray(), 1)[0]);
    }

    private static void Deliver(Coordinator coordinator, List<ShuttleAgent> agents, RosTime now)
    {
        var outboxes = agents.Select(agent => agent.Outbox).Prepend(coordinator.Outbox).ToList();
        while (outboxes.Find(outbox => outbox.Count > 0)?.Dequeue() is { } message)
        {
            if (message is CallBatch)
            {
                agents.ForEach(agent => agent.Receive(message, now));
            }

            if (message is not EvidenceBatch)
            {
                coordinator.Receive(message, now);
            }
        }
    }
}
