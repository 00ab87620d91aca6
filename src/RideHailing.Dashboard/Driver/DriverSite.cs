using RideHailing.Dashboard.Drawing;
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
        site.Take<BreakCommand>("/api/break", command =>
        {
            var (done, message) = shuttle.Driver.TakeBreak(command.OnBreak);
            return Reply.Outcome(done, message);
        });
        site.Take<BlockedCommand>("/api/blocked", command => ReportBlocked(shuttle, command));
        site.Take<object>("/api/unplugged", _ => Unplug(shuttle));
        return site;
    }

    private static Reply Board(ShuttleNode shuttle, bool onBoard)
    {
        if (onBoard && Cabin.WhyClosed(shuttle) is { } why)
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

    /// <summary>Saying so puts a shuttle in service, which must not undo an operator's taking it out.</summary>
    private static Reply Unplug(ShuttleNode shuttle)
    {
        if (!ConditionView.Of(shuttle.Agent.Condition, shuttle.Fleet.Campus).AwaitsUnplugging)
        {
            return Reply.Outcome(false, "The shuttle is not waiting to be unplugged.");
        }

        if (!shuttle.Agent.Duty.TakesWork)
        {
            return Reply.Outcome(false, "The shuttle is out of service. The operator can return it to service.");
        }

        shuttle.SetInService(true);
        return Reply.Outcome(true, "It is taken to be unplugged.");
    }

    /// <summary>The link is named, since the shuttle may have rolled on while its driver read the question.</summary>
    private static Reply ReportBlocked(ShuttleNode shuttle, BlockedCommand command)
    {
        var (present, next) = shuttle.Agent.Links(shuttle.Node.Clock.Now);
        if (command.Link != present?.Id.Index && command.Link != next?.Id.Index)
        {
            return Reply.Outcome(false, "The shuttle is no longer at that street, so nothing was reported.");
        }

        var (done, message) = shuttle.Driver.ReportBlocked(new(NextStreet: command.Link != present?.Id.Index));
        return Reply.Outcome(done, message);
    }

    private sealed record BreakCommand(bool OnBreak);

    private sealed record BlockedCommand(int Link);

    private sealed record MeetCommand(string Ride, bool OnBoard);

    private sealed record DropOffCommand(int? Destination = null);
}
