using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Faults;

/// <summary>The faults of one seed. Each seed has only some kinds, so that none always hides another.</summary>
internal sealed class Storm
{
    /// <summary>A vehicle that is put down this near a road must find its way on to it.</summary>
    public const double NearRoadM = 25;

    private const double MeanGapS = 4;

    private readonly FaultFleet fleet;
    private readonly Account account;
    private readonly Action<FaultHost> start;
    private readonly Dictionary<FaultHost, Conduct> conduct;
    private readonly Dictionary<FaultHost, double> lastingErrorsS = [];
    private readonly Random random;
    private readonly Func<FaultHost, string?>[] kinds;
    private readonly PriorityQueue<Action, double> mends = new();
    private readonly Dictionary<Type, (FaultHost From, FleetMessage Message)> overheard = [];
    private bool hadNight;

    public Storm(FaultFleet fleet, Account account, Action<FaultHost> start, Dictionary<FaultHost, Conduct> conduct)
    {
        this.conduct = conduct;
        (this.fleet, this.account, this.start, random) = (fleet, account, start, fleet.Random);
        Func<FaultHost, string?>[] all =
        [
            Weather, Partition, Crash, Crash, FullDisk, Damage, LockedStore, ReadOnlyStore, Skew, WrongClock, Night,
            Closure, Absurdity, Restraint, OffRoad, Namesake, MuteLeader,
        ];
        kinds = [Weather, .. all.Where(_ => random.NextDouble() < 0.6)];
        fleet.Network.Sent += (from, message, _) => overheard[message.GetType()] = (from, message);
    }

    /// <summary>What was done, in order.</summary>
    public List<(double TimeS, string Kind, string Detail)> Events { get; } = [];

    public void Step()
    {
        while (mends.TryPeek(out _, out var dueS) && dueS <= fleet.NowS)
        {
            mends.Dequeue()();
        }

        if (random.NextDouble() < FaultFleet.StepS / MeanGapS && Pick(kinds) is var kind
            && kind(Pick(fleet.Hosts)) is { } detail)
        {
            Events.Add((fleet.NowS, kind.Method.Name, detail));
        }
    }

    /// <summary>Mends everything but closed links, and a minority of wrong clocks.</summary>
    public void End()
    {
        while (mends.Count > 0)
        {
            mends.Dequeue()();
        }

        fleet.Network.Heal();
    }

    public void Kill(FaultHost host)
    {
        account.Crashed(host);
        host.Kill();
    }

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private string Later(double mostS, Action mend)
    {
        var afterS = mostS * random.NextDouble();
        mends.Enqueue(mend, fleet.NowS + afterS);
        return $"for {afterS:F1} s";
    }

    private string Weather(FaultHost _)
    {
        var network = fleet.Network;
        network.LossShare = Pick([0, 0.05, 0.2, 0.6]);
        network.RepeatShare = Pick([0, 0.1, 0.5]);
        network.LongestDelayS = Pick([0.0, 2, 8, 40]);
        return $"loss {network.LossShare}, repeats {network.RepeatShare}, delays to {network.LongestDelayS} s";
    }

    private string Partition(FaultHost host)
    {
        var side = fleet.Hosts.FindAll(each => each == host || random.Next(3) == 0);
        var oneWay = random.Next(3) == 0;
        var cuts = side.SelectMany(from => fleet.Hosts.Except(side)
            .SelectMany(to => new[] { (from, to), (to, from) }.Take(oneWay ? 1 : 2))).ToList();
        fleet.Network.Cuts.UnionWith(cuts);
        return $"{string.Join(' ', side.Select(each => each.Name))} {(oneWay ? "unheard" : "cut off")} "
            + Later(90, () => fleet.Network.Cuts.ExceptWith(cuts));
    }

    private string? Crash(FaultHost host)
    {
        if (!host.IsUp)
        {
            return null;
        }

        Kill(host);
        return $"{host.Name} {Later(Pick([1, 10, 60]), () => start(host))}";
    }

    private string FullDisk(FaultHost host)
    {
        host.Disk.Full = true;
        return $"{host.Name} {Later(40, () => host.Disk.Full = false)}";
    }

    private string? Damage(FaultHost host)
    {
        var detail = random.Next(3) == 0 ? Crash(host) : null;
        if (detail is not null)
        {
            host.Disk.Wipe();
            host.LastLossS = fleet.NowS;
            account.Forgot(host);
        }

        return detail;
    }

    private string Skew(FaultHost host)
    {
        host.SkewS = random.Next(-8, 9) * FaultFleet.StepS;
        return $"{host.Name} to {host.SkewS} s";
    }

    /// <summary>From seconds to decades, either way. Fewer than half of the clocks stay wrong for good.</summary>
    private string WrongClock(FaultHost host)
    {
        host.ErrorS = random.Next(8) == 0
            ? -FaultFleet.EpochS
            : Pick([-1, 1]) * Math.Round(Math.Pow(10, 1.2 + (6.5 * Math.Pow(random.NextDouble(), 2))));
        if (random.Next(2) == 0 && 2 * (lastingErrorsS.Count + 1) < fleet.Hosts.Count)
        {
            lastingErrorsS[host] = host.ErrorS;
            return $"{host.Name} by {host.ErrorS} s for good";
        }

        return $"{host.Name} by {host.ErrorS} s "
            + Later(120, () => host.ErrorS = lastingErrorsS.GetValueOrDefault(host));
    }

    private string? LockedStore(FaultHost host)
    {
        if (Crash(host) is not { } crash)
        {
            return null;
        }

        host.Disk.Locked = true;
        return $"{crash}, locked {Later(60, () => host.Disk.Locked = false)}";
    }

    private string? ReadOnlyStore(FaultHost host) =>
        Crash(host) is { } crash ? $"{crash}, read-only: {FullDisk(host)}" : null;

    private string? Restraint(FaultHost host)
    {
        if (!conduct.TryGetValue(host, out var shuttle))
        {
            return null;
        }

        var (inService, held) = Pick([(false, false), (true, true), (false, true)]);
        shuttle.Ask(inService, held);
        return $"{host.Name} in service {inService}, held {held} {Later(90, () => shuttle.Ask(true, false))}";
    }

    /// <summary>It is moved while it is off. From too far to find the road, it is brought back.</summary>
    private string? OffRoad(FaultHost host)
    {
        if (host.Vehicle is null || host.Namesake is not null || Crash(host) is not { } crash)
        {
            return null;
        }

        var awayM = 10 + random.Next(60);
        var place = new Point(random.Next(101), Pick([-awayM, 50 + awayM]));
        var towed = host.Vehicle = new PointVehicle(new Pose(place, Math.Tau * random.NextDouble()));
        return $"{crash}, to {place} " + Later(90, () => host.Vehicle =
            host.Vehicle == towed && towed.Pose.Position == place && awayM >= NearRoadM
                ? new PointVehicle(new Pose(new Point(place.X, 0), 0))
                : host.Vehicle);
    }

    /// <summary>The other vehicle stands at a node, where a ride might end.</summary>
    private string? Namesake(FaultHost host)
    {
        var place = Pick(fleet.Campus.Nodes).Position;
        if (!(host.Vehicle?.Pose.Position.DistanceTo(place) > 30))
        {
            return null;
        }

        host.Namesake = new Pose(place, 0);
        return $"of {host.Name} at {place} {Later(40, () => host.Namesake = null)}";
    }

    private string? MuteLeader(FaultHost _) =>
        fleet.Coordinators.Find(host => host.Leading) is { } leader && fleet.Network.Mute.Add(leader)
            ? $"{leader.Name} {Later(140, () => fleet.Network.Mute.Remove(leader))}"
            : null;

    private string? Night(FaultHost _)
    {
        if (hadNight)
        {
            return null;
        }

        hadNight = true;
        fleet.Hosts.ForEach(host => Crash(host));
        account.Night();
        var hours = Pick([2, 3, 26, 72]);
        fleet.NowS += hours * 3600;
        return $"of {hours} h";
    }

    /// <summary>With either of these links closed, or both, every node can still be reached.</summary>
    private string? Closure(FaultHost _)
    {
        if (fleet.Coordinators.Find(host => host.Leading) is not { } leader)
        {
            return null;
        }

        var (from, to) = Pick([(1, 4), (4, 1)]);
        var closed = random.Next(3) > 0;
        leader.SetClosed(fleet.Campus.FindLink(new NodeId(from), new NodeId(to))!.Id, closed);
        return $"{from} to {to} {(closed ? "closed" : "opened")} by {leader.Name}";
    }

    private string? Absurdity(FaultHost _)
    {
        if (!overheard.TryGetValue(Pick([typeof(Heartbeat), typeof(ShuttleStatus), typeof(GoalOrder)]), out var real))
        {
            return null;
        }

        FleetMessage absurd = (real.Message, random.Next(2)) switch
        {
            (Heartbeat beat, 0) => beat with { Authority = beat.Authority with { Term = uint.MaxValue } },
            (Heartbeat beat, _) =>
                beat with { Closures = new Closures(uint.MaxValue, [.. fleet.Campus.Links.Select(link => link.Id)]) },
            (ShuttleStatus status, _) => status with { Sequence = long.MaxValue },
            _ => (GoalOrder)real.Message with { Number = long.MaxValue },
        };
        fleet.Network.Send(real.From, absurd, fleet.Hosts, fleet.NowS);
        return $"{absurd.GetType().Name} as from {real.From.Name}";
    }
}
