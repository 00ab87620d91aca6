using System.Text.Json;
using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Simulation.Recording;
using RideHailing.Simulation.World;

namespace RideHailing.Benchmarks.Runs;

/// <summary>The whole of <c>replay</c> on an hour's bag, against Foxglove's libraries decoding the same.</summary>
internal static class ReplayRace
{
    public static void Report(Bench bench)
    {
        Table.Start("Crowd", "Messages", "People a frame", "Walkers counted", "Replay", "Foxglove", "Ratio");
        foreach (var crowd in (int[])[1, 10, 100])
        {
            var bag = bench.PathOf($"crowd{crowd}");
            var people = Record(World.Paper with { Shuttles = 1, RatePerMin = crowd }, bag);
            var map = World.WriteMap(bench, World.Paper.Campus);
            var ours = TimedRun.Median([bench.Program, "replay", bag, "--map", map, "--json"]);
            var file = Directory.GetFiles(bag, "*.mcap").Single();
            var theirs = TimedRun.Median(["node", Bench.Peer("decode.mjs"), file]);
            var walkers = JsonElement.Parse(ours.Output).GetProperty("links").EnumerateArray()
                .Sum(link => link.GetProperty("count").GetDouble());
            var ratio = Table.Ratio(theirs.WallS / ours.WallS);
            Table.Row($"{crowd}×", theirs.Output.Trim(), $"{people:F1}", walkers, ours, theirs, ratio);
        }
    }

    /// <summary>Writes one shuttle's tf and TrackedObjects at 10 Hz, and returns the mean people a frame.</summary>
    private static double Record(World world, string folder)
    {
        var run = world.Start(durationS: 3600, stepS: 0.1);
        var (_, vehicle, tracker) = run.Shuttles[0];
        using var bag = new ShuttleBag(folder);
        var (frames, people) = (0, 0.0);
        var before = new Dictionary<ulong, Point>();
        TrackedObject Seen(Track track)
        {
            var step = track.Position - before.GetValueOrDefault(track.Id, track.Position);
            before[track.Id] = track.Position;
            var speedMps = step.Length / run.Scenario.Settings.StepS;
            return TrackedObject.Pedestrian(track.Id, track.Position.X, track.Position.Y, step.Angle, speedMps);
        }

        while (run.Step())
        {
            var objects = Array.ConvertAll(tracker.Tracks.ToArray(), Seen);
            bag.Write("/tf", run.NowS, SensorTopics.Place(vehicle.Pose, run.NowS));
            bag.Write("/tracks", run.NowS, new TrackedObjects(SensorTopics.InMap(run.NowS), objects));
            (frames, people) = (frames + 1, people + objects.Length);
        }

        return people / frames;
    }
}
