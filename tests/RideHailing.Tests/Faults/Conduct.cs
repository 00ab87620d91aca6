using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Faults;

/// <summary>
/// Watches one shuttle from outside: it keeps its rider, moves only if it may, obeys sound orders, and is not left
/// idle while it is sound.
/// </summary>
internal sealed class Conduct
{
    /// <summary>A shuttle gives up on a leader after 16 s, and a storm can bring one leader after another.</summary>
    public const double LongestIdleS = 60;

    private readonly FaultFleet fleet;
    private readonly FaultHost host;
    private readonly Account account;
    private ConductWatch watch = new();
    private NodeId? rider;
    private (double TimeS, double ErrorS) riderChanged;
    private (bool InService, bool Held, double ChangedS) asked = (true, false, 0);
    private uint greatestTerm;
    private bool needsAPerson;
    private bool awaitsStore;
    private double busyS;
    private long seen;

    public Conduct(FaultFleet fleet, FaultHost host, Account account)
    {
        (this.fleet, this.host, this.account) = (fleet, host, account);
        host.Resumed += TookUpItsDuty;
    }

    public bool HasRider => rider is not null;

    public int Delivered { get; private set; }

    public int Resumed { get; private set; }

    public int Visits { get; private set; }

    public int OrdersRefused { get; private set; }

    private bool MayMove => !awaitsStore && !needsAPerson && !asked.Held && (asked.InService || HasRider);

    public void Hail(NodeId destination)
    {
        if (host.Agent!.Hail(destination, host.Now) == HailAnswer.Accepted)
        {
            BrokenPromiseException.Unless(rider is null, $"{host.Name} took a second rider.");
            BrokenPromiseException.Unless(asked.InService && !awaitsStore, $"{host.Name} took a rider without leave.");
            (rider, riderChanged) = (destination, (fleet.NowS, host.ErrorS));
            account.Carried(host, destination);
        }
    }

    /// <summary>A person takes it out of service or holds it, or undoes that.</summary>
    public void Ask(bool inService, bool held)
    {
        if (host.IsUp && host.Agent!.Duty.Doubt == Doubt.None && (inService, held) != (asked.InService, asked.Held))
        {
            asked = (inService, held, fleet.NowS);
            host.Agent.Hold(held, host.Now);
            host.Agent.SetInService(inService, host.Now);
        }
    }

    /// <summary>Call it before the shuttle starts.</summary>
    public void Restarting()
    {
        (greatestTerm, seen, busyS) = (0, 0, fleet.NowS);
        watch = new ConductWatch();
        awaitsStore = true;
    }

    /// <summary>A person looks at a shuttle that asks for one, and puts it in service.</summary>
    public void Visit()
    {
        if (host.Agent!.Duty.Doubt is not (Doubt.None or Doubt.StoreUnread))
        {
            host.Agent.SetInService(true, host.Now);
            needsAPerson = host.Disk.Wiped = false;
            asked = (true, asked.Held, fleet.NowS);
            Visits++;
        }
    }

    public void Deliver(FleetMessage message, double delayS)
    {
        var agent = host.Agent!;
        var before = (agent.Drive, agent.Status);
        host.Receive(message);
        var term = message switch
        {
            ShuttleStatus status when status.Sender.Name != host.Name => status.Authority.Term,
            Heartbeat { Closures.Revision: < uint.MaxValue } heartbeat => heartbeat.Authority.Term,
            GoalOrder each => each.Authority.Term,
            _ => 0u,
        };

        // Its true delay is judged wherever the two nodes have the same date, to within what clocks differ by.
        if (message is GoalOrder order && (term < greatestTerm || IsPlainlyLate(order, delayS)))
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
        BrokenPromiseException.Unless(MayMove || agent.Drive is null, $"{host.Name} moved without leave.");
        CheckItIsPutToWork(agent);
        if (!awaitsStore)
        {
            CheckItKeepsItsRider(agent);
        }
    }

    private bool IsPlainlyLate(GoalOrder order, double delayS)
    {
        var ageS = (host.Fleet.Clock.DateOf(host.Now) - order.ExpiresAt + GoalOrder.Life).Seconds;
        return ageS > GoalOrder.Life.Seconds && Math.Abs(ageS - delayS) <= 10;
    }

    /// <summary>Where the latest change may not have reached the disk, the shuttle's word is taken.</summary>
    private void TookUpItsDuty()
    {
        var duty = host.Agent!.Duty;
        if (riderChanged.TimeS > account.StoredUntilS(host))
        {
            (rider, riderChanged) = (duty.Itinerary.NextOff?.To, (fleet.NowS, host.ErrorS));
        }

        if (asked.ChangedS > account.StoredUntilS(host) || host.Disk.Wiped)
        {
            asked = (duty.InService, duty.Held, fleet.NowS);
        }

        // A clock that has gone wrong by just the length of the night hides it.
        var seemsS = fleet.NowS - riderChanged.TimeS + host.ErrorS - riderChanged.ErrorS;
        Resumed += HasRider ? 1 : 0;
        needsAPerson = host.Disk.Wiped || (HasRider && fleet.NowS - riderChanged.TimeS > 3600 && seemsS > 3600);
        awaitsStore = false;
    }

    private void CheckItIsPutToWork(ShuttleAgent agent)
    {
        if (agent.Status.Sequence != seen)
        {
            seen = agent.Status.Sequence;
            watch.See(agent.Status, host.Now);
            BrokenPromiseException.Unless(
                watch.Check(host.Now).Level != DiagnosticLevel.Error, $"{host.Name} keeps starting and stopping.");
        }

        var place = host.Vehicle!.Pose.Position;
        var sound = MayMove && host is { Sensing: true, Namesake: null } && agent.Duty.Doubt == Doubt.None
            && agent.Fleet.Authority != default && place.Y is > -Storm.NearRoadM and < 50 + Storm.NearRoadM;
        var works = agent.Drive is not null || agent.Status.Activity == Activity.Waiting;
        busyS = sound && !works ? busyS : fleet.NowS;
        BrokenPromiseException.Unless(fleet.NowS - busyS <= LongestIdleS, $"{host.Name} is sound, and was left idle.");
    }

    private void CheckItKeepsItsRider(ShuttleAgent agent)
    {
        if (rider is { } end && agent.Status.Activity == Activity.Alighting
            && host.Vehicle!.Pose.Position.DistanceTo(fleet.Campus[end].Position) <= 5)
        {
            (rider, riderChanged) = (null, (fleet.NowS, host.ErrorS));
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
