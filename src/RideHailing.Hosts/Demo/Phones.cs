using RideHailing.Core.Campus;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Node;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Demo;

/// <summary>The customers who call. Each asks the coordinator once, and walks if the answer is no.</summary>
internal sealed class Phones(RosNode node, CampusGraph campus, Crowd crowd)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly ServiceClient<CallRideRequest, CallRideResponse> desk =
        node.Connect<CallRideRequest, CallRideResponse>($"/{CoordinatorNode.DefaultName}/call_ride");

    private readonly HashSet<int> called = [];
    private readonly HashSet<ulong> tickets = [];

    public bool IsConnected => desk.Matched > 0;

    /// <summary>Those who have been picked up.</summary>
    public int Served { get; private set; }

    public void Call(Crowd.Presence customer)
    {
        if (!called.Add(customer.Number))
        {
            return;
        }

        var (from, to) = (campus[customer.Person.Origin].MapId, campus[customer.Person.Destination].MapId);
        desk.Call(new CallRideRequest($"{from}", $"{to}", People: 1, Wheelchair: false), Patience, answer =>
        {
            if (answer is { Success: true })
            {
                tickets.Add(CallCounter.HashOf(answer.Ticket));
                crowd.Remove(customer.Number);
            }
        });
    }

    /// <summary>A visitor who calls from the rider's page is no customer of the scenario, and is not counted.</summary>
    public void SeeOnBoard(Ride ride) => Served += ride.Call is { } call && tickets.Remove(call.Ticket) ? 1 : 0;
}
