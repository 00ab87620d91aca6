using BenchmarkDotNet.Attributes;
using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Transport;
using RideHailing.Simulation.World;

namespace RideHailing.Benchmarks.Micro;

/// <summary>One TrackedObjects frame on a map of 2,000 nodes, from its bytes to cells of evidence.</summary>
public class FrameBenchmark
{
    private const int FramesPerMinute = 60 * BusyCrossing.Hz;
    private static readonly int FramesPerBatch = (int)(EvidenceExchange.Period.Seconds * BusyCrossing.Hz);

    private BusyCrossing crossing = null!;
    private ShuttleAgent agent = null!;
    private MessageHandler tracks = null!;
    private long frames;

    [Params(10, 100)]
    public int People { get; set; }

    private double NowS => 1e6 + ((double)frames / BusyCrossing.Hz);

    public static void Report()
    {
        Table.Start("People", "A frame", "Allocated in 30 minutes of frames", "Walkers counted a minute");
        foreach (var timing in Timing.Of<FrameBenchmark>())
        {
            var benchmark = new FrameBenchmark { People = (int)timing.Case(nameof(People)) };
            benchmark.SetUp();

            // The recorder holds an hour of cells, so that is how long its tables grow.
            benchmark.BytesAllocatedIn(minutes: 90);
            var bytes = benchmark.BytesAllocatedIn(minutes: 30);
            Table.Row(benchmark.People, timing, $"{bytes} bytes", benchmark.agent.Observer.Walkers / 120);
        }
    }

    [GlobalSetup]
    public void SetUp()
    {
        var campus = World.City.Campus;
        crossing = new BusyCrossing(People);
        agent = new ShuttleAgent("shuttle", run: 1, campus, new FleetSettings());
        var adapter = new PerceptionAdapter(
            campus,
            new PerceptionSettings(),
            agent.Fleet.Settings.Sensor,
            (timeS, pose) => agent.UpdatePose(pose, new RosTime(timeS)),
            agent.Observer.Observe,
            Console.Error.WriteLine);
        tracks = adapter.Tracks(0, "tracks", BusyCrossing.Type);
        var place = SensorTopics.Place(new Pose(World.Crossroads(campus)[1000], 0), NowS);
        adapter.Transforms("/tf_static", isStatic: true)(CdrCodec.Encode(place));
    }

    [Benchmark]
    public void Frame()
    {
        tracks(crossing.Frame(++frames, NowS));
        TakeBatchIfDue();
    }

    private void TakeBatchIfDue()
    {
        if (frames % FramesPerBatch == 0)
        {
            agent.Recorder.TakeChanges(new RosTime(NowS));
        }
    }

    /// <summary>By the frames alone. A batch is a message, and is made anew each time.</summary>
    private long BytesAllocatedIn(int minutes)
    {
        var bytes = 0L;
        for (var i = 0; i < minutes * FramesPerMinute; i++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            tracks(crossing.Frame(++frames, NowS));
            bytes += GC.GetAllocatedBytesForCurrentThread() - before;
            TakeBatchIfDue();
        }

        return bytes;
    }
}
