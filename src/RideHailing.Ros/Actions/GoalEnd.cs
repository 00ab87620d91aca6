namespace RideHailing.Ros.Actions;

/// <summary>How a goal ended, as its client sees it.</summary>
internal enum GoalEnd
{
    Succeeded,
    Canceled,

    /// <summary>It failed, or a newer goal replaced it: servers report both alike.</summary>
    Aborted,
    Rejected,

    /// <summary>The server does not know the goal. The request went missing, or the server restarted.</summary>
    Lost,
}
