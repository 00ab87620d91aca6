using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Tests.Faults;

/// <summary>The faults of one seed. Each seed has only some kinds, so that none always hides another.</summary>
internal sealed class Storm
{
    private const double MeanGapS = 6;

    private readonly FaultFleet fleet;
    private readonly Account account;
    private readonly Action<FaultHost> start;
    private readonly Random random;
    private readonly Func<FaultHost, string?>[] kinds;
    private readonly PriorityQueue<Action, double> mends = new();
    private readonly Dictionary<Type, (FaultHost From, FleetMessage Message)> overheard = [];
    private bool hadNight;

    public Storm(FaultFleet fleet, Account account, Action<FaultHost> start)
    {
        (this.fleet, this.account, this.start, random) = (fleet, account, start, fleet.Random);
        Func<FaultHost, string?>[] all =
            [Weather, Partition, Crash, Crash, FullDisk, Damage, Skew, WrongClock, Night, Closure, Absurdity];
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

    /// <summary>Mends everything. Clocks stay a few seconds apart, and links stay closed.</summary>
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
            account.Forgot(host);
        }

        return detail;
    }

    private string Skew(FaultHost host)
    {
        host.SkewS = random.Next(-8, 9) * FaultFleet.StepS;
        return $"{host.Name} to {host.SkewS} s";
    }

    /// <summary>A clock far ahead sums its minutes early, and those not yet shared then wait for their hour.</summary>
    private string? WrongClock(FaultHost host)
    {
        if (random.Next(3) > 0)
        {
            return null;
        }

        host.ErrorS = Pick([-FaultFleet.EpochS, 365 * 86400]);
        if (host.ErrorS > 0)
        {
            account.Forgot(host);
        }
        else
        {
            account.ClockSetFarBack(host);
        }

        return $"{host.Name} by {host.ErrorS} s {Later(30, () => host.ErrorS = 0)}";
    }

    private string? Night(FaultHost _)
    {
        if (hadNight)
        {
            return null;
        }

        hadNight = true;
        fleet.Hosts.ForEach(host => Crash(host));
        account.Night();
        var hours = Pick([2, 3, 26]);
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
