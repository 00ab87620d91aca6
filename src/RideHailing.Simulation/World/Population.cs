using MathNet.Numerics.Distributions;
using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Service;
using RideHailing.Nodes.Trips;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.World;

/// <summary>
/// The ground truth of one run, drawn before it starts so that no planner can change it. It serves one thread.
/// </summary>
internal sealed class Population
{
    private readonly Scenario scenario;
    private readonly Seed seed;
    private readonly Router walks;
    private readonly Random patiences;
    private readonly Random phones;
    private readonly Person[] customers;

    /// <summary>Draws the routes, the people and the shuttles' first places.</summary>
    /// <exception cref="InvalidDataException">The scenario cannot be laid on its map.</exception>
    public Population(Scenario scenario, Seed seed)
    {
        this.scenario = scenario;
        this.seed = seed;
        var (campus, settings) = (scenario.Campus, scenario.Settings);
        scenario.RequireRunnable();
        walks = Router.ForWalkers(campus);
        patiences = seed.For("patience");
        phones = seed.For("calls");
        Open = settings.Open;
        Streams = RouteStream.Lay(scenario, walks, seed.For("routes"));
        People = [.. Streams.SelectMany(OnRoute).Concat(OfTrips()).OrderBy(one => one.StartS)];
        var endS = settings.EndS;
        customers = [.. People.Where(one => one.IsCustomer && one.HailS < endS).OrderBy(one => one.HailS)];
        var depots = seed.For("depots");
        var starts = campus.Depots.ToList() is [_, ..] homes && !settings.Fleet.Service.Hours.IsAlways
            ? homes
            : campus.Stops;
        Depots = [.. Enumerable.Range(0, settings.Shuttles).Select(_ => starts[depots.Next(starts.Count)])];
    }

    /// <summary>When the service runs during the run.</summary>
    public OpenTimes Open { get; }

    public IReadOnlyList<RouteStream> Streams { get; }

    /// <summary>In the order in which they set out.</summary>
    public IReadOnlyList<Person> People { get; }

    /// <summary>Those who hail during the run, in the order in which they start to.</summary>
    public IReadOnlyList<Person> Customers => customers;

    public LeftOut LeftOut { get; private set; }

    public History History => field ??= History.Of(scenario, Streams, seed);

    /// <summary>Where each shuttle starts.</summary>
    public IReadOnlyList<NodeId> Depots { get; }

    /// <summary>By node index, the customers who start to hail from one time until before another.</summary>
    public double[] CustomersBetween(double fromS, double toS)
    {
        var counts = new double[scenario.Campus.Nodes.Count];
        var first = ~Array.BinarySearch(
            customers, null!, Comparer<Person>.Create((one, _) => one.HailS < fromS ? -1 : 1));
        for (var i = first; i < customers.Length && customers[i].HailS < toS; i++)
        {
            counts[customers[i].Origin.Index]++;
        }

        return counts;
    }

    /// <summary>By node index, the true customers a second on the scenario's routes.</summary>
    public double[] CustomerRatesAt(double timeS)
    {
        var rates = new double[scenario.Campus.Nodes.Count];
        foreach (var stream in Streams)
        {
            if (stream.Route.Ride is var (kerb, _))
            {
                rates[kerb.Index] += stream.RatePerS(timeS) * stream.Group.CustomerShare;
            }
        }

        return rates;
    }

    /// <summary>By link index, the people a second on those routes who would walk it if nobody rode.</summary>
    public double[] FlowsAt(double timeS)
    {
        var flows = new double[scenario.Campus.Links.Count];
        foreach (var (stream, link) in Streams.SelectMany(stream => stream.Route.Links, (one, link) => (one, link)))
        {
            flows[link.Id.Index] += stream.RatePerS(timeS);
        }

        return flows;
    }

    private IEnumerable<Person> OnRoute(RouteStream stream, int index)
    {
        var (startS, endS) = (scenario.Settings.StartS, scenario.Settings.EndS);
        var span = new Interval(startS - Scenario.LeadS, endS);
        foreach (var (walker, hails) in stream.Draw(span, scenario.Settings, seed.For("people", index)))
        {
            var ride = stream.Route.Ride;
            var isCustomer = hails && walker.HailS >= startS
                && (walker.HailS >= endS || Admit(walker.HailS, isInReach: true, hasRide: ride is not null));
            if (isCustomer || Open.Next(walker.StartS)?.From <= walker.StartS + Scenario.LeadS)
            {
                yield return isCustomer && ride is not null ? Waiting(walker) : walker;
            }
        }
    }

    /// <summary>The table's customers, who start at their stop, and the walkers who go the same ways.</summary>
    private IEnumerable<Person> OfTrips()
    {
        var settings = scenario.Settings;
        var (gaits, others) = (seed.For("gaits"), seed.For("walkers"));
        foreach (var trip in scenario.Trips?.Draw(new(settings.StartS, settings.EndS), seed.For("trips")) ?? [])
        {
            if (!Admit(trip.TimeS, !trip.IsOutOfReach, trip.IsServable))
            {
                continue;
            }

            var route = new WalkingRoute(scenario.Campus, walks, trip.From!.Value, trip.To!.Value);
            yield return Waiting(Person.Draw(route, trip.TimeS, settings, gaits));
            var walkers = settings.WalkersPerTrip > 0 ? Poisson.Sample(others, settings.WalkersPerTrip) : 0;
            for (var i = 0; i < walkers; i++)
            {
                var timeS = trip.TimeS + (TripLog.CopySpreadS * ((2 * others.NextDouble()) - 1));
                yield return Person.Draw(route, timeS, settings, others);
            }
        }
    }

    /// <summary>Returns whether someone who would ride is a customer, and counts them if not.</summary>
    private bool Admit(double timeS, bool isInReach, bool hasRide)
    {
        var isOpen = Open.Contains(timeS);
        LeftOut = !isOpen ? LeftOut with { OutsideHours = LeftOut.OutsideHours + 1 }
            : !isInReach ? LeftOut with { OutOfReach = LeftOut.OutOfReach + 1 }
            : !hasRide ? LeftOut with { NoRide = LeftOut.NoRide + 1 }
            : LeftOut;
        return isOpen && isInReach && hasRide;
    }

    /// <summary>Patience is Gamma-distributed, and lasts at least a step so that nobody goes unseen.</summary>
    private Person Waiting(Person walker)
    {
        var settings = scenario.Settings;
        var (meanS, sdS) = (settings.MeanPatienceS, settings.PatienceSdS);
        var patienceS = sdS > 0 ? Gamma.Sample(patiences, meanS * meanS / (sdS * sdS), meanS / (sdS * sdS)) : meanS;
        return phones.NextDouble() < settings.CallShare
            ? walker with { PatienceS = settings.StepS, Calls = true }
            : walker with { PatienceS = Math.Max(patienceS, settings.StepS) };
    }
}
