namespace RideHailing.Nodes.Navigation.Following;

/// <summary>What lies after an <see cref="Obstruction"/>.</summary>
internal enum RoomBeyond
{
    /// <summary>The costmap ends too soon to tell.</summary>
    Unknown,

    /// <summary>Free lane, before the stop.</summary>
    Lane,

    /// <summary>No room before the stop: the stop is occupied.</summary>
    Stop,

    /// <summary>No free lane for a long way.</summary>
    Nothing,
}
