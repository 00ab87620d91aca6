using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>The latest word from one shuttle. Times are by the listener's clock.</summary>
internal sealed class RosterEntry(ShuttleStatus status, RosTime heardAt)
{
    public ShuttleStatus Status { get; set; } = status;

    public RosTime HeardAt { get; set; } = heardAt;

    /// <summary>The latest runs that bore this name before the present one.</summary>
    public List<ulong> FormerRuns { get; } = [];

    /// <summary>The latest spell in which replaced runs spoke again. A brief one is slow mail from a restart.</summary>
    public (RosTime From, RosTime To) Clash { get; set; } = (RosTime.Never, RosTime.Never);
}
