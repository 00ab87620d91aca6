namespace RideHailing.Core.Calls;

/// <summary>Why a call was refused, or fell through. The numbers are sent, and the names are stored.</summary>
internal enum Refusal : byte
{
    None = 0,

    /// <summary>No shuttle in service can come in time with room enough.</summary>
    NoShuttle = 1,
    NoRoute = 2,

    /// <summary>The shuttle that was asked did not answer in time.</summary>
    NoAnswer = 3,

    /// <summary>Its shuttle had not come long after the time that was promised.</summary>
    TooLate = 4,

    /// <summary>Its shuttle lost its store, or restarted while it was deciding.</summary>
    Lost = 5,

    /// <summary>It is outside the hours of service.</summary>
    Closed = 6,

    /// <summary>An operator has stopped the service.</summary>
    Stopped = 7,

    /// <summary>Its shuttle has used more charge than it had planned to, and no other could take it.</summary>
    LowCharge = 8,
}
