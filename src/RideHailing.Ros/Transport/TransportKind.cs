namespace RideHailing.Ros.Transport;

internal enum TransportKind
{
    /// <summary>rcl where a ROS 2 with the node's interfaces is sourced, and otherwise embedded.</summary>
    Auto,

    /// <summary>Cyclone DDS alone.</summary>
    Embedded,

    /// <summary>The sourced ROS 2, on whichever RMW it selects.</summary>
    Rcl,
}
