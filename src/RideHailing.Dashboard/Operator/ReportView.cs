using System.Globalization;
using RideHailing.Core.Journal;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Operator;

/// <summary>The service of today, yesterday and the week, and what operators and drivers have lately done.</summary>
/// <param name="IsKept">Whether the node keeps a ride log at all.</param>
/// <param name="Zone">That of its days and times.</param>
/// <param name="Periods">Today, yesterday, and the seven days that end with today.</param>
/// <param name="Actions">The latest first.</param>
internal sealed record ReportView(bool IsKept, string Zone, ReportView.Period[] Periods, ReportView.Deed[] Actions)
{
    public const int Days = 7;

    private const int MostActions = 100;

    public static ReportView Of(LogExcerpt log)
    {
        var (today, yesterday, first) = (log.Today, log.Today.AddDays(-1), log.Today.AddDays(1 - Days));
        return new(
            log.IsKept,
            log.Clock.Name,
            [PeriodOf(log, today, today), PeriodOf(log, yesterday, yesterday), PeriodOf(log, first, today)],
            [
                .. log.Journal.Actions.Where(entry => entry.At.Seconds >= log.Clock.StartOf(first)).Take(MostActions)
                    .Select(entry => new Deed(
                        DateTime.UnixEpoch.AddSeconds(log.Clock.ToLocal(entry.At.Seconds))
                            .ToString("ddd HH:mm", CultureInfo.InvariantCulture),
                        entry.Text)),
            ]);
    }

    private static Period PeriodOf(LogExcerpt log, DateOnly first, DateOnly last)
    {
        var summary = ServiceSummary.Of(log.Journal, log.Clock, first, last);
        string NameOf(LoggedStop stop) => stop.On(log.Campus) is { } node
            ? CallWords.NameOf(log.Campus, node)
            : $"stop {stop.Node} of an earlier map";
        var stops = summary.BusiestStops.Select(each => new BusyStop(NameOf(each.Stop), each.Riders));
        return new(first, last, summary, [.. stops]);
    }

    internal sealed record Period(DateOnly First, DateOnly Last, ServiceSummary Summary, BusyStop[] Stops);

    internal sealed record BusyStop(string Name, int Riders);

    internal sealed record Deed(string When, string Text);
}
