using RideHailing.Core.Settings;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>What a table of tracks does not say of itself.</summary>
internal sealed record TableSettings
{
    [Setting("table.columns", "What each column holds, in order, with _ for one to skip; or items such as x=HEADING.")]
    public IReadOnlyList<string> Columns { get; init; } = [];

    [Setting("table.frame_rate_hz", "The times are frame numbers, with this many a second.", Min = 0.01, Max = 1e9)]
    public double? FrameRateHz { get; init; }

    [Setting(
        "table.unit_m", "The length of one unit of x and y, such as 0.01 for centimetres.", Min = 1e-6, Max = 1000)]
    public double? UnitM { get; init; }
}
