using System.Diagnostics;
using RideHailing.Bags;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Replay;

/// <summary>Publishes a bag's messages, undecoded, at the pace at which they were recorded.</summary>
internal sealed class BagPlayer
{
    private const string ClockTopic = "/clock";
    private const double ClockPeriodS = 0.025;
    private const double LingerS = 0.5;

    /// <summary>A latched topic may have had many publishers, and a late subscriber needs the last of each.</summary>
    private const int Depth = 100;

    private readonly Dictionary<(string Name, string Type), IPublisher> publishers = [];
    private readonly Stopwatch watch = new();
    private readonly Bag bag;
    private readonly ITransport transport;
    private readonly PlayOptions options;
    private readonly Action<string> warn;
    private readonly IPublisher? clock;
    private double clockDueS;

    /// <exception cref="InvalidDataException">There is nothing to play, or a chosen topic is absent.</exception>
    public BagPlayer(Bag bag, ITransport transport, NodeName node, PlayOptions options, Action<string> warn)
    {
        this.bag = bag;
        this.transport = transport;
        this.options = options;
        this.warn = warn;
        var chosen = options.Topics.Select(name => name.TrimStart('/')).ToHashSet();
        var recorded = bag.Contents.Topics.Where(entry => entry.Count > 0).Select(entry => entry.Topic).ToList();
        if (chosen.Except(recorded.Select(topic => topic.Name.TrimStart('/'))).FirstOrDefault() is { } absent)
        {
            throw new InvalidDataException($"{bag.Path}: has no messages on /{absent}. `bag info` lists its topics.");
        }

        foreach (var topic in recorded.Where(topic => chosen.Count == 0 || chosen.Contains(topic.Name.TrimStart('/'))))
        {
            if (!(options.Clock && topic.Name == ClockTopic))
            {
                Advertise(topic, node);
            }
        }

        if (publishers.Count == 0)
        {
            throw new InvalidDataException($"{bag.Path}: has no messages that can be played.");
        }

        clock = options.Clock
            ? transport.Advertise(ClockTopic, MessageType.Of<ClockMessage>().Name, Qos.Default)
            : null;
    }

    public long Published { get; private set; }

    /// <summary>Returns at the end of the bag, or when told to stop.</summary>
    public void Play(IProgress<double> progress, CancellationToken stop)
    {
        using var waking = stop.Register(transport.Wake);
        Pause(options.Delay.TotalSeconds, stop);
        do
        {
            PlayOnce(progress, stop);

            // Reliable subscribers get time to ask again for the last messages.
            Pause(options.Loop ? ClockPeriodS : LingerS, stop);
        }
        while (options.Loop && !stop.IsCancellationRequested);
    }

    private void Advertise(BagTopic topic, NodeName node)
    {
        try
        {
            if (topic.Encoding != BagTopic.Cdr || !topic.FullType.Contains("/msg/", StringComparison.Ordinal))
            {
                throw new InvalidDataException("It is not a topic of ROS 2 messages.");
            }

            // The earliest bags keep no QoS, and tf2 hears /tf_static only if it is latched.
            var latched = topic.Latched || topic.Name.EndsWith("tf_static", StringComparison.Ordinal);
            publishers[(topic.Name, topic.Type)] =
                transport.Advertise(node.Resolve(topic.Name), topic.FullType, new Qos(Reliable: true, latched, Depth));
        }
        catch (InvalidDataException error)
        {
            warn($"{topic.Name} is not played. {error.Message}");
        }
    }

    private void PlayOnce(IProgress<double> progress, CancellationToken stop)
    {
        var refused = new HashSet<string>();
        watch.Restart();
        clockDueS = 0;
        foreach (var (topic, timeNs, data) in bag.Read(topic => publishers.ContainsKey((topic.Name, topic.Type))))
        {
            var bagS = (timeNs - bag.Contents.StartNs) / 1e9;
            WaitFor(bagS, stop);
            if (stop.IsCancellationRequested)
            {
                return;
            }

            try
            {
                publishers[(topic.Name, topic.Type)].Publish(data.Span);
                Published++;
            }
            catch (InvalidDataException error)
            {
                if (refused.Add(topic.Name))
                {
                    warn($"{topic.Name}: some messages are not played. {error.Message}");
                }
            }

            progress.Report(bagS / Math.Max(bag.Contents.DurationS, 1e-9));
        }
    }

    /// <summary>The clock never runs ahead of the messages, even where they cannot be sent fast enough.</summary>
    private void WaitFor(double bagS, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var realS = watch.Elapsed.TotalSeconds;
            if (clock is not null && realS >= clockDueS)
            {
                var nowNs = bag.Contents.StartNs + (long)(1e9 * Math.Min(bagS, realS * options.Rate));
                clock.Publish(CdrCodec.Encode(new ClockMessage(Time.FromNanoseconds(nowNs))));

                // A fast replay needs a faster clock, or its messages would seem to come from the future.
                clockDueS = realS + (ClockPeriodS / Math.Clamp(options.Rate, 1, 25));
            }

            var leftS = (bagS / options.Rate) - realS;
            if (leftS <= 0)
            {
                return;
            }

            Spin(clock is null ? leftS : Math.Min(leftS, clockDueS - realS));
        }
    }

    private void Pause(double seconds, CancellationToken stop)
    {
        for (watch.Restart(); watch.Elapsed.TotalSeconds < seconds && !stop.IsCancellationRequested;)
        {
            Spin(seconds - watch.Elapsed.TotalSeconds);
        }
    }

    private void Spin(double seconds) =>
        transport.Spin(TimeSpan.FromMilliseconds(Math.Ceiling(1000 * Math.Clamp(seconds, 0, 1))));
}
