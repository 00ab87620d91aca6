using System.Xml.Linq;
using RideHailing.Core.Campus;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;
using static RideHailing.Benchmarks.Sumo.SumoFiles;

namespace RideHailing.Benchmarks.Sumo;

/// <summary>
/// A scenario's streets, calls and shuttles in SUMO, made as like the paper's physics as SUMO allows: no signals, no
/// right of way, and a tiny taxi that stops and starts at once. The nights are cut to half an hour.
/// </summary>
internal sealed class TaxiWorld
{
    private const double NightS = 1800;

    // SUMO stops on edges, so each stop is a short loop at its node, which a taxi may enter and leave by any street.
    private const double BayM = 2;
    private const double BayMps = 20;

    private readonly Bench bench;
    private readonly Scenario scenario;
    private readonly Population population;
    private readonly string network;
    private readonly string routes;

    public TaxiWorld(Bench bench, Scenario scenario, string name)
    {
        this.bench = bench;
        this.scenario = scenario;
        population = new Population(scenario, new Seed(1, 0));
        network = WriteNetwork(name);
        routes = bench.Write($"{name}.rou.xml", new XElement("routes", Taxis(), population.Customers.Select(Caller)));
    }

    public int Calls => population.Customers.Count;

    public double EndS => population.Open.TotalS + (NightS * population.Open.Spans.Count);

    /// <summary>Writes a configuration for one of SUMO's dispatch algorithms, and returns its path.</summary>
    public string Configure(string algorithm, string? parameters = null)
    {
        (string Name, object? Value)[] options =
        [
            ("net-file", network), ("route-files", routes), ("end", EndS), ("xml-validation", "never"),
            ("no-step-log", true), ("no-warnings", true), ("collision.action", "none"), ("time-to-teleport", -1),
            ("routing-algorithm", "astar"), ("tripinfo-output", bench.PathOf("trips.xml")),
            ("device.taxi.dispatch-algorithm", algorithm), ("device.taxi.dispatch-algorithm.params", parameters),
            ("device.taxi.dispatch-period", 1),
        ];
        var given = options.Where(option => option.Value is not null);
        return bench.Write(
            "taxi.sumocfg",
            new XElement("configuration", given.Select(option => Element(option.Name, ("value", option.Value!)))));
    }

    /// <summary>The rides that were finished in SUMO's latest run.</summary>
    public List<CarriedRide> Rides() =>
    [
        .. from person in XDocument.Load(bench.PathOf("trips.xml")).Descendants("personinfo")
           let caller = population.Customers[(int)person.Attribute("id")!]
           from ride in person.Elements("ride")
           where (double)ride.Attribute("depart")! >= 0 && (double)ride.Attribute("arrival")! >= 0
           select new CarriedRide(
               caller.Origin,
               caller.Destination,
               WaitS: (double)ride.Attribute("depart")! - (double)person.Attribute("depart")!,
               RideS: (double)ride.Attribute("arrival")! - (double)ride.Attribute("depart")!),
    ];

    private static string Bay(NodeId stop) => $"bay{stop.Index}";

    private static string Exit(NodeId stop) => $"exit{stop.Index}";

    private string WriteNetwork(string name)
    {
        var campus = scenario.Campus;
        var router = Router.ForShuttles(campus);
        var links = campus.Links.Where(router.Allows).ToList();
        var stops = population.Customers.SelectMany(one => (NodeId[])[one.Origin, one.Destination])
            .Concat(population.Depots).Distinct().ToList();
        IEnumerable<Link> Open(ReadOnlySpan<Link> some) => some.ToArray().Where(router.Allows);
        XElement Piece(string id, string from, string to) =>
            Element("edge", ("id", id), ("from", from), ("to", to), ("speed", BayMps), ("length", BayM));
        var nodes = Junctions(campus)
            .Concat(stops.Select(stop => Node(Bay(stop), campus[stop].Position + new Point(3, 3)))).ToList();
        nodes.ForEach(node => node.SetAttributeValue("type", "unregulated"));
        var edges = links.Select(link => Edge(link, ("length", link.LengthM)))
            .Concat(stops.Select(stop => Piece(Bay(stop), $"n{stop.Index}", Bay(stop))))
            .Concat(stops.Select(stop => Piece(Exit(stop), Bay(stop), $"n{stop.Index}")));
        var turns = links.SelectMany(link => Open(campus.Outgoing(link.To))
                .Where(next => double.IsFinite(router.CostOf(new Turn(link, next))))
                .Select(next => Turn(link.Id.Index, next.Id.Index)))
            .Concat(stops.SelectMany(stop => (XElement[])
            [
                .. Open(campus.Incoming(stop)).Select(link => Turn(link.Id.Index, Bay(stop))),
                Turn(Bay(stop), Exit(stop)),
                Turn(Exit(stop), Bay(stop)),
                .. Open(campus.Outgoing(stop)).Select(link => Turn(Exit(stop), link.Id.Index)),
            ]));
        return Network(bench, name, nodes, edges, turns, "--no-internal-links");
    }

    private IEnumerable<XElement> Taxis()
    {
        var shuttle = scenario.Settings.Fleet.Shuttle;
        var type = Element(
            "vType",
            ("id", "shuttle"),
            ("vClass", "taxi"),
            ("personCapacity", shuttle.Seats),
            ("boardingDuration", 0),
            ("length", 0.1),
            ("minGap", 0),
            ("accel", 100),
            ("decel", 100),
            ("emergencyDecel", 100),
            ("sigma", 0),
            ("speedDev", 0));
        type.Add(
            Element("param", ("key", "has.taxi.device"), ("value", true)),
            Element("param", ("key", "device.taxi.pickUpDuration"), ("value", shuttle.Boarding.Seconds)),
            Element("param", ("key", "device.taxi.dropOffDuration"), ("value", shuttle.Alighting.Seconds)));
        yield return type;
        foreach (var (number, depot) in population.Depots.Index())
        {
            var taxi = Element("vehicle", ("id", $"v{number}"), ("type", "shuttle"), ("depart", 0), ("line", "taxi"));

            // Without a stop of its own, SUMO gives it one with a label on which drtOnline.py fails.
            taxi.Add(
                Element("route", ("edges", Bay(depot))),
                Element("stop", ("lane", $"{Bay(depot)}_0"), ("triggered", "person"), ("parking", true)));
            yield return taxi;
        }
    }

    private XElement Caller(Person customer, int number)
    {
        var sinceStartS = population.Open.Spans.Where(day => day.From <= customer.HailS)
            .Sum(day => Math.Min(customer.HailS - day.From, day.To - day.From + NightS));
        var person = Element("person", ("id", number), ("depart", Math.Ceiling(sinceStartS)), ("departPos", BayM / 2));
        person.Add(Element(
            "ride",
            ("from", Bay(customer.Origin)),
            ("to", Bay(customer.Destination)),
            ("arrivalPos", BayM / 2),
            ("lines", "taxi")));
        return person;
    }
}
