using RideHailing.Core.Campus;
using RideHailing.Core.Demand;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// Every node's <see cref="StopValue"/>, worked out by a few rounds of value iteration over the campus.
/// </summary>
internal sealed class StopValues
{
    /// <summary>A second of driving costs more than a second of standing, which keeps spare shuttles still.</summary>
    public const double DrivingCost = 1.15;

    // Passing a node is worth more than the customers found there, since it also shows who walks to and from it.
    private const double LookFactor = 1.4;

    // How much of a ride's length, and of the way from its end to the next pick-up, is held against it. Counting all
    // would leave the long rides' customers standing while shuttles queue for the short ones.
    private const double TripWeight = 0.5;
    private const double ReturnWeight = 0.4;

    // Leaving is judged without the other shuttles' plans, which makes it look a little better than it is.
    private const double LeavingS = 15;

    // The share of the shuttles bound for a node that are still in line when one more comes.
    private const double StillInLine = 0.6;

    private const double NothingKnownS = 600;
    private const int Rounds = 3;

    // Each costs a search of the map. Rides from other nodes are taken to be of the usual length.
    private const int PricedOrigins = 64;

    private readonly CampusGraph campus;
    private readonly StopValue[] values;
    private readonly int[] bound;

    /// <summary>Prices the campus.</summary>
    /// <param name="fleet">The fleet and its beliefs.</param>
    /// <param name="bound">By node index, the shuttles that the last plan sent there.</param>
    public StopValues(FleetSnapshot fleet, int[] bound)
    {
        campus = fleet.Campus;
        this.bound = bound;
        Router = fleet.Router;
        Beliefs = fleet.Beliefs;
        LookS = LookFactor * fleet.PatienceS;
        values =
            Array.ConvertAll(HailRates.From(campus, Beliefs.Evidence), rate => new StopValue(rate, 0, NothingKnownS));
        PriceRides(SoonestPickupS(), fleet.Shuttles.Count);
        for (var round = 0; round < Rounds; round++)
        {
            SoonestPickupS();
        }

        values = Array.ConvertAll(values, value => value with { LeaveS = value.LeaveS + LeavingS });
        Unwatched = Array.ConvertAll(values, value => (value.NobodyIn(LookS), value.PostS(LookS)));
    }

    public Router Router { get; }

    public Beliefs Beliefs { get; }

    /// <summary>The most time that a look at a node is counted as covering.</summary>
    public double LookS { get; }

    /// <summary>By node index, the chance of nobody and the cost of a post, for a whole look: the usual case.</summary>
    public (double Nobody, double PostS)[] Unwatched { get; }

    public StopValue this[NodeId node] => values[node.Index];

    /// <summary>
    /// What a hail here would teach, in seconds. It is greatest where one hail would move the rate most, and for the
    /// overlooked nodes that nobody would find by chance. The form and the powers were fitted in simulation.
    /// </summary>
    private static double LessonS(GammaBelief rate) =>
        520 * Math.Pow(60 / rate.BetaS, 1.5) * Math.Cbrt(0.05 / (0.003 + (60 * rate.Mean)));

    /// <summary>
    /// A find is worth more to a large fleet, and to one that knows of few hails for each shuttle. It is worth less at
    /// the start, when another shuttle would soon make it anyway.
    /// </summary>
    private double LessonFactor(int fleetSize)
    {
        var seen = Beliefs.Evidence;
        var knownPerMin = values.Where((_, node) => HailRates.HasHails(seen, node)).Sum(value => 60 * value.Rate.Mean);
        return Math.Pow(fleetSize / 5.0, 0.8) * Math.Pow(3 / (1 + (5 * knownPerMin / fleetSize)), 1.2)
            * Math.Cbrt((5 + Math.Min(55, seen.Pickups.Sum())) / 25);
    }

    /// <summary>One round: the cost from arriving at each node, which also lowers the cost of leaving each.</summary>
    private double[] SoonestPickupS()
    {
        var open = new PriorityQueue<NodeId, double>(values.Length);
        var costsS = new double[values.Length];
        Array.Fill(costsS, double.PositiveInfinity);
        for (var i = 0; i < campus.Stops.Count; i++)
        {
            var stop = campus.Stops[i];
            var lineS = Math.Min(StillInLine * bound[stop.Index] / this[stop].Rate.Mean, NothingKnownS);
            open.Enqueue(stop, costsS[stop.Index] = lineS + this[stop].PostS(LookS));
        }

        while (open.TryDequeue(out var node, out var costS))
        {
            foreach (var link in costS > costsS[node.Index] ? [] : campus.Incoming(node))
            {
                var (from, furtherS) = (link.From.Index, costS + (DrivingCost * Router.CostOf(link)));
                values[from] = values[from] with { LeaveS = Math.Min(values[from].LeaveS, furtherS) };
                if (furtherS < costsS[from])
                {
                    open.Enqueue(link.From, costsS[from] = furtherS);
                }
            }
        }

        return costsS;
    }

    private void PriceRides(double[] againS, int fleetSize)
    {
        static double Bounded(double timeS) => Math.Min(timeS, 3 * NothingKnownS);
        var seen = Beliefs.Evidence;
        var usualAgainS = campus.Stops.Select(stop => Bounded(againS[stop.Index])).DefaultIfEmpty().Average();
        var least = seen.Pickups.Length > PricedOrigins ? seen.Pickups.OrderDescending().ElementAt(PricedOrigins) : 0;

        // A fraction of one usual ride is the prior.
        var rides = new (double Riders, double ExtraS)[values.Length];
        Array.Fill(rides, (0.3, 0));
        foreach (var ((from, to), riders) in seen.Trips)
        {
            if (seen.Pickups[from.Index] > least)
            {
                var extraS = (TripWeight * (Bounded(Router.From(from).CostTo(to)) - Router.UsualCost))
                    + (ReturnWeight * (Bounded(againS[to.Index]) - usualAgainS));
                rides[from.Index] = (rides[from.Index].Riders + riders, rides[from.Index].ExtraS + (riders * extraS));
            }
        }

        var factor = LessonFactor(fleetSize);
        for (var node = 0; node < values.Length; node++)
        {
            var rideS = (rides[node].ExtraS / rides[node].Riders) - (factor * LessonS(values[node].Rate));
            values[node] = new StopValue(values[node].Rate, rideS, NothingKnownS);
        }
    }
}
