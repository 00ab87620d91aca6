using RideHailing.Core.Demand;
using RideHailing.Dashboard.Hosting;
using RideHailing.Dashboard.Monitoring;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Operator;

/// <summary>The coordinator's queries and commands.</summary>
internal static class OperatorSite
{
    private static readonly TimeSpan BeliefsLife = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LogLife = TimeSpan.FromSeconds(2);

    public static Site For(CoordinatorNode coordinator, ServiceHistory history)
    {
        var (node, fleet) = (coordinator.Node, coordinator.Fleet);
        var campus = fleet.Campus;
        var site = new Site(node, campus, "operator.html");
        site.OfferSearch();
        site.OfferMonitoring(() => NodeMetrics.Of(coordinator), coordinator.Diagnostics);
        var reports = new ShuttleReports(node, fleet.Roster);
        site.Show("/api/fleet", () => FleetView.Of(coordinator, reports, history, site.Edition));
        site.Show("/api/history", history.Thinned);
        ShowLog("/api/trend", days: 1, DayTrend.Of);
        ShowLog("/api/report", ReportView.Days, ReportView.Of);
        void ShowLog<T>(string path, int days, Func<LogExcerpt, T> view)
        {
            var shared = site.Share(
                () =>
                {
                    var log = new LogExcerpt(fleet, node.Clock.Now, days);
                    return new Lazy<Reply>(() => Reply.Json(view(log)));
                },
                LogLife);
            site.Queries[path] = async _ => (await shared()).Value;
        }

        // Beliefs never change once made, so the work of showing them is kept off the node's thread.
        var beliefs = site.Share<(Beliefs Beliefs, double HorizonS)>(
            () => (fleet.BeliefsAt(node.Clock.Now), fleet.Settings.Planner.HorizonS), BeliefsLife);
        site.Queries["/api/demand"] = async _ =>
        {
            var (latest, horizonS) = await beliefs();
            return Reply.Json(DemandView.Of(campus, latest, horizonS));
        };
        site.Queries["/api/forecast"] = async id =>
        {
            var (latest, horizonS) = await beliefs();
            return int.TryParse(id, out var mapId) && campus.FindNode(mapId) is { } found
                ? Reply.Json(ForecastView.Of(latest, found, horizonS))
                : Reply.Text(404, "The map has no such node.");
        };

        Reply Set(string name, object value, string news) =>
            coordinator.Settings.Set(name, value) is { } refusal ? Reply.Outcome(false, refusal) : Logged(news);
        Reply Logged(string news)
        {
            coordinator.Operator.Log("", news);
            return Reply.Outcome(true, news);
        }

        site.Take<PlannerCommand>("/api/planner", each => Set("planner.name", each.Name, $"Planner: {each.Name}."));
        site.Take<RiskCommand>("/api/risk", each => Set("planner.risk", each.Risk, $"Risk: η = {each.Risk}."));
        OperatorOrders.AddTo(site, coordinator);
        var service = new ServiceSwitch(node, fleet.Roster, reports);
        site.TakeLater<ServiceCommand>("/api/service", command => service.Set(command.Shuttle, command.InService));
        return site;
    }

    private sealed record PlannerCommand(string Name);

    private sealed record RiskCommand(double Risk);

    private sealed record ServiceCommand(string Shuttle, bool InService);
}
