using MathNet.Numerics.Distributions;
using RideHailing.Core.Campus;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.World;

/// <summary>The ground truth of one run, drawn before it starts so that no planner can change it.</summary>
internal sealed class Population
{
    private const double MostPeople = 5e6;

    // People set out for this long before a run, so that it starts on a campus that is already busy.
    private const double LeadS = 1200;
    private const double FurthestAsideM = 1;

    private readonly Scenario scenario;

    /// <summary>Draws the routes, the people and the shuttles' first places.</summary>
    /// <exception cref="InvalidDataException">The scenario cannot be laid on its map.</exception>
    public Population(Scenario scenario, Seed seed)
    {
        this.scenario = scenario;
        var (campus, settings) = (scenario.Campus, scenario.Settings);
        if (campus.Stops.Count < 2)
        {
            throw Refusal("the map has fewer than two nodes that shuttles can stop at and drive between");
        }

        if (scenario.Routes.Sum(group => group.Count * group.PeakPerS) * (settings.DurationS + LeadS) > MostPeople)
        {
            throw Refusal($"more than the limit of {MostPeople:F0} people. Lower the rates or scenario.duration_s");
        }

        Routes = DrawRoutes(seed.For("routes"));
        People = [.. Routes.SelectMany((route, i) => Draw(route, seed.For("people", i))).OrderBy(one => one.StartS)];
        Customers = [.. People.Where(one => one.IsCustomer && one.HailS < settings.EndS).OrderBy(one => one.HailS)];
        var depots = seed.For("depots");
        Depots = [.. Enumerable.Range(0, settings.Shuttles).Select(_ => campus.Stops[depots.Next(campus.Stops.Count)])];
    }

    public IReadOnlyList<WalkingRoute> Routes { get; }

    /// <summary>In the order in which they set out.</summary>
    public IReadOnlyList<Person> People { get; }

    /// <summary>Those who hail during the run, in the order in which they start to.</summary>
    public IReadOnlyList<Person> Customers { get; }

    /// <summary>Where each shuttle starts.</summary>
    public IReadOnlyList<NodeId> Depots { get; }

    /// <summary>By node index, the customers who start to hail from one time until before another.</summary>
    public double[] CustomersBetween(double fromS, double toS)
    {
        var counts = new double[scenario.Campus.Nodes.Count];
        foreach (var customer in Customers.Where(one => one.HailS >= fromS && one.HailS < toS))
        {
            counts[customer.Route.Ride!.Value.Kerb.Index]++;
        }

        return counts;
    }

    /// <summary>By node index, the true customers a second.</summary>
    public double[] CustomerRatesAt(double timeS)
    {
        var rates = new double[scenario.Campus.Nodes.Count];
        foreach (var route in Routes)
        {
            if (route.Ride is var (kerb, _))
            {
                rates[kerb.Index] += RatePerS(route, timeS) * route.Group.CustomerShare;
            }
        }

        return rates;
    }

    /// <summary>By link index, the people a second who would walk it if nobody rode.</summary>
    public double[] FlowsAt(double timeS)
    {
        var flows = new double[scenario.Campus.Links.Count];
        foreach (var (route, link) in Routes.SelectMany(route => route.Links, (route, link) => (route, link)))
        {
            flows[link.Id.Index] += RatePerS(route, timeS);
        }

        return flows;
    }

    private double RatePerS(WalkingRoute route, double timeS) =>
        route.Group.RatePerS(timeS - scenario.Settings.StartS, timeS / 3600 % 24);

    private List<WalkingRoute> DrawRoutes(Random random)
    {
        var campus = scenario.Campus;
        var walks = Router.ForWalkers(campus);
        var used = scenario.Routes.Select(group => Find(group.From)).OfType<NodeId>().ToHashSet();
        var routes = new List<WalkingRoute>();
        foreach (var group in scenario.Routes.SelectMany(group => Enumerable.Repeat(group, group.Count)))
        {
            NodeId[] nodes = [.. group.Anywhere ? campus.NodeIds : campus.Stops];
            random.Shuffle(nodes);

            // Origins are shared only once a small map has run out of them.
            var origins = Find(group.From) is { } from ? [from] : nodes.OrderBy(used.Contains).ToArray();
            var (origin, ends) = origins
                .Select(start => (start, (Find(group.To) is { } to ? [to] : nodes)
                    .Where(end => end != start && walks.From(start).Reaches(end)).ToArray()))
                .FirstOrDefault(choice => choice.Item2.Length > 0);
            if (ends is null)
            {
                throw Refusal($"nobody can walk from {group.From?.ToString() ?? "any node"} to "
                    + $"{group.To?.ToString() ?? "any other node"} on this map");
            }

            used.Add(origin);
            routes.Add(new WalkingRoute(campus, group, walks.From(origin).LinksTo(ends[random.Next(ends.Length)])));
        }

        return routes;
    }

    /// <summary>A Poisson stream at the peak rate, thinned to the rate of the moment.</summary>
    private IEnumerable<Person> Draw(WalkingRoute route, Random random)
    {
        var (settings, peak) = (scenario.Settings, route.Group.PeakPerS);
        var timeS = settings.StartS - LeadS;
        while (peak > 0 && (timeS += Exponential.Sample(random, peak)) < settings.EndS)
        {
            var kept = random.NextDouble() * peak < RatePerS(route, timeS);
            var hails = random.NextDouble() < route.Group.CustomerShare && route.Ride is not null;
            var speed = Normal.Sample(random, settings.WalkingSpeedMps, settings.WalkingSpeedSdMps);
            var aside = Point.FromAngle(Math.Tau * random.NextDouble()) * (FurthestAsideM * random.NextDouble());
            if (kept)
            {
                var person = new Person(route, timeS, Math.Clamp(speed, 0.6, 2.5), aside, null);
                yield return hails && person.HailS >= settings.StartS
                    ? person with { PatienceS = settings.Fleet.Shuttle.PatienceS }
                    : person;
            }
        }
    }

    private NodeId? Find(int? mapId) =>
        mapId is { } id ? scenario.Campus.FindNode(id) ?? throw Refusal($"the map has no node {id}") : null;

    private InvalidDataException Refusal(string problem) => new($"{scenario.Name}: {problem}.");
}
