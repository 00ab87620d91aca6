using RideHailing.Core.Settings;

namespace RideHailing.Core.Journal;

/// <summary>How much of the ride log a node keeps.</summary>
internal sealed record JournalSettings
{
    /// <summary>A shuttle keeps no more than this, which is enough to restore a coordinator's week.</summary>
    public const int ShuttleDays = 9;

    [Setting(
        "log.keep_days",
        "A coordinator keeps the ride log of this many days of service, and a shuttle that of at most 9. 0 keeps none.",
        Min = 0,
        Max = 400)]
    public int KeepDays { get; init; } = 62;
}
