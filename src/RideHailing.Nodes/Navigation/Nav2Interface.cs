namespace RideHailing.Nodes.Navigation;

/// <summary>Which of Nav2's actions drives the shuttle.</summary>
internal enum Nav2Interface
{
    /// <summary><see cref="Path"/> where there is a controller server, and else <see cref="Poses"/>.</summary>
    Auto,

    /// <summary>FollowPath, with the planner asked only for detours. No behaviour tree runs.</summary>
    Path,

    /// <summary>NavigateThroughPoses, with a few poses at a time, through Nav2's default tree.</summary>
    Poses,
}
