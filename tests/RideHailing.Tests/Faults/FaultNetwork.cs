using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;

namespace RideHailing.Tests.Faults;

/// <summary>Carries messages through the production codec, and loses, repeats, delays and cuts them off.</summary>
internal sealed class FaultNetwork(CampusGraph campus, Random random)
{
    private readonly FleetEncoder encoder = new(campus);
    private readonly FleetDecoder decoder = new(campus);
    private readonly CallEncoder callEncoder = new(campus);
    private readonly CallDecoder callDecoder = new(campus);
    private readonly ServiceDayEncoder dayEncoder = new(campus);
    private readonly ServiceDayDecoder dayDecoder = new(campus);
    private readonly CdrWriter writer = new();
    private readonly PriorityQueue<Letter, (double DueS, long Order)> flying = new();
    private long sent;

    /// <summary>Raised with each message's sender and its size on the wire.</summary>
    public event Action<FaultHost, FleetMessage, int>? Sent;

    public double LossShare { get; set; }

    public double RepeatShare { get; set; }

    /// <summary>Most messages take far less.</summary>
    public double LongestDelayS { get; set; }

    /// <summary>A cut may be one-way.</summary>
    public HashSet<(FaultHost From, FaultHost To)> Cuts { get; } = [];

    /// <summary>The coordinators whose goals alone are lost, as under a security policy that forbids them.</summary>
    public HashSet<FaultHost> Mute { get; } = [];

    /// <summary>What the second copy of a repeated message is.</summary>
    public Func<FleetMessage, FleetMessage> Repeat { get; set; } = message => message;

    /// <summary>How many messages are still under way after this time.</summary>
    public int Stragglers(double nowS) => flying.UnorderedItems.Count(item => item.Priority.DueS > nowS);

    public void Heal()
    {
        (LossShare, RepeatShare, LongestDelayS) = (0, 0, 0);
        Cuts.Clear();
    }

    public void Send(FaultHost from, FleetMessage said, List<FaultHost> hosts, double nowS)
    {
        var (message, bytes) = said switch
        {
            EvidenceBatch batch => Carry(FleetEncoder.Encode(batch), decoder.Decode),
            ShuttleStatus status => Carry(encoder.Encode(status), decoder.Decode),
            Heartbeat heartbeat => Carry(encoder.Encode(heartbeat), decoder.Decode),
            ClockReading reading => Carry(FleetEncoder.Encode(reading), decoder.Decode),
            RollCall roll => Carry(FleetEncoder.Encode(roll), decoder.Decode),
            CallBatch calls => Carry(callEncoder.Encode(calls), callDecoder.Decode),
            ShuttlePlan plan => Carry(callEncoder.Encode(plan), callDecoder.Decode),
            ShuttleCondition condition => Carry(dayEncoder.Encode(condition), dayDecoder.Decode),
            DirectiveBatch orders => Carry(dayEncoder.Encode(orders), dayDecoder.Decode),
            JournalBatch log => Carry(ServiceDayEncoder.Encode(log), dayDecoder.Decode),
            _ => Carry(encoder.Encode((GoalOrder)said), decoder.Decode),
        };
        Sent?.Invoke(from, message, bytes);
        foreach (var to in hosts)
        {
            if (to == from || (message is GoalOrder order && (order.Shuttle != to.Name || Mute.Contains(from)))
                || (message is ShuttlePlan && to.Vehicle is not null)
                || Cuts.Contains((from, to)) || random.NextDouble() < LossShare)
            {
                continue;
            }

            Launch(to, message, nowS);
            if (random.NextDouble() < RepeatShare)
            {
                Launch(to, Repeat(message), nowS);
            }
        }
    }

    public bool TryDeliver(double nowS, out Letter arrival) =>
        flying.TryPeek(out arrival, out var when) && when.DueS <= nowS && flying.TryDequeue(out _, out _);

    private void Launch(FaultHost to, FleetMessage message, double nowS) =>
        flying.Enqueue(new(to, message, nowS), (nowS + (LongestDelayS * Math.Pow(random.NextDouble(), 6)), sent++));

    private (FleetMessage, int) Carry<T>(T message, Func<T, FleetMessage> decode)
        where T : notnull
    {
        var bytes = CdrCodec.Encode(message, writer);
        return (decode(CdrCodec.Decode<T>(bytes)), bytes.Length);
    }

    internal readonly record struct Letter(FaultHost To, FleetMessage Message, double SentS);
}
