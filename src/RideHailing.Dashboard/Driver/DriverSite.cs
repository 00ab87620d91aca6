using RideHailing.Dashboard.Hosting;
using RideHailing.Dashboard.Monitoring;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;

namespace RideHailing.Dashboard.Driver;

/// <summary>A shuttle's queries and commands. None of them needs the coordinator.</summary>
internal static class DriverSite
{
    public static Site For(ShuttleNode shuttle)
    {
        var site = new Site(
            shuttle.Node, shuttle.Fleet.Campus, "driver.html", () => NodeMetrics.Of(shuttle), shuttle.Diagnostics);
        site.Show("/api/guidance", () => Guidance.Of(shuttle, site.Edition));
        site.Show("/api/destinations", () => Destination.All(shuttle));
        site.Take<BoardCommand>("/api/board", command => Board(shuttle, command.OnBoard));
        site.Take<RequestRideRequest>("/api/ride", request =>
        {
            var (done, message) = shuttle.Hail(request.Destination);
            return Reply.Outcome(done, message);
        });
        site.Take<DropOffCommand>("/api/drop-off", _ =>
        {
            var (done, message) = shuttle.EndRide();
            return Reply.Outcome(done, message);
        });
        return site;
    }

    private static Reply Board(ShuttleNode shuttle, bool onBoard)
    {
        if (onBoard && (shuttle.Agent.Destination is not null || !shuttle.Agent.Duty.TakesWork))
        {
            return Reply.Outcome(false, "The shuttle has a rider already, or is out of service.");
        }

        shuttle.HoldForDestination(onBoard);
        return Reply.Outcome(true, onBoard ? "Choose the rider's destination." : "No rider is on board.");
    }

    private sealed record BoardCommand(bool OnBoard);

    private sealed record DropOffCommand;
}
