using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>The latest word from one shuttle. Times are by the listener's clock.</summary>
internal sealed class RosterEntry(ShuttleStatus status, double heardS)
{
    public ShuttleStatus Status { get; set; } = status;

    public double HeardS { get; set; } = heardS;

    /// <summary>The run that bore this name before the present one.</summary>
    public ulong? FormerRun { get; set; }

    /// <summary>When a replaced run last spoke again, as a namesake does and a restart does not.</summary>
    public double ClashS { get; set; } = double.NegativeInfinity;

    /// <summary>How often that has happened of late. A few can be slow messages from before a restart.</summary>
    public int Clashes { get; set; }
}
