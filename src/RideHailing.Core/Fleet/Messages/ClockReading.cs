using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>Sent each second by every live node, so that the fleet can tell whose clock is wrong.</summary>
/// <param name="Sender">The node.</param>
/// <param name="Now">Its own time, which setting its wall clock does not move.</param>
/// <param name="Wall">What its wall clock said at that moment.</param>
internal sealed record ClockReading(Sender Sender, RosTime Now, RosTime Wall) : FleetMessage(Sender);
