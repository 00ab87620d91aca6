namespace RideHailing.Core.Rides;

/// <summary>Why a shuttle cannot keep to an itinerary.</summary>
internal enum Infeasibility
{
    None,
    TooFewSeats,
    NoRoute,
    WaitTooLong,
    RideTooLong,
    TooLittleCharge,
}
