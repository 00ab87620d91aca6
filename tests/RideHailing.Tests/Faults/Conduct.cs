using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;

namespace RideHailing.Tests.Faults;

/// <summary>
/// Watches one shuttle from outside: it keeps its rider, moves only if it may and obeys sound orders.
/// </summary>
internal sealed class Conduct(FaultFleet fleet, FaultHost host, Account account)
{
    private NodeId? rider;
    private double riderChangedS;
    private uint greatestTerm;
    private bool needsAPerson;

    public bool HasRider => rider is not null;

    public int Delivered { get; private set; }

    public int Resumed { get; private set; }

    public int Visits { get; private set; }

    public int OrdersRefused { get; private set; }

    public void Hail(NodeId destination)
    {
        if (host.Agent!.Hail(destination, new RosTime(host.ClockS)) == HailAnswer.Accepted)
        {
            BrokenPromiseException.Unless(rider is null, $"{host.Name} took a second rider.");
            (rider, riderChangedS) = (destination, fleet.NowS);
            account.Carried(host, destination);
        }
    }

    /// <summary>Where the latest hail or arrival may not have reached the disk, the shuttle's word is taken.</summary>
    public void Restarted()
    {
        greatestTerm = 0;
        if (riderChangedS > account.StoredUntilS(host))
        {
            (rider, riderChangedS) = (host.Agent!.Duty.Itinerary.NextOff?.To, fleet.NowS);
        }

        Resumed += HasRider ? 1 : 0;
        needsAPerson = host.Disk.Wiped || (HasRider && fleet.NowS - riderChangedS > 3600);
    }

    /// <summary>A person looks at a shuttle that asks for one, and puts it in service.</summary>
    public void Visit()
    {
        if (host.Agent!.Duty.Doubt != Doubt.None)
        {
            host.Agent.SetInService(true, new RosTime(host.ClockS));
            needsAPerson = host.Disk.Wiped = false;
            Visits++;
        }
    }

    public void Deliver(FleetMessage message)
    {
        var agent = host.Agent!;
        var before = (agent.Drive, agent.Status);
        host.Receive(message);
        var term = message switch
        {
            ShuttleStatus status => status.Authority.Term,
            Heartbeat { Closures.Revision: < uint.MaxValue } heartbeat => heartbeat.Authority.Term,
            GoalOrder each => each.Authority.Term,
            _ => 0u,
        };

        // An order that seems years late comes from a wrong clock, and may be fresh.
        if (message is GoalOrder order
            && (term < greatestTerm || host.ClockS - order.ExpiresAt.Seconds is > 0 and < 100))
        {
            OrdersRefused++;
            BrokenPromiseException.Unless(
                before == (agent.Drive, agent.Status), $"{host.Name} obeyed an old coordinator or an expired goal.");
        }

        greatestTerm = term == uint.MaxValue ? greatestTerm : Math.Max(greatestTerm, term);
    }

    public void Check()
    {
        var agent = host.Agent!;
        BrokenPromiseException.Unless(!needsAPerson || agent.Drive is null, $"{host.Name} moved without leave.");
        if (rider is { } end && agent.Status.Activity == Activity.Alighting
            && host.Vehicle!.Pose.Position.DistanceTo(fleet.Campus[end].Position) <= 5)
        {
            (rider, riderChangedS) = (null, fleet.NowS);
            Delivered++;
        }

        if (agent.Duty.Itinerary.NextOff?.To != rider
            || (HasRider && agent.Drive is { } drive && (drive.Kind != GoalKind.Ride || drive.Links[^1].To != rider)))
        {
            throw new BrokenPromiseException(
                $"{host.Name} is {agent.Status.Activity} to {agent.Duty.Itinerary.NextOff?.To}, "
                + $"and its rider wants {rider}.");
        }
    }
}
