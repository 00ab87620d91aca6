using RideHailing.Dashboard.Hosting;
using RideHailing.Dashboard.Monitoring;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Driver;

/// <summary>A shuttle's queries and commands. None of them needs the coordinator.</summary>
internal static class DriverSite
{
    public static Site For(ShuttleNode shuttle)
    {
        var site = new Site(shuttle.Node, shuttle.Fleet.Campus, "driver.html");
        site.OfferSearch();
        site.OfferMonitoring(() => NodeMetrics.Of(shuttle), shuttle.Diagnostics);
        site.Show("/api/guidance", () => Guidance.Of(shuttle, site.Edition));
        site.Show("/api/destinations", () => Destination.All(shuttle));
        site.Take<Cabin.BoardCommand>("/api/board", command => Board(shuttle, command.OnBoard));
        site.Take<Cabin.HailCommand>("/api/ride", command => Cabin.Hail(shuttle, command));
        site.Take<Cabin.RedirectCommand>("/api/redirect", command => Cabin.Redirect(shuttle, command));
        site.Take<MeetCommand>("/api/meet", command => Cabin.Meet(shuttle, command.Ride, command.OnBoard));
        site.Take<DropOffCommand>("/api/drop-off", command => DropOff(shuttle, command.Destination));
        return site;
    }

    private static Reply Board(ShuttleNode shuttle, bool onBoard)
    {
        if (onBoard && Cabin.WhyClosed(shuttle.Agent) is { } why)
        {
            return Reply.Outcome(false, why);
        }

        shuttle.HoldForDestination(onBoard);
        return Reply.Outcome(true, onBoard ? "Choose the rider's destination." : "Nobody has got on.");
    }

    /// <summary>A tap that comes just after one ride has ended by itself must not end the next.</summary>
    private static Reply DropOff(ShuttleNode shuttle, int? meant)
    {
        if (meant is { } id && shuttle.Agent.Destination != shuttle.Fleet.Campus.FindNode(id))
        {
            return Reply.Outcome(false, "That ride has ended already.");
        }

        var (done, message) = shuttle.EndRide();
        return Reply.Outcome(done, message);
    }

    private sealed record MeetCommand(string Ride, bool OnBoard);

    private sealed record DropOffCommand(int? Destination = null);
}
