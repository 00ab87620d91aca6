namespace RideHailing.Nodes.Navigation;

internal enum NavigationMode
{
    /// <summary>Nav2's actions.</summary>
    Nav2,

    /// <summary>The <c>goal_pose</c> topic, which works between any two DDS vendors.</summary>
    GoalPose,

    /// <summary>Directions for a human driver.</summary>
    Advisory,
}
