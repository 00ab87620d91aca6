namespace RideHailing.Hosts.Gazebo;

internal enum GazeboRelease
{
    /// <summary>Gazebo Classic 11, with the plugin of ride_hailing_gazebo.</summary>
    Classic,

    /// <summary>Ignition Gazebo 6, which goes with Humble.</summary>
    Fortress,

    /// <summary>Gazebo Sim 8, which goes with Jazzy.</summary>
    Harmonic,
}
