namespace RideHailing.Core.Service;

/// <summary>Why a shuttle is out of the planner's hands. The numbers are sent, and the names are stored.</summary>
internal enum ErrandKind : byte
{
    None,

    /// <summary>An operator has given it a place, where it waits for hails and to which it returns.</summary>
    Post,
    Charge,

    /// <summary>An operator has sent it home.</summary>
    Depot,

    /// <summary>Its driver is resting.</summary>
    Break,

    /// <summary>An operator has stopped the service.</summary>
    Stopped,

    /// <summary>It is outside the hours of service.</summary>
    Closed,
}
