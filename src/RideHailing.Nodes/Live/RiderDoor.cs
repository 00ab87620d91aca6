using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>What people ask of a live shuttle at its door, with answers in words. Use it on its thread.</summary>
/// <param name="node">The shuttle's node.</param>
/// <param name="agent">Its state machine.</param>
/// <param name="act">Acts on what the agent has decided.</param>
internal sealed class RiderDoor(RosNode node, ShuttleAgent agent, Action act)
{
    private RosTime Now => node.Clock.Now;

    /// <param name="destination">The map's id of a node.</param>
    /// <param name="party">Who hails.</param>
    public RequestRideResponse Hail(int destination, Party party)
    {
        var answer = agent.Fleet.Campus.FindNode(destination) is not { } end ? (HailAnswer?)null
            : party.IsPossible ? agent.Hail(end, Now, party)
            : HailAnswer.TooMany;
        act();
        var message = Words(answer, destination);
        if (answer != HailAnswer.Accepted)
        {
            node.Log.WarnSparingly($"hail {answer}", $"Refused a hail. {message}");
        }

        return new(answer == HailAnswer.Accepted, message);
    }

    /// <param name="destination">The map's id of a node.</param>
    /// <param name="ride">A ride that is on board; by default the one that got on last.</param>
    public RequestRideResponse Redirect(int destination, RideId? ride = null)
    {
        var onBoard = agent.Duty.Itinerary.Rides
            .Where(each => each.State == RideState.OnBoard && each.Id == (ride ?? each.Id));
        if (onBoard.MaxBy(each => each.BoardedAt?.Seconds) is not { } chosen)
        {
            return new(false, "No such rider is on board.");
        }

        var answer = agent.Fleet.Campus.FindNode(destination) is { } end ? agent.Redirect(chosen.Id, end, Now) : null;
        act();
        return new(answer == HailAnswer.Accepted, Words(answer, destination));
    }

    /// <summary>Says that the caller for whom the shuttle waits is on board, or is not coming.</summary>
    public SetBoolResponse Meet(bool onBoard)
    {
        var met = agent.Meet(onBoard, Now);
        act();
        return new(met, !met ? "No caller is awaited here." : onBoard ? "The caller is on board." : "Going on.");
    }

    private string Words(HailAnswer? answer, int destination) => answer switch
    {
        HailAnswer.Accepted => $"Taking a rider to node {destination}.",
        HailAnswer.Occupied when agent.Fleet.Settings.Shuttle.Seats == 1 => "A rider is on board already.",
        HailAnswer.Occupied => "There is no room left for that party.",
        HailAnswer.TooMany => "This shuttle cannot carry that party.",
        HailAnswer.Promised => "That would make another rider late, or this ride too long.",
        HailAnswer.LowCharge => "The shuttle has too little charge for that ride.",
        HailAnswer.OutOfService => ServiceWords.Unavailable(agent.Fleet, Now) ?? "The shuttle is out of service.",
        HailAnswer.Unlocated => "The shuttle has no recent pose on the map.",
        HailAnswer.AlreadyThere => $"The shuttle is at node {destination} already.",
        HailAnswer.NoRoute => $"No open route leads to node {destination}.",
        _ => $"The map has no node {destination}.",
    };
}
