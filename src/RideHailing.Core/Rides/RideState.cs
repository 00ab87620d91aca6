namespace RideHailing.Core.Rides;

/// <summary>A ride moves only down this list, and ends in one of the last four. The numbers are sent.</summary>
internal enum RideState : byte
{
    Asked,

    /// <summary>A shuttle has it in its itinerary.</summary>
    Assigned,
    OnBoard,
    Done,
    Refused,
    Cancelled,
    NoShow,
}
