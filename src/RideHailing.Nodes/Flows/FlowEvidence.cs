using RideHailing.Core.Evidence;

namespace RideHailing.Nodes.Flows;

/// <summary>Flows as evidence. They have no times, so each link's is shared evenly among some hours.</summary>
internal static class FlowEvidence
{
    /// <summary>As few hours as hold the longest window and the greatest count, in order.</summary>
    /// <param name="flows">The flows.</param>
    /// <param name="endHour">The hour after the last, counted from the clock's epoch.</param>
    /// <param name="mostHours">Flows that need more hours than this keep their rates and lose weight.</param>
    public static List<PageCells> Of(MeasuredFlows flows, long endHour, int mostHours)
    {
        var needed = Math.Ceiling(Math.Max(flows.WindowS.Max() / 3600, flows.Walkers.Max() / ushort.MaxValue));
        var hours = (int)Math.Min(needed, mostHours);
        ushort Share(double total, int hour) =>
            ushort.CreateSaturating(Math.Round(total * (hour + 1) / needed) - Math.Round(total * hour / needed));
        Cell CellOf(int link, int hour) => new(
            Source: 0,
            (ushort)link,
            Destination: 0,
            Share(flows.Walkers[link], hour),
            Math.Min(Share(10 * flows.WindowS[link], hour), (ushort)36000),
            CellKind.Link,
            Slot: 0);
        return
        [
            .. Enumerable.Range(0, hours).Select(hour => new PageCells(
                new PageId(Hourly: true, endHour - hours + hour),
                [
                    .. Enumerable.Range(0, flows.Walkers.Length).Select(link => CellOf(link, hour))
                        .Where(cell => cell.Count + cell.WindowDs > 0),
                ])),
        ];
    }
}
