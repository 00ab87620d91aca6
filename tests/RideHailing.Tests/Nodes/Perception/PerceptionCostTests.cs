using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Tests.Core.Sensing;

namespace RideHailing.Tests.Nodes.Perception;

internal sealed class PerceptionCostTests
{
    [Test]
    public void From_bytes_to_evidence_a_stream_of_walkers_allocates_nothing_once_warm()
    {
        var street = Watching.Street();
        var recorder = new EvidenceRecorder(source: 1);
        var observer = new MovingObserver(street, new SensorSettings(), recorder);
        var adapter =
            new PerceptionAdapter(street, new(), new SensorSettings(), (_, _) => { }, observer.Observe, Assert.Fail);
        var onTf = adapter.Transforms("/tf", isStatic: false);
        var onTracks = adapter.Tracks(0, "/tracks", MessageType.Of<TrackedObjects>().Name);
        var allocating = new List<double>();
        for (var timeS = 1.0; timeS < 400; timeS += 0.5)
        {
            var header = new Header(Time.FromSeconds(timeS), "map");
            var tf = CdrCodec.Encode(new TFMessage([new(header, "base_link", new(default, Quaternion.Identity))]));
            var tracks = CdrCodec.Encode(new TrackedObjects(header, [.. Enumerable.Range((int)timeS, 25).Select(
                id => TrackedObject.Pedestrian((ulong)id, 15 + (1.4 * (timeS - id)), id % 5, 0, 1.4))]));
            var before = GC.GetAllocatedBytesForCurrentThread();

            onTracks(tracks);
            onTf(tf);

            if (GC.GetAllocatedBytesForCurrentThread() > before && timeS > 200)
            {
                allocating.Add(timeS);
            }

            recorder.TakeChanges(new RosTime(timeS));
        }

        // The recorder's table of cells still doubles now and then in its first hour.
        Assert.That(allocating, Has.Count.AtMost(1));
        Assert.That(observer.Walkers, Is.GreaterThan(400));
    }
}
