using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Planning;
using RideHailing.Core.Service;
using RideHailing.Nodes.Storage;

namespace RideHailing.Tests.Faults;

/// <summary>One seed: a fleet works through a storm of faults, and must then keep each promise in the calm.</summary>
internal sealed class FaultRun
{
    private const double StormS = 150;
    private const double PatienceS = 240;
    private const double RidesS = 900;

    // A person looks in on each shuttle twice a minute.
    private const int StepsBetweenVisits = 60;

    // Few enough that shuttles often watch the same one.
    private const int WatchedLinks = 4;

    private readonly Account account;
    private readonly Dictionary<FaultHost, Conduct> conduct;
    private readonly Dictionary<FaultHost, int> watching = [];
    private readonly Storm storm;
    private bool busy = true;
    private int steps;

    public FaultRun(int seed)
    {
        Fleet = new FaultFleet(seed, shuttles: 2 + (seed % 3), coordinators: 2);
        var names = PlannerCatalog.BuiltIn.Names.ToArray();
        Fleet.Settings = new()
        {
            Planner = new() { Name = names[Fleet.Random.Next(names.Length)] },
            Shuttle = new() { Seats = Fleet.Random.Next(1, 4) },
            Rides = new() { NoShow = Duration.FromSeconds(15) },
        };

        // An hour, and often a day, ends during the storm.
        Fleet.NowS += (3600 * Fleet.Random.Next(21, 25)) - Fleet.Random.Next((int)StormS);
        account = new Account(Fleet);
        conduct = Fleet.Shuttles.ToDictionary(host => host, host => new Conduct(Fleet, host, account));
        storm = new Storm(Fleet, account, Start, conduct);
        Phones = new PhoneRiders(Fleet, conduct);
        Fleet.Deliver = Deliver;
    }

    public FaultFleet Fleet { get; }

    /// <summary>What each host makes of its store.</summary>
    public Func<StoredState, StoredState> Load
    {
        init => Fleet.Hosts.ForEach(host => host.Load = value);
    }

    public IReadOnlyList<(double TimeS, string Kind, string Detail)> Events => storm.Events;

    public PhoneRiders Phones { get; }

    public IEnumerable<Conduct> Shuttles => conduct.Values;

    private FaultHost? Leader => Fleet.Coordinators.FindAll(host => host.Leading) is [var only] ? only : null;

    /// <exception cref="BrokenPromiseException">The fleet broke a promise.</exception>
    public void Run()
    {
        Fleet.Hosts.ForEach(Start);
        for (var i = 0; i < StormS / FaultFleet.StepS; i++)
        {
            storm.Step();
            Fleet.Step();
            Live();
        }

        storm.End();
        busy = false;
        Within(RidesS, "Every rider arrives", () => !Shuttles.Any(shuttle => shuttle.HasWork));
        Within(RidesS, "Every caller is told how their ride ended", () => Phones.AllKnowTheEnd);
        Within(PatienceS, "One coordinator leads, and each shuttle has one goal", IsSettled);
        CheckFailover();

        // A shuttle with a pose goes on watching kerbs, so there would always be news on its way.
        Fleet.Shuttles.ForEach(host => host.Sensing = false);
        Fleet.Run(3, Live);
        Within(PatienceS, "All nodes agree", () => Fleet.LedgersAgree);
        BrokenPromiseException.Unless(
            Fleet.Hosts.TrueForAll(account.HasTheTrueDate), "A minority of wrong clocks has set the date.");
        CheckBeliefs();
        CheckTheRideLog();
    }

    private void Start(FaultHost host)
    {
        conduct.GetValueOrDefault(host)?.Restarting();
        host.Start();
    }

    private void Deliver(FaultHost host, FleetMessage message, double delayS)
    {
        if (conduct.TryGetValue(host, out var watcher))
        {
            watcher.Deliver(message, delayS);
        }
        else
        {
            host.Receive(message);
        }
    }

    private void Within(double limitS, string promise, Func<bool> kept) => BrokenPromiseException.Unless(
        Fleet.RunUntil(kept, limitS, Live) is not null, $"Not within {limitS} s: {promise}.");

    /// <summary>What the campus does each step, and what must hold at every step.</summary>
    private void Live()
    {
        var random = Fleet.Random;
        foreach (var host in Fleet.Shuttles)
        {
            account.NoteDisk(host);
            if (!host.IsUp)
            {
                continue;
            }

            conduct[host].Check();
            if (steps % StepsBetweenVisits == 0)
            {
                conduct[host].Visit();
            }

            if (!busy)
            {
                conduct[host].Ask(inService: true, held: false);
            }

            if (busy)
            {
                watching[host] = random.Next(20) == 0 ? random.Next(WatchedLinks) : watching.GetValueOrDefault(host);
                account.Show(host, watching[host]);
                if (random.Next(80) == 0)
                {
                    conduct[host].Hail(new NodeId(random.Next(Fleet.Campus.Nodes.Count)));
                }
            }
        }

        if (busy && random.Next(30) == 0)
        {
            Phones.Call();
        }

        Phones.Step();
        Fleet.Hosts.FindAll(host => host.IsUp).ForEach(account.File);
        if (Fleet.Hosts[steps++ / 4 % Fleet.Hosts.Count] is { IsUp: true } audited && steps % 4 == 0)
        {
            account.CheckNothingIsCountedTwice(audited);
        }
    }

    private bool IsSettled() => IsSettled(mayBeBusy: false);

    private bool IsSettled(bool mayBeBusy) => Leader is { Fleet: var leader } && Fleet.Shuttles.TrueForAll(host =>
        host.Agent!.Status is { Goal: not null, SelfDispatching: false } status
        && (status.Free || (mayBeBusy && !host.Agent.Duty.Itinerary.IsEmpty))
        && status.Authority == leader.Authority
        && host.Fleet.Closures.Links.SequenceEqual(leader.Closures.Links)
        && leader.Roster.Entries.Any(entry => entry.Status.Sender == status.Sender
            && !leader.Roster.IsStale(entry, Leader.Now)
            && !leader.Roster.HasNamesake(entry, Leader.Now)));

    private void CheckFailover()
    {
        // A heartbeat from the storm that is still on its way would rightly put off a takeover.
        Within(PatienceS, "The storm's last message arrives", () => Fleet.Network.Stragglers(Fleet.NowS) == 0);
        Within(PatienceS, "One coordinator leads", () => Leader?.Fleet.Authority is { } claim
            && Fleet.Hosts.TrueForAll(host => host.Fleet.Authority == claim));
        var first = Leader!;
        storm.Kill(first);
        Within(5, "The standby takes over", () => Leader is not null);

        var second = Leader!;
        storm.Kill(second);
        Within(30, "Shuttles plan for themselves", () => Fleet.Shuttles.TrueForAll(
            host => host.Agent!.Status is { SelfDispatching: true, Goal: not null }));

        second.Disk.Wipe();
        Start(first);
        Start(second);

        // A call from the storm's last moment may be under way only now.
        Within(30, "The coordinators return", () => IsSettled(mayBeBusy: true));
        Fleet.Run(5, Live);
    }

    /// <summary>Only a shuttle that lost what it had neither stored nor told may be short of a ride.</summary>
    private void CheckTheRideLog()
    {
        // What a shuttle wrote alone under a clock that was days ahead waits for its day, and is warned of.
        var today = Math.Floor(Fleet.NowS / LocalClock.DayS);
        Within(PatienceS, "All ride logs agree", () => Fleet.Hosts.DistinctBy(host => host.Fleet.Journal.Days
            .Where(day => day.Key <= today).Aggregate(0UL, (sum, day) => sum + day.Value.Digest)).Count() == 1);
        var logged = LoggedRide.Of(Fleet.Hosts[0].Fleet.Journal.Entries).Where(ride => ride.Last.PickedUp)
            .Select(ride => ride.Last.Ride).ToList();
        BrokenPromiseException.Unless(
            !logged.Except(Shuttles.SelectMany(shuttle => shuttle.Boarded)).Any(),
            "The log has a ride that never was.");
        BrokenPromiseException.Unless(
            conduct.All(each => each.Key.Run > 1 || !each.Value.Boarded.Except(logged).Any()), "The log lacks a ride.");
    }

    private void CheckBeliefs()
    {
        Fleet.Hosts.ForEach(account.CheckNothingIsCountedTwice);
        Fleet.Hosts.ForEach(account.CheckNothingIsLost);
        var beliefs = Fleet.Hosts.ConvertAll(host =>
            host.Fleet.BeliefsAt(new RosTime(Fleet.NowS + 0.25) - host.Fleet.Clock.Offset));
        BrokenPromiseException.Unless(
            beliefs.TrueForAll(each => Fleet.Campus.Links.All(link => each.Link(link.Id) == beliefs[0].Link(link.Id))
                && Fleet.Campus.NodeIds.All(node => each.Fraction(node) == beliefs[0].Fraction(node))),
            "Equal ledgers give different beliefs.");
    }
}
