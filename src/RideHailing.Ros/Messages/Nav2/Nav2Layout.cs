namespace RideHailing.Ros.Messages.Nav2;

/// <summary>Which distribution's nav2_msgs are on the wire. The types' names are the same in all.</summary>
internal enum Nav2Layout
{
    Humble,
    Jazzy,
    Kilted,

    /// <summary>Its navigator's messages are Kilted's. Its planner's and controller's are not known.</summary>
    Later,
}
