using RideHailing.Bags;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;

namespace RideHailing.Simulation.Recording;

/// <summary>One shuttle's bag. A topic is declared, with its schema, by its first message.</summary>
internal sealed class ShuttleBag(string folder) : IDisposable
{
    private readonly BagWriter bag = new(folder);
    private readonly CdrWriter encoding = new();
    private readonly Dictionary<string, int> topics = [];

    public void Write<T>(string topic, double timeS, T message)
        where T : notnull
    {
        if (!topics.TryGetValue(topic, out var number))
        {
            var type = MessageType.Of<T>();
            topics[topic] = number = bag.AddTopic(new BagTopic(topic, type.Name), type.Schema);
        }

        bag.Write(number, Time.FromSeconds(timeS).Nanoseconds, CdrCodec.Encode(message, encoding));
    }

    public void Dispose() => bag.Dispose();
}
