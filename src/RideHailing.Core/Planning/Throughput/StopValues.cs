using RideHailing.Core.Campus;
using RideHailing.Core.Demand.Hails;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// Every stop's <see cref="StopValue"/>, and the worth of driving on from the end of each link. Each rests on the
/// other, so every update is a round of value iteration.
/// </summary>
internal sealed class StopValues(CampusGraph campus)
{
    private const int FirstRounds = 6;

    // Each costs a search of the map. Rides from other stops are taken to be of the usual length.
    private const int PricedOrigins = 64;

    // A stop's rides are judged as if this many more had been of the usual kind.
    private const double UsualRides = 0.3;

    // A fleet that knows of no customers counts as this loaded, which bounds the worth of a find.
    private const double LeastLoad = 0.05;

    // Somebody may hail even where everyone so far has called.
    private const double LeastHailShare = 0.01;

    // A stop is passed over if it promises less than this share of a link's price, or if its post is this unlikely to
    // bring a rider. On a large map most are.
    private const double LeastPriceShare = 0.1;
    private const double LeastPost = 0.01;

    private readonly StopValue[] values = new StopValue[campus.Nodes.Count];
    private readonly double[] posts = new double[campus.Nodes.Count];
    private readonly double[] facing = new double[campus.Links.Count];
    private readonly double[] leaving = new double[campus.Links.Count];
    private readonly double[] leavingAnyWay = new double[campus.Nodes.Count];
    private readonly PriorityQueue<Link, double> open = new();
    private readonly bool[] matters = new bool[campus.Nodes.Count];
    private double horizonS;

    /// <summary>Whether a stop is worth enough to be reckoned with at all.</summary>
    public bool Matters(NodeId node) => matters[node.Index];

    public CallCover Cover { get; } = new();

    public DriveCosts? Drives { get; private set; }

    public StopValue this[NodeId node] => values[node.Index];

    /// <summary>For a shuttle that comes by a link, and so faces one way.</summary>
    public StopValue At(NodeId node, Link? by) => values[node.Index] with { Ride = Ride(node, by) };

    /// <summary>The worth of driving on to the best post, for a shuttle that comes to a node by a link.</summary>
    public double Leaving(NodeId node, Link? by) => by is null ? leavingAnyWay[node.Index] : leaving[by.Id.Index];

    /// <summary>Prices the campus.</summary>
    /// <param name="fleet">The fleet and its beliefs.</param>
    /// <param name="bound">By node index, the shuttles that the last plan sent there.</param>
    public void Update(FleetSnapshot fleet, int[] bound)
    {
        var rounds = Drives?.Router == fleet.Router ? 1 : FirstRounds;
        Drives = rounds == 1 ? Drives! : new DriveCosts(fleet);
        horizonS = Drives.HorizonS;
        var beliefs = fleet.Hails;
        var callShare = beliefs.CallShare;
        Cover.Expect(fleet, callShare, Drives);
        if (callShare > 0)
        {
            var hailShare = Math.Max(LeastHailShare, 1 - callShare);
            beliefs = beliefs with { Stops = Array.ConvertAll(beliefs.Stops, stop => stop.Times(hailShare)) };
        }

        for (var round = 0; round < rounds; round++)
        {
            PriceRides(fleet, beliefs);
            PricePosts(bound, fleet.PatienceS, fleet.Settings.Weights);
            PriceLeaving(Drives);
        }

        PriceLessons(fleet);
    }

    /// <summary>
    /// The riders a second that the fleet gains by finding a rate where it expected less. A kerb with fewer hails than
    /// a shuttle gets anyway brings next to none, and neither does a rate that is no surprise.
    /// </summary>
    private static double Find(double expectedPerS, double foundPerS, double rivalPerS)
    {
        var surprisePerS = foundPerS - expectedPerS;
        return surprisePerS * surprisePerS / (foundPerS + rivalPerS);
    }

    private double Free(NodeId node, Link? by) => Math.Max(Post(node, by), Leaving(node, by));

    private double Post(NodeId node, Link? by) => posts[node.Index] * Ride(node, by);

    private double Ride(NodeId node, Link? by) => values[node.Index].Ride + (by is null ? 0 : facing[by.Id.Index]);

    private void PriceRides(FleetSnapshot fleet, HailBeliefs beliefs)
    {
        var usual = Math.Exp(-(fleet.Router.UsualCost + fleet.DwellS) / horizonS)
            * campus.Stops.Select(stop => Free(stop, null)).DefaultIfEmpty().Average();
        double After(RouteTree tree, NodeId to) =>
            Math.Exp(-(tree.CostTo(to) + fleet.DwellS) / horizonS) * Free(to, tree.ArrivalAt(to));
        var origins = beliefs.Trips.GroupBy(trip => trip.Key.From)
            .OrderByDescending(trips => beliefs.Stops[trips.Key.Index].Hails).Take(PricedOrigins);
        var extras = new List<(NodeId Node, Link? By, double Extra)>();
        foreach (var trips in origins)
        {
            double Extra(Link? by)
            {
                var (tree, extra, riders) = (fleet.Router.From(new Approach(trips.Key, by)), 0.0, UsualRides);
                foreach (var ((_, to), count) in trips)
                {
                    extra += count * (After(tree, to) - usual);
                    riders += count;
                }

                return fleet.Settings.Weights.RideLength * extra / riders;
            }

            var anyWay = Extra(null);
            extras.Add((trips.Key, null, anyWay));
            foreach (var link in fleet.Router.MindsTurns ? campus.Incoming(trips.Key) : [])
            {
                extras.Add((trips.Key, link, link.Drivable ? Extra(link) - anyWay : 0));
            }
        }

        Array.Clear(facing);
        for (var node = 0; node < values.Length; node++)
        {
            values[node] = new StopValue(beliefs.Stops[node], 1 + usual, 0, 0);
        }

        foreach (var (node, by, extra) in extras)
        {
            if (by is null)
            {
                values[node.Index] = values[node.Index] with { Ride = 1 + usual + extra };
            }
            else
            {
                facing[by.Id.Index] = extra;
            }
        }
    }

    /// <summary>The worth of joining each stop's line for good.</summary>
    private void PricePosts(int[] bound, double patienceS, ThroughputWeights weights)
    {
        for (var i = 0; i < campus.Stops.Count; i++)
        {
            var node = campus.Stops[i].Index;
            var (value, ahead) = (values[node], weights.StillInLine * bound[node]);
            var next = value.Demand.BusyPerS / (value.Demand.BusyPerS + (1 / horizonS));
            var turn = ahead > 0
                ? next * Math.Pow(next, weights.Crowding * ahead)
                : 1 - ((1 - next) * Math.Exp(-value.Demand.BusyPerS * patienceS));
            posts[node] = value.Demand.Chance * turn;
        }
    }

    private void PriceLeaving(DriveCosts drives)
    {
        Array.Clear(leaving);
        Array.Clear(leavingAnyWay);
        for (var i = 0; i < campus.Stops.Count; i++)
        {
            foreach (var link in posts[campus.Stops[i].Index] > LeastPost ? campus.Incoming(campus.Stops[i]) : [])
            {
                Offer(link, drives);
            }
        }

        while (open.TryDequeue(out var link, out var priority))
        {
            var worth = -priority;
            if (worth < drives.Before(link, Free(link.To, link)))
            {
                continue;
            }

            leavingAnyWay[link.From.Index] = Math.Max(leavingAnyWay[link.From.Index], worth);
            foreach (var before in campus.Incoming(link.From))
            {
                var onward = before.Drivable
                    ? worth * drives.Discount(drives.Router.CostOf(new Turn(before, link)))
                    : 0;
                if (onward > leaving[before.Id.Index])
                {
                    leaving[before.Id.Index] = onward;
                    if (onward > Post(link.From, before))
                    {
                        Offer(before, drives);
                    }
                }
            }
        }
    }

    private void Offer(Link link, DriveCosts drives)
    {
        if (drives.Before(link, Free(link.To, link)) is > 0 and var worth)
        {
            open.Enqueue(link, -worth);
        }
    }

    private void PriceLessons(FleetSnapshot fleet)
    {
        // Another kerb is of less use to a fleet that has enough to do.
        var capacityPerS = fleet.Shuttles.Count * fleet.Seats / ((2 * fleet.Router.UsualCost) + fleet.DwellS + 1);
        var (knownPerS, rivalPerS) = (0.0, 1e-9);
        foreach (var stop in campus.Stops)
        {
            knownPerS += this[stop].Demand.HasHails ? this[stop].Demand.MeanPerS : 0;
            rivalPerS = Math.Max(rivalPerS, Post(stop, null) / horizonS);
        }

        var weights = fleet.Settings.Weights;
        var lastingS = weights.LessonS / (LeastLoad + (knownPerS / capacityPerS));
        foreach (var stop in campus.Stops)
        {
            var (demand, mean) = (this[stop].Demand, this[stop].Demand.MeanPerS);
            var counted = Math.Max(mean, demand.AfterCountPerS);
            var value = values[stop.Index] = this[stop] with
            {
                Lesson = lastingS * Find(mean, Math.Max(mean, demand.AfterHailPerS), rivalPerS),
                Survey = weights.Survey * lastingS * demand.Clarity * mean / counted * Find(mean, counted, rivalPerS),
            };
            matters[stop.Index] = demand.HasHails
                || value.Survey + (value.Hail * mean * fleet.PatienceS) > LeastPriceShare * Drives!.UsualPrice;
        }
    }
}
