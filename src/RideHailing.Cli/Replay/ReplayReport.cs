using RideHailing.Core.Campus;
using RideHailing.Nodes.Perception;
using RideHailing.Nodes.Replay;
using RideHailing.Reports;
using RideHailing.Reports.Pictures;

namespace RideHailing.Cli.Replay;

/// <summary>A replay's result as one HTML page.</summary>
internal static class ReplayReport
{
    public static string Html(ReplayResult result, IEnumerable<string> sources, IReadOnlyList<string> warnings)
    {
        var page = new ReportPage("Where people walk").Paragraph(ReplayOutput.Summary(result));
        if (warnings.Count > 0)
        {
            page.Heading("Warnings").List(warnings);
        }

        page.Figure(Picture(result).ToSvg(), "Walkers a minute on each link that was seen, one band for each way.");
        if (result.BestStops.Any())
        {
            page.Heading("The best places to wait")
                .Table(ReplayOutput.StopHeadings, ReplayOutput.StopRows(result))
                .Paragraph(ReplayOutput.StopsNote(result));
        }

        page.Heading("Who was counted").Paragraph(UncountedWords.Summary(result.People));
        if (Uncounted(result) is { Count: > 0 } groups)
        {
            page.Figure(
                new TrackPicture(result.Campus, groups).ToSvg(),
                $"The tracks of those who were not counted, up to {UncountedTracks.MostOfAReason} for each reason. A "
                + "dot marks where each ended.");
        }

        return page.Heading("Flows")
            .Paragraph("The window is the span of entry times that the sensors covered. A link with a short window "
                + "has a wide interval, and with few walkers its rate leans toward the prior.")
            .Table(ReplayOutput.FlowHeadings, ReplayOutput.FlowRows(result))
            .Heading("Recordings")
            .List(sources)
            .ToHtml();
    }

    private static List<TrackGroup> Uncounted(ReplayResult result) =>
    [
        .. UncountedWords.ReasonsIn(result.People).Where(reason => result.Uncounted.Of(reason).Count > 0)
            .Select(reason => new TrackGroup(
                $"{result.People.Uncounted(reason)} {UncountedWords.Phrase(reason)}",
                (int)reason,
                result.Uncounted.Of(reason))),
    ];

    private static CampusPicture Picture(ReplayResult result)
    {
        var flows = result.Flows.ToArray();
        LinkFlow Of(Link link) => flows[link.Id.Index];
        return new CampusPicture(result.Campus)
        {
            Shading = new LinkShading("Walkers a minute", link => Of(link).WasSeen() ? Of(link).RatePerMin : null)
            {
                Interval = link => (Of(link).RateLowPerMin, Of(link).RateHighPerMin),
            },
            Marks =
            [
                .. result.BestStops.Select((stop, rank) =>
                    new NodeMark(stop, $"{rank + 1}", $"{result.ExpectedCustomers(stop):F1} customers expected")),
            ],
            MarksLabel = "Best places to wait, by rank",
        };
    }
}
