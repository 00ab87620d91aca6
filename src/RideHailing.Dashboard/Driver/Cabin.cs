using RideHailing.Core.Fleet;
using RideHailing.Core.Rides;
using RideHailing.Dashboard.Drawing;
using RideHailing.Dashboard.Hosting;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Driver;

/// <summary>What the driver's page and the on-board page both see and do. Use it on the node's thread.</summary>
internal static class Cabin
{
    public static StopView[] Stops(ShuttleNode shuttle)
    {
        var (agent, now) = (shuttle.Agent, shuttle.Node.Clock.Now);
        return StopView.All(agent.Duty.Itinerary, agent.Arrivals(now), agent.Fleet.Campus, now);
    }

    /// <summary>The agent is asked, since a rider who is getting off still has their place.</summary>
    public static RoomView Room(ShuttleAgent agent)
    {
        var rules = agent.Fleet.Settings.Rules;
        var seatsLeft = Enumerable.Range(1, rules.Seats).Count(people => agent.HasRoomFor(new Party(people)));
        var spacesLeft = agent.HasRoomFor(new Party(1, Wheelchair: true))
            ? rules.WheelchairSpaces - agent.Duty.Itinerary.Load.Wheelchairs
            : 0;
        return new RoomView(rules.Seats, seatsLeft, rules.WheelchairSpaces, spacesLeft);
    }

    /// <summary>Why nobody can get on, if that is so.</summary>
    public static string? WhyClosed(ShuttleNode shuttle) =>
        !shuttle.Agent.TakesHails
            ? ServiceWords.Unavailable(shuttle.Fleet, shuttle.Node.Clock.Now) ?? "The shuttle is out of service."
        : Room(shuttle.Agent) is { SeatsLeft: 0, SpacesLeft: 0 } ? "The shuttle is full."
        : null;

    public static string? Awaited(ShuttleAgent agent) => agent.Awaited is { } ride ? StopView.NameOf(ride.Id) : null;

    public static Reply Hail(ShuttleNode shuttle, HailCommand command)
    {
        var party = new Party(command.People, command.Wheelchair);
        var (done, message) = shuttle.Door.Hail(command.Destination, party);
        return Reply.Outcome(done, message);
    }

    /// <summary>The ride is named, so that a late or repeated tap says nothing of the next caller.</summary>
    public static Reply Meet(ShuttleNode shuttle, string ride, bool onBoard)
    {
        if (Awaited(shuttle.Agent) != ride)
        {
            return Reply.Outcome(false, "The shuttle is not waiting for that caller.");
        }

        var (done, message) = shuttle.Door.Meet(onBoard);
        return Reply.Outcome(done, message);
    }

    public static Reply Redirect(ShuttleNode shuttle, RedirectCommand command)
    {
        var rides = shuttle.Agent.Duty.Itinerary.Rides;
        var (done, message) = rides.FirstOrDefault(ride => StopView.NameOf(ride.Id) == command.Ride) is { } found
            ? shuttle.Door.Redirect(command.Destination, found.Id)
            : new(false, "That rider is no longer on board.");
        return Reply.Outcome(done, message);
    }

    internal sealed record BoardCommand(bool OnBoard);

    internal sealed record HailCommand(int Destination, int People = 1, bool Wheelchair = false);

    internal sealed record RedirectCommand(string Ride, int Destination);
}
