using RideHailing.Core.Demand;
using RideHailing.Dashboard.Hosting;
using RideHailing.Dashboard.Monitoring;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;

namespace RideHailing.Dashboard.Operator;

/// <summary>The coordinator's queries and commands.</summary>
internal static class OperatorSite
{
    private static readonly TimeSpan BeliefsLife = TimeSpan.FromSeconds(1);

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
            node.Log.Info(news);
            return Reply.Outcome(true, news);
        }

        site.Take<PlannerCommand>("/api/planner", each => Set("planner.name", each.Name, $"Planner: {each.Name}."));
        site.Take<RiskCommand>("/api/risk", each => Set("planner.risk", each.Risk, $"Risk: η = {each.Risk}."));
        site.Take<SetLinkClosedRequest>("/api/link", request =>
        {
            var (done, message) = coordinator.SetLinkClosed(request);
            return Reply.Outcome(done, message);
        });
        var service = new ServiceSwitch(node, fleet.Roster, reports);
        site.TakeLater<ServiceCommand>("/api/service", command => service.Set(command.Shuttle, command.InService));
        return site;
    }

    private sealed record PlannerCommand(string Name);

    private sealed record RiskCommand(double Risk);

    private sealed record ServiceCommand(string Shuttle, bool InService);
}
