namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>The releases of Cyclone DDS whose structures and configuration the transport knows.</summary>
internal enum CycloneRelease
{
    /// <summary>Ubuntu 22.04's.</summary>
    V0Dot8,

    /// <summary>Debian 12's, and that of ROS 2 from Humble to Kilted.</summary>
    V0Dot10,

    /// <summary>That of ROS 2 from Lyrical on.</summary>
    V11,
}
