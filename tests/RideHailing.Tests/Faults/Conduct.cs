using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Faults;

/// <summary>
/// Watches one shuttle from outside: it keeps its riders, moves only if it may, obeys sound orders, and is not left
/// idle while it is sound.
/// </summary>
internal sealed class Conduct
{
    /// <summary>A shuttle gives up on a leader after 16 s, and a storm can bring one leader after another.</summary>
    public const double LongestIdleS = 60;

    private readonly FaultFleet fleet;
    private readonly FaultHost host;
    private readonly Account account;
    private readonly HashSet<RideId> boarded = [];
    private readonly HashSet<RideId> delivered = [];
    private ConductWatch watch = new();
    private List<Ride> riders = [];
    private (double TimeS, double ErrorS) riderChanged;
    private (bool InService, bool Held, double ChangedS) asked = (true, false, 0);
    private uint greatestTerm;
    private bool needsAPerson;
    private bool awaitsStore;
    private double busyS;
    private double storedErrorS;
    private long seen;

    public Conduct(FaultFleet fleet, FaultHost host, Account account)
    {
        (this.fleet, this.host, this.account) = (fleet, host, account);
        host.Resumed += TookUpItsDuty;
    }

    public bool HasWork => riders.Count > 0 || host.Agent?.Duty.Itinerary.IsEmpty == false;

    public IEnumerable<RideId> Boarded => boarded;

    public int Delivered => delivered.Count;

    public int Resumed { get; private set; }

    public int Visits { get; private set; }

    public int OrdersRefused { get; private set; }

    private bool MayMove => !awaitsStore && !needsAPerson && !asked.Held && (asked.InService || HasWork);

    public void Hail(NodeId destination)
    {
        if (host.Agent!.Hail(destination, host.Now) == HailAnswer.Accepted)
        {
            BrokenPromiseException.Unless(asked.InService && !awaitsStore, $"{host.Name} took a rider without leave.");
            Board(host.Agent.Duty.Itinerary.Rides.Last(ride => ride.Call is null));
        }
    }

    /// <summary>The caller for whom it waits gets on.</summary>
    public void Meet(Ride ride)
    {
        var place = fleet.Campus[ride.From!.Value].Position;
        BrokenPromiseException.Unless(
            host.Vehicle!.Pose.Position.DistanceTo(place) <= 15, $"{host.Name} waits for a caller in the wrong place.");
        host.Agent!.Meet(onBoard: true, host.Now);
        Board(ride);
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
        storedErrorS = host.Storing ? host.ErrorS : storedErrorS;
        if (!awaitsStore)
        {
            CheckItKeepsItsRiders(agent);
        }
    }

    private static List<Ride> OnBoard(ShuttleAgent agent) =>
        [.. agent.Duty.Itinerary.Rides.Where(ride => ride.State == RideState.OnBoard)];

    private void Board(Ride ride)
    {
        boarded.Add(ride.Id);
        riders.Add(ride);
        riderChanged = (fleet.NowS, host.ErrorS);
        account.Carried(host, ride.To);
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
            (riders, riderChanged) = (OnBoard(host.Agent), (fleet.NowS, host.ErrorS));
        }

        if (asked.ChangedS > account.StoredUntilS(host) || host.Disk.Wiped)
        {
            asked = (duty.InService, duty.Held, fleet.NowS);
        }

        // A clock that has gone wrong by just the length of the night hides it, whenever the ride was stored.
        var seemsS = fleet.NowS - riderChanged.TimeS + host.ErrorS - Math.Max(riderChanged.ErrorS, storedErrorS);
        Resumed += riders.Count;
        needsAPerson = host.Disk.Wiped
            || (riders.Count > 0 && fleet.NowS - riderChanged.TimeS > 3600 && seemsS > 3600);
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
        var works = agent.Drive is not null || agent.Status.Activity is Activity.Waiting or Activity.Boarding
            or Activity.Alighting;
        busyS = sound && !works ? busyS : fleet.NowS;
        BrokenPromiseException.Unless(fleet.NowS - busyS <= LongestIdleS, $"{host.Name} is sound, and was left idle.");
    }

    /// <summary>Only a restart that lost a pick-up or a drop-off may put one right from the fleet's word.</summary>
    private void CheckItKeepsItsRiders(ShuttleAgent agent)
    {
        var said = OnBoard(agent);
        foreach (var ride in riders.Where(ride => !said.Exists(each => each.Id == ride.Id)))
        {
            var isThere = host.Vehicle!.Pose.Position.DistanceTo(fleet.Campus[ride.To].Position) <= 5;
            BrokenPromiseException.Unless(isThere || delivered.Contains(ride.Id), $"{host.Name} lost a rider.");
            delivered.Add(ride.Id);
        }

        BrokenPromiseException.Unless(
            said.TrueForAll(ride => boarded.Contains(ride.Id)), $"{host.Name} has a rider who never got on.");

        // A store that missed a drop-off brings back a rider who has left. That costs a stop, and fills no seat.
        var people = said.Where(ride => !delivered.Contains(ride.Id)).Sum(ride => ride.Party.People);
        BrokenPromiseException.Unless(people <= fleet.Settings.Shuttle.Seats, $"{host.Name} has too many on board.");
        BrokenPromiseException.Unless(
            agent.Duty.Itinerary.Stops is not [var next, ..] || agent.Drive is not { } drive
            || (drive.Kind == GoalKind.Ride && drive.Links[^1].To == next.Node),
            $"{host.Name} is not driving to its next stop.");
        riderChanged = said.Count == riders.Count ? riderChanged : (fleet.NowS, host.ErrorS);
        riders = said;
    }
}
