namespace RideHailing.Ros.Transport;

/// <summary>
/// An endpoint's quality of service. A subscription hears a publisher only if that offers at least what it asks for.
/// </summary>
/// <param name="Reliable">Lost messages are sent again.</param>
/// <param name="Latched">Transient local: a late subscription gets the messages that the publisher still keeps.</param>
/// <param name="Depth">How many messages are kept; the oldest goes first.</param>
internal readonly record struct Qos(bool Reliable, bool Latched, int Depth)
{
    public static Qos Default => new(Reliable: true, Latched: false, Depth: 10);

    /// <summary>As a subscription, this hears every publisher.</summary>
    public static Qos SensorData => new(Reliable: false, Latched: false, Depth: 5);

    public static Qos LatchedLast => new(Reliable: true, Latched: true, Depth: 1);
}
