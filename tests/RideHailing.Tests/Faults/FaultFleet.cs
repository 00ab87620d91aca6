using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Faults;

/// <summary>A whole fleet in one thread, on simulated time, network and disks. The seed decides everything.</summary>
internal sealed class FaultFleet
{
    public const double StepS = 0.5;

    /// <summary>Midnight at the start of 2024.</summary>
    public const double EpochS = 1_704_067_200;

    public FaultFleet(int seed, int shuttles, int coordinators, CampusGraph? campus = null)
    {
        Random = new Random(seed);
        Campus = campus ?? SmallCampus;
        Network = new FaultNetwork(Campus, Random);
        PointVehicle Park() => new(new Pose(Campus.Nodes[Random.Next(Campus.Nodes.Count)].Position, 0));
        Shuttles = [.. Enumerable.Range(0, shuttles).Select(i => new FaultHost(this, $"shuttle{i}", Park()))];
        Coordinators = [.. Enumerable.Range(0, coordinators).Select(i => new FaultHost(this, $"coordinator{i}", null))];
        Hosts = [.. Shuttles, .. Coordinators];
        Deliver = (host, message, _) => host.Receive(message);
    }

    /// <summary>Two blocks of a grid.</summary>
    public static CampusGraph SmallCampus { get; } = Grid(columns: 3, rows: 2);

    public Random Random { get; }

    public CampusGraph Campus { get; }

    public FleetSettings Settings { get; set; } = new();

    public FaultNetwork Network { get; }

    public List<FaultHost> Shuttles { get; }

    public List<FaultHost> Coordinators { get; }

    public List<FaultHost> Hosts { get; }

    /// <summary>The true time.</summary>
    public double NowS { get; set; } = EpochS;

    /// <summary>Hands a message to a host that is up, with its delay. A test may watch it do so.</summary>
    public Action<FaultHost, FleetMessage, double> Deliver { get; set; }

    public bool LedgersAgree =>
        Hosts.Where(host => host.IsUp).DistinctBy(host => host.Fleet.Ledger.Digest).Count() == 1;

    /// <summary>Two-way streets 50 m apart. Ids differ from indices, so that a mix-up shows.</summary>
    public static CampusGraph Grid(int columns, int rows)
    {
        var nodes = Enumerable.Range(0, columns * rows)
            .Select(i => new Node(10 * (i + 1), new Point(50 * (i % columns), 50 * (i / columns)))).ToList();
        return new CampusGraph(nodes, nodes.SelectMany(from => nodes
            .Where(to => from.Position.DistanceTo(to.Position) == 50)
            .Select(to => new LinkSpec(from.MapId, to.MapId))));
    }

    public FaultFleet Started()
    {
        Hosts.ForEach(host => host.Start());
        return this;
    }

    public void Step()
    {
        NowS += StepS;
        while (Network.TryDeliver(NowS, out var arrival))
        {
            if (arrival.To.IsUp)
            {
                Deliver(arrival.To, arrival.Message, NowS - arrival.SentS);
            }
        }

        foreach (var host in Hosts)
        {
            for (var outbox = host.IsUp ? host.Step() : null; outbox?.Count > 0;)
            {
                Network.Send(host, outbox.Dequeue(), Hosts, NowS);
            }
        }
    }

    public void Run(double seconds, Action? each = null) => RunUntil(() => false, seconds, each);

    /// <summary>Returns how long the condition took to hold, or null if it did not in time.</summary>
    public double? RunUntil(Func<bool> condition, double limitS, Action? each = null)
    {
        var startS = NowS;
        while (!condition())
        {
            if (NowS - startS >= limitS)
            {
                return null;
            }

            Step();
            each?.Invoke();
        }

        return NowS - startS;
    }
}
