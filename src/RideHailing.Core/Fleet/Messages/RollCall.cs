namespace RideHailing.Core.Fleet.Messages;

/// <summary>
/// The shuttles that a leader hears, and that confirm its orders. A heartbeat alone would keep a shuttle waiting for
/// goals over a link that works one way only.
/// </summary>
/// <param name="Sender">The coordinator.</param>
/// <param name="Authority">Its claim.</param>
/// <param name="Number">Rises with each call.</param>
/// <param name="Shuttles">The <see cref="TagOf"/> of each.</param>
internal sealed record RollCall(Sender Sender, Authority Authority, long Number, IReadOnlyList<uint> Shuttles)
    : FleetMessage(Sender)
{
    public static uint TagOf(string name) => (uint)Hashing.Of(name, 0);
}
