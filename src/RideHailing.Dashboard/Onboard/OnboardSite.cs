using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Dashboard.Drawing;
using RideHailing.Dashboard.Driver;
using RideHailing.Dashboard.Hosting;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Onboard;

/// <summary>
/// The screen in the cabin of a shuttle with no driver. A rider can start a ride, correct it, and say that they are the
/// caller. They cannot end or change another's ride, send a caller away or release a hold that is not theirs.
/// </summary>
internal sealed class OnboardSite
{
    /// <summary>How long a rider has to choose, and then to correct the choice in a shared shuttle.</summary>
    public static readonly Duration Patience = Duration.FromSeconds(60);

    private readonly ShuttleNode shuttle;
    private RosTime? heldAt;
    private RideId? begun;
    private IDisposable? watch;

    private OnboardSite(ShuttleNode shuttle) => this.shuttle = shuttle;

    private RosTime Now => shuttle.Node.Clock.Now;

    private IReadOnlyList<Ride> Rides => shuttle.Agent.Duty.Itinerary.Rides;

    /// <summary>The last ride that began here, while whoever taps is likely to be its rider.</summary>
    private string? Correctable => Rides.FirstOrDefault(ride => ride.Id == begun) is { } own
        && (Now - own.BoardedAt <= Patience || Rides.Count(ride => ride.State == RideState.OnBoard) == 1)
            ? StopView.NameOf(own.Id)
            : null;

    public static Site For(ShuttleNode shuttle)
    {
        var screen = new OnboardSite(shuttle);
        var site = new Site(shuttle.Node, shuttle.Fleet.Campus, "onboard.html");
        site.OfferSearch();
        site.Show("/api/cabin", () => screen.View(site.Edition));
        site.Show("/api/destinations", () => Destination.All(shuttle));
        site.Take<Cabin.BoardCommand>("/api/board", command => command.OnBoard ? screen.Hold() : screen.Release());
        site.Take<Cabin.HailCommand>("/api/ride", screen.Hail);
        site.Take<Cabin.RedirectCommand>("/api/redirect", command => command.Ride == screen.Correctable
            ? Cabin.Redirect(shuttle, command)
            : Reply.Outcome(false, "That ride can no longer be changed here."));
        site.Take<CallerCommand>("/api/caller", command => Cabin.Meet(shuttle, command.Ride, onBoard: true));
        return site;
    }

    private CabinView View(string edition) => new(edition, shuttle.Fleet.Self.Name, Cabin.Room(shuttle.Agent))
    {
        Pose = CompactGeometry.Of(shuttle.Agent.Pose),
        Way = shuttle.Agent.Drive is { } drive ? CompactGeometry.Along([.. drive.Ahead], drive.AlongM) : [],
        Stops = Cabin.Stops(shuttle),
        Choosing = shuttle.AwaitsDestination,
        Awaited = Cabin.Awaited(shuttle.Agent),
        Correctable = Correctable,
        WhyClosed = Cabin.WhyClosed(shuttle),
        ArrivedAt = shuttle.Agent is { Status.Activity: Activity.Alighting, Destination: { } end }
            ? shuttle.Fleet.Campus[end].MapId
            : null,
    };

    private Reply Hold()
    {
        if (Cabin.WhyClosed(shuttle) is { } why)
        {
            return Reply.Outcome(false, why);
        }

        if (!shuttle.AwaitsDestination)
        {
            heldAt = Now;
            watch ??= shuttle.Node.EveryInRosTime(TimeSpan.FromSeconds(0.2), Expire);
            shuttle.HoldForDestination(true);
        }

        return Reply.Outcome(true, "Choose where to go.");
    }

    /// <summary>Someone who taps and walks away must not keep the shuttle for ever.</summary>
    private void Expire()
    {
        heldAt = shuttle.AwaitsDestination ? heldAt : null;
        if ((Now - heldAt)?.Abs > Patience)
        {
            Release();
        }
    }

    private Reply Release()
    {
        if (heldAt is null && shuttle.AwaitsDestination)
        {
            return Reply.Outcome(false, "The shuttle waits until a destination is chosen, or staff release it.");
        }

        heldAt = null;
        shuttle.HoldForDestination(false);
        return Reply.Outcome(true, "No ride was started.");
    }

    private Reply Hail(Cabin.HailCommand command)
    {
        var before = Rides.Select(ride => ride.Id).ToList();
        var reply = Cabin.Hail(shuttle, command);
        begun = Rides.FirstOrDefault(ride => ride.Call is null && !before.Contains(ride.Id))?.Id ?? begun;
        heldAt = shuttle.AwaitsDestination ? heldAt : null;
        return reply;
    }

    private sealed record CallerCommand(string Ride);
}
