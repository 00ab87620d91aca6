using Google.OrTools.LinearSolver;
using RideHailing.Core.Campus;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Experiments;

/// <summary>
/// An upper bound on the customers that any dispatcher could serve, knowing every arrival. Shuttles flow through time
/// from kerb to kerb in a linear program. Each simplification favours the fleet: times are rounded down, a shuttle may
/// be split, a hail is taken from the best place in range, and a customer may be refused.
/// </summary>
internal sealed class ServiceUpperBound
{
    /// <summary>The most customers times kerbs that are solved; the time grows faster than their product.</summary>
    public const int MaxSize = 6000;

    private const double TickS = 5;

    private readonly Scenario scenario;
    private readonly Population population;
    private readonly Router router;
    private readonly Dictionary<NodeId, List<(Link Link, double FromM, double ToM)>> inRange;
    private readonly double arrivalSlackS;

    private ServiceUpperBound(Scenario scenario, Population population, IEnumerable<NodeId> kerbs)
    {
        this.scenario = scenario;
        this.population = population;
        router = Router.ForShuttles(scenario.Campus);
        inRange = kerbs.ToDictionary(kerb => kerb, StretchesInRange);

        // A shuttle counts as at a node when it is this near, which can shorten both ends of a ride.
        var slowestMps = scenario.Campus.Links.Where(link => link.Drivable).Min(link => link.Spec.SpeedMps);
        arrivalSlackS = 2 * scenario.Settings.Fleet.Shuttle.ArrivalRadiusM / slowestMps;
    }

    /// <summary>Null for a run that is larger than <see cref="MaxSize"/>.</summary>
    public static int? Of(Scenario scenario, Population population)
    {
        var kerbs = population.Customers.Select(one => one.Origin).Distinct().ToList();
        var ticks = 1 + (scenario.Settings.MeanPatienceS / TickS);
        return population.Customers.Count * kerbs.Count * Math.Max(1, ticks / 7) > MaxSize
            ? null
            : new ServiceUpperBound(scenario, population, kerbs).Solve();
    }

    private int Solve()
    {
        using var solver = Solver.CreateSolver("GLOP");
        var objective = solver.Objective();
        objective.SetMaximization();

        // One balance for each kerb and tick at which someone could be picked up: what leaves had to arrive.
        var balances = inRange.Keys.ToDictionary(kerb => kerb, kerb => new SortedList<int, Constraint>(
            population.Customers.Where(one => one.Origin == kerb).SelectMany(TicksOf).Distinct()
                .ToDictionary(tick => tick, _ => solver.MakeConstraint(0, double.PositiveInfinity))));
        var ticks = balances.ToDictionary(timeline => timeline.Key, timeline => timeline.Value.Keys.ToArray());
        Variable Flow(Constraint from, NodeId kerb, double arrivalS)
        {
            var flow = solver.MakeNumVar(0, double.PositiveInfinity, "");
            var next = Array.BinarySearch(ticks[kerb], (int)Math.Floor(arrivalS / TickS));
            next = next >= 0 ? next : ~next;
            from.SetCoefficient(flow, -1);
            if (next < balances[kerb].Count && balances[kerb].Values[next] is var to)
            {
                to.SetCoefficient(flow, to.GetCoefficient(flow) + 1);
            }

            return flow;
        }

        foreach (var (kerb, timeline) in balances)
        {
            foreach (var (tick, balance) in timeline)
            {
                Flow(balance, kerb, (tick + 1) * TickS);
            }
        }

        foreach (var depot in population.Depots)
        {
            var shuttle = solver.MakeConstraint(-1, 0);
            foreach (var kerb in balances.Keys)
            {
                Flow(shuttle, kerb, ToKerbS(depot, kerb) - arrivalSlackS);
            }
        }

        var standS = (scenario.Settings.Fleet.Shuttle.Boarding + scenario.Settings.Fleet.Shuttle.Alighting).Seconds;
        foreach (var customer in population.Customers)
        {
            var (origin, destination) = customer.Route.Ride!.Value;
            var rideS = standS + FromKerbS(origin, destination) - arrivalSlackS;
            var once = solver.MakeConstraint(0, 1);
            foreach (var (tick, kerb) in TicksOf(customer).SelectMany(_ => balances.Keys, (tick, kerb) => (tick, kerb)))
            {
                var againS = Math.Max(0, rideS + ToKerbS(destination, kerb));
                var ride = Flow(balances[origin][tick], kerb, (tick * TickS) + againS);
                once.SetCoefficient(ride, 1);
                objective.SetCoefficient(ride, 1);
            }
        }

        return solver.Solve() is var status && status == Solver.ResultStatus.OPTIMAL
            ? (int)Math.Floor(objective.Value() + 1e-4)
            : throw new InvalidOperationException($"OR-Tools could not bound the run: {status}.");
    }

    private IEnumerable<int> TicksOf(Person customer)
    {
        var (fromS, settings) = (customer.HailS - scenario.Settings.StartS, scenario.Settings);
        var first = (int)(fromS / TickS);
        var last = (int)(Math.Min(fromS + customer.PatienceS!.Value, settings.DurationS) / TickS);
        return Enumerable.Range(first, last - first + 1);
    }

    private List<(Link, double, double)> StretchesInRange(NodeId kerb)
    {
        var (place, rangeM) = (scenario.Campus[kerb].Position, scenario.Settings.Fleet.Shuttle.HailRangeM);
        var segments = new List<Segment>();
        scenario.Campus.Grid.Near(place, rangeM, segments, []);

        // The kerb itself is in range, even where its links are too short to have a segment.
        var found = scenario.Campus.Outgoing(kerb).ToArray().Where(link => link.Drivable)
            .Select(link => (link, 0.0, 0.0)).ToList();
        foreach (var segment in segments.Where(segment => segment.Link.Drivable))
        {
            var offset = place - segment.Start;
            var (footM, offM) = (offset.Dot(segment.Direction), offset.Cross(segment.Direction));
            var reachM = Math.Sqrt(Math.Max(0, (rangeM * rangeM) - (offM * offM)));
            double AlongM(double metres) => segment.StartM + Math.Clamp(metres, 0, segment.LengthM);
            found.Add((segment.Link, AlongM(footM - reachM), AlongM(footM + reachM)));
        }

        return found;
    }

    private double FromKerbS(NodeId kerb, NodeId to) => inRange[kerb].Min(
        at => ((at.Link.LengthM - at.ToM) / at.Link.Spec.SpeedMps) + router.From(at.Link.To).CostTo(to));

    private double ToKerbS(NodeId from, NodeId kerb) =>
        inRange[kerb].Min(at => router.From(from).CostTo(at.Link.From) + (at.FromM / at.Link.Spec.SpeedMps));
}
