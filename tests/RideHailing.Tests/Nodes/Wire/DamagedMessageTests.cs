using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Nodes.Wire;

internal sealed class DamagedMessageTests
{
    /// <summary>
    /// A working fleet's own messages, with bytes changed at random, go to a shuttle and a coordinator.
    /// </summary>
    [Test]
    public void A_damaged_message_of_calls_or_of_the_service_day_is_refused_or_harmless([Range(0, 3)] int seed)
    {
        var grid = FaultFleet.SmallCampus;
        var campus = new CampusGraph(
            grid.Nodes.Select(node => node with { Chargers = node.MapId == 10 ? 1 : 0 }),
            grid.Links.Select(link => link.Spec));
        var fleet = new FaultFleet(seed, shuttles: 2, coordinators: 1, campus).Started();
        var (random, leader) = (new Random(seed), fleet.Coordinators[0]);
        var (calls, callsBack) = (new CallEncoder(campus), new CallDecoder(campus));
        var (days, daysBack) = (new ServiceDayEncoder(campus), new ServiceDayDecoder(campus));
        HashSet<Type> refused = [], taken = [];
        void Spoil<T>(FaultHost to, T message, Func<T, FleetMessage> decode)
            where T : notnull
        {
            var bytes = CdrCodec.Encode(message).ToArray();
            bytes[random.Next(4, bytes.Length)] = (byte)(random.Next(2) == 0 ? 0xFF : random.Next(256));
            FleetMessage heard;
            try
            {
                heard = decode(CdrCodec.Decode<T>(bytes));
            }
            catch (InvalidDataException)
            {
                refused.Add(typeof(T));
                return;
            }

            taken.Add(typeof(T));
            to.Receive(heard);
        }

        fleet.Deliver = (to, message, _) =>
        {
            to.Receive(message);
            Action? spoil = message switch
            {
                CallBatch batch => () => Spoil(to, calls.Encode(batch), callsBack.Decode),
                ShuttlePlan plan => () =>
                    Spoil(to, calls.Encode(plan with { Sequence = plan.Sequence + 1 }), callsBack.Decode),
                ShuttleCondition condition => () =>
                    Spoil(to, days.Encode(condition with { Sequence = condition.Sequence + 1 }), daysBack.Decode),
                DirectiveBatch orders => () =>
                    Spoil(to, days.Encode(orders with { Directives = leader.Fleet.Directives.All }), daysBack.Decode),
                JournalBatch log => () => Spoil(to, ServiceDayEncoder.Encode(log), daysBack.Decode),
                _ => null,
            };
            spoil?.Invoke();
        };

        fleet.Run(10);
        leader.Coordinator!.CloseStreet("a street", [new LinkId(0)], leader.Now + new Duration(200), leader.Now);
        fleet.Run(400, () =>
        {
            fleet.Shuttles.ForEach(host => host.Agent!.Battery.Read(new(0.6, PowerStatus.Discharging), host.Now));
            if (random.Next(40) == 0)
            {
                leader.Coordinator.Desk.Ask(new(random.Next(6)), new(random.Next(6)), Party.One, 0, leader.Now);
            }
        });

        Assert.That((refused.Count, taken.Count), Is.EqualTo((5, 5)));
        Assert.That(() => ServiceSummary.Of(leader.Fleet.Journal, new(0, 1e10)).DrivenKm, Is.Positive);
    }
}
