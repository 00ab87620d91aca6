using RideHailing.Core.Clocks;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>A coordinator's goal for one shuttle, repeated until its status shows that it was heard.</summary>
/// <param name="Sender">The coordinator.</param>
/// <param name="Authority">Its claim.</param>
/// <param name="Number">Rises with each new order under one claim, from one.</param>
/// <param name="Shuttle">The name of the shuttle.</param>
/// <param name="Goal">A route or a wait.</param>
/// <param name="ExpiresAt">After this date, as the sender has it, the order is not to be started.</param>
internal sealed record GoalOrder(
    Sender Sender, Authority Authority, long Number, string Shuttle, Goal Goal, RosTime ExpiresAt)
    : FleetMessage(Sender)
{
    /// <summary>From sending to expiry.</summary>
    public static readonly Duration Life = Duration.FromSeconds(15);
}
