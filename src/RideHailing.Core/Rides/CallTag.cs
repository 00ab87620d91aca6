namespace RideHailing.Core.Rides;

/// <summary>What a ride that was called has, and a hail has not.</summary>
/// <param name="Ticket">A hash of the secret by which its rider asks after it.</param>
/// <param name="Turn">Rises each time the ride passes to another shuttle, or its terms change.</param>
internal readonly record struct CallTag(ulong Ticket, int Turn);
