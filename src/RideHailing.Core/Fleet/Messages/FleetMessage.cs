namespace RideHailing.Core.Fleet.Messages;

/// <summary>What shuttles and coordinators say to each other. Any message may be lost, repeated or late.</summary>
/// <param name="Sender">Who said it.</param>
internal abstract record FleetMessage(Sender Sender);
