using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;

namespace RideHailing.Benchmarks.Runs;

/// <summary>
/// The serialized bytes that each shuttle sends to the fleet in a simulated run, with three seats, a battery
/// and half of the customers calling.
/// </summary>
internal static class FleetTraffic
{
    public static void Report()
    {
        Table.Start("Nodes", "Shuttles", "Minutes", "Mean", "Any shuttle's busiest minute");
        foreach (var (world, minutes) in (ReadOnlySpan<(World, int)>)[(World.Paper, 60), (World.City, 15)])
        {
            var run = world.Start(60 * minutes, change: settings => settings with
            {
                CallShare = 0.5,
                Fleet = settings.Fleet with
                {
                    Shuttle = settings.Fleet.Shuttle with { Seats = 3 },
                    Battery = settings.Fleet.Battery with { RangeKm = 80 },
                },
            });
            var (calls, day) = (new CallEncoder(world.Campus), new ServiceDayEncoder(world.Campus));
            var encoder = new FleetEncoder(world.Campus);
            var sent = new Dictionary<(string Sender, int Minute), int>();
            run.Sent += message =>
            {
                var key = (message.Sender.Name, (int)(run.NowS / 60));
                sent[key] = sent.GetValueOrDefault(key) + message switch
                {
                    ShuttleStatus status => CdrCodec.Encode(encoder.Encode(status)).Length,
                    EvidenceBatch batch => CdrCodec.Encode(FleetEncoder.Encode(batch)).Length,
                    ShuttlePlan plan => CdrCodec.Encode(calls.Encode(plan)).Length,
                    CallBatch batch => CdrCodec.Encode(calls.Encode(batch)).Length,
                    ShuttleCondition condition => CdrCodec.Encode(day.Encode(condition)).Length,
                    _ => 0,
                };
            };
            while (run.Step())
            {
            }

            var rates = sent.Where(each => each.Key.Sender != run.Coordinator!.Fleet.Self.Name)
                .Select(each => each.Value / 60.0).ToList();
            var nodes = world.Campus.Nodes.Count;
            Table.Row(nodes, world.Shuttles, minutes, $"{rates.Average():F0} B/s", $"{rates.Max():F0} B/s");
        }
    }
}
