using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Recording;

/// <summary>Writes a run as a bag for each shuttle: what it sensed, what it was told, and what it said.</summary>
internal sealed class RunRecorder : IDisposable
{
    private readonly FleetRun run;
    private readonly FleetEncoder encoder;
    private readonly CallEncoder plans;
    private readonly Dictionary<string, ShuttleBag> bags = [];

    // A step's messages follow from its poses and tracks, so they are held until those have been written.
    private readonly List<(SimulatedShuttle Shuttle, NodeId Destination)> hails = [];
    private readonly List<FleetMessage> sent = [];

    private RunRecorder(FleetRun run)
    {
        this.run = run;
        encoder = new FleetEncoder(run.Scenario.Campus);
        plans = new CallEncoder(run.Scenario.Campus);
        run.Hailed += (shuttle, destination) => hails.Add((shuttle, destination));
        run.Sent += sent.Add;
    }

    /// <summary>Takes a run that has not started to its end. If it is stopped, its bags are short but whole.</summary>
    /// <param name="run">The run.</param>
    /// <param name="folder">Gets a bag named after each shuttle.</param>
    /// <param name="afterStep">Called after each step. It may throw to stop the run.</param>
    /// <exception cref="InvalidDataException">One of the bags is there already.</exception>
    public static void Record(FleetRun run, string folder, Action? afterStep = null)
    {
        using var recorder = new RunRecorder(run);
        foreach (var name in run.Shuttles.Select(NameOf))
        {
            recorder.bags[name] = new ShuttleBag(Path.Combine(folder, name));
        }

        while (run.Step())
        {
            recorder.WriteSenses();
            recorder.WriteMessages();
            afterStep?.Invoke();
        }

        run.Flush();
        recorder.WriteMessages();
    }

    public void Dispose()
    {
        foreach (var bag in bags.Values)
        {
            bag.Dispose();
        }
    }

    private static string NameOf(SimulatedShuttle shuttle) => shuttle.Agent.Fleet.Self.Name;

    private void WriteSenses()
    {
        foreach (var shuttle in run.Shuttles)
        {
            WriteOwn(shuttle, SensorTopics.Transforms, SensorTopics.Place(shuttle.Vehicle.Pose, run.NowS));
            WriteOwn(shuttle, SensorTopics.Tracks, SensorTopics.Detections(shuttle.Tracker, run.NowS));
        }
    }

    private void WriteMessages()
    {
        foreach (var message in sent)
        {
            switch (message)
            {
                case ShuttleStatus status:
                    bags[status.Sender.Name].Write(FleetTopics.Status, run.NowS, encoder.Encode(status));
                    break;
                case EvidenceBatch batch when bags.TryGetValue(batch.Sender.Name, out var bag):
                    bag.Write(FleetTopics.Evidence, run.NowS, FleetEncoder.Encode(batch));
                    break;
                case ShuttlePlan plan:
                    bags[plan.Sender.Name].Write(FleetTopics.Plans, run.NowS, plans.Encode(plan));
                    break;
                case GoalOrder order:
                    bags[order.Shuttle].Write(FleetTopics.GoalOf(order.Shuttle), run.NowS, encoder.Encode(order));
                    break;
            }
        }

        foreach (var (shuttle, destination) in hails)
        {
            WriteOwn(shuttle, "hail", new HailMessage(run.Scenario.Campus[destination].MapId));
        }

        hails.Clear();
        sent.Clear();
    }

    private void WriteOwn<T>(SimulatedShuttle shuttle, string topic, T message)
        where T : notnull => bags[NameOf(shuttle)].Write($"/{NameOf(shuttle)}/{topic}", run.NowS, message);
}
