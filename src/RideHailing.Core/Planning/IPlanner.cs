namespace RideHailing.Core.Planning;

/// <summary>Decides where free shuttles go. It is asked about once a second, and may keep state.</summary>
internal interface IPlanner
{
    /// <summary>A new goal for each shuttle that needs one, else null, in the order of the situation.</summary>
    Goal?[] Plan(Situation situation);
}
