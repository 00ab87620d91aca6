namespace RideHailing.Nodes.Wire;

/// <summary>How far a call has come, as its rider sees it. The numbers are part of the fleet's messages.</summary>
internal enum CallStage : byte
{
    /// <summary>No call that is remembered has this ticket.</summary>
    Unknown = 0,
    Finding = 1,
    Coming = 2,

    /// <summary>The shuttle waits at the stop.</summary>
    Here = 3,
    OnBoard = 4,
    Arrived = 5,
    Cancelled = 6,
    NoShow = 7,

    /// <summary>It was refused, or has fallen through.</summary>
    Refused = 8,
}
