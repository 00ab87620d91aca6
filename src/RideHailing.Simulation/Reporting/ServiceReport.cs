using RideHailing.Reports;
using RideHailing.Reports.Charts;
using RideHailing.Reports.Pictures;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Reporting;

/// <summary>The start of a study's page, for an operator: the answer, and then the service that it buys.</summary>
internal static class ServiceReport
{
    private const int MostStopsListed = 10;
    private const int MostStopsDrawn = 200;

    public static ReportPage Of(Study study)
    {
        var (main, answer) = (study.Main, study.Answer);
        var page = new ReportPage("How many shuttles?")
            .Answer(AnswerWords.Headline(study), AnswerWords.Details(study));
        var demand = string.Join(
            ' ', DemandWords.Source(main.Scenario), DemandWords.Customers(main), DemandWords.Unservable(main));
        _ = main.Scenario.Demand == DemandKind.Drawn ? page.Caution(demand) : page.Paragraph(demand);
        if (study.Fleets.Count > 1)
        {
            page.Add(ServiceTables.BySize(study.Fleets, answer.Index))
                .Figure(FleetSizes(study), "Every size of fleet meets the same customers.");
        }

        var settings = main.Scenario.Settings;
        page.Add(ServiceTables.ByPlanner(answer.Fleet)).Paragraph(
            "A wait is from reaching the kerb to being picked up, so those who gave up are not in it. A shuttle-day "
            + $"is {settings.Fleet.Service.Hours.HoursADay:0.#} hours of service"
            + (settings.ServiceDays < 0.99 ? ", to which this shorter run is scaled." : "."));
        if (main.Customers > 0)
        {
            AddHours(page, answer);
            AddMissed(page, answer);
        }

        return page.Heading("What these figures rest on")
            .List(DemandWords.Of(main).Skip(2).Prepend(DemandWords.Summary(study)));
    }

    public static ReportPage Add(this ReportPage page, ResultTable table) =>
        page.Heading(table.Title).Table(table.Headings, table.Rows);

    private static string FleetSizes(Study study)
    {
        var fleets = study.Fleets;
        var shuttles = fleets.Select(fleet => (double)fleet.Shuttles).ToList();
        var lines = study.Main.Variants.Select((variant, i) =>
            EstimateLine.OfShares(variant.Name, shuttles, fleets.Select(fleet => fleet.Planners[i].ServedFraction)));
        var share = 100 * study.Plan.TargetShare;
        var ceiling = EstimateLine.OfShares("ceiling", shuttles, fleets.Select(fleet => fleet.CeilingFraction));
        Series[] marks =
        [
            new($"target, {AnswerWords.Target(study)}", [shuttles[0], shuttles[^1]], [share, share]) { Dashed = true },
            ceiling with { Dashed = true },
        ];
        return new Chart("Shuttles", "Customers served (%)", [.. lines, .. marks]).ToSvg();
    }

    private static void AddHours(ReportPage page, FleetAnswer answer)
    {
        var hours = answer.Fleet.ByHour(answer.Index).ToList();
        var bars = hours.ConvertAll(hour => ($"{hour.Hour:00}", hour.Riders, hour.Customers - hour.Riders));
        var worst = hours.MaxBy(hour => hour.Customers - hour.Riders);
        var zone = answer.Fleet.Scenario.Settings.Fleet.Service.Clock.Name;
        page.Heading("Service by hour").Figure(
            Chart.Stacks($"Hour of the day ({zone})", "Customers in the hour", ("Served", "Missed"), bars),
            $"With {AnswerWords.Fleet(answer)}, on the average day."
                + (hours.Count > 1 && worst.Customers > worst.Riders
                ? $" Most are missed in the hour from {worst.Hour:00}:00, when "
                    + $"{AnswerWords.Percent(worst.Riders / worst.Customers)} are served."
                : ""));
    }

    private static void AddMissed(ReportPage page, FleetAnswer answer)
    {
        var stops = answer.Fleet.ByStop(answer.Index).Where(stop => stop.Customers > stop.Riders).ToList();
        var table = ServiceTables.Missed(answer.Fleet, stops.Take(MostStopsListed));
        page.Heading(table.Title);
        if (stops.Count == 0)
        {
            page.Paragraph("Nobody was missed.");
            return;
        }

        var most = stops[0].Customers - stops[0].Riders;
        var marks = stops.Take(MostStopsDrawn).Select((stop, rank) => new NodeMark(
            stop.Stop,
            rank < MostStopsListed ? $"{rank + 1}" : "",
            $"{DemandWords.People(stop.Customers - stop.Riders)} of {DemandWords.People(stop.Customers)} missed")
        {
            Weight = (stop.Customers - stop.Riders) / most,
        });
        var picture = new CampusPicture(answer.Fleet.Scenario.Campus)
        {
            IsPlain = true,
            Marks = [.. marks],
            MarksLabel = "Customers missed; a larger circle is more",
        };
        var rest = stops.Count > MostStopsDrawn ? $" The worst {MostStopsDrawn} stops are drawn." : "";
        page.Figure(picture.ToSvg(), $"With {AnswerWords.Fleet(answer)}, over the mean run.{rest}")
            .Table(table.Headings, table.Rows);
    }
}
