namespace RideHailing.Core.Fleet.Messages;

/// <summary>Sent each second by the coordinator that leads.</summary>
/// <param name="Sender">The coordinator.</param>
/// <param name="Authority">Its claim.</param>
/// <param name="Closures">The closed links.</param>
internal sealed record Heartbeat(Sender Sender, Authority Authority, Closures Closures) : FleetMessage(Sender);
