namespace RideHailing.Core.Journal;

/// <summary>What an entry of the ride log tells of. The numbers are sent and stored.</summary>
internal enum JournalKind : byte
{
    /// <summary>A ride has come to a state.</summary>
    Ride,

    /// <summary>A shuttle has driven, or used energy, since its last such entry.</summary>
    Meter,

    /// <summary>An operator or a driver has acted.</summary>
    Action,
}
