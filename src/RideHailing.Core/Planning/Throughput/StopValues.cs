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

    // A stop's rides are judged as if this many more had been of the usual kind.
    private const double UsualRides = 0.3;

    // A fleet that knows of no customers counts as this loaded, which bounds the worth of a find.
    private const double LeastLoad = 0.05;

    // Somebody may hail even where everyone so far has called.
    private const double LeastHailShare = 0.01;

    // A stop is passed over if it promises less than this share of a link's price, or if its post is this unlikely to
    // bring a rider. On a large map most are.
    private const double LeastPriceShare = 0.4;
    private const double LeastPost = 0.01;

    private readonly StopValue[] values = new StopValue[campus.Nodes.Count];
    private readonly double[] posts = new double[campus.Nodes.Count];
    private readonly double[] facing = new double[campus.Links.Count];
    private readonly NodeId[] stops = [.. campus.Stops];
    private readonly KnownRides rides = new(campus);
    private readonly LeavingValues leaving = new(campus);
    private readonly List<(Link By, double Worth)> worthADrive = [];
    private readonly bool[] matters = new bool[campus.Nodes.Count];
    private double horizonS;

    /// <summary>Whether a stop is worth enough to be reckoned with at all.</summary>
    public bool Matters(NodeId node) => matters[node.Index];

    public CallCover Cover { get; } = new();

    public DriveCosts? Drives { get; private set; }

    /// <summary>How much dearer a second in line is than any other. An idle fleet has nothing better to do.</summary>
    public double Crowding { get; private set; }

    public ref readonly StopValue this[NodeId node] => ref values[node.Index];

    /// <summary>For a shuttle that comes by a link, and so faces one way.</summary>
    public StopValue At(NodeId node, Link? by) => values[node.Index] with { Ride = Ride(node, by) };

    /// <summary>The worth of driving on to the best post, for a shuttle that comes to a node by a link.</summary>
    public double Leaving(NodeId node, Link? by) => leaving.From(node, by);

    /// <summary>Prices the campus.</summary>
    /// <param name="fleet">The fleet and its beliefs.</param>
    /// <param name="bound">By node index, the shuttles that the last plan sent there.</param>
    public void Update(FleetSnapshot fleet, int[] bound)
    {
        var rounds = Drives?.Router == fleet.Router ? 1 : FirstRounds;
        Drives = rounds == 1 ? Drives! : new DriveCosts(fleet);
        horizonS = Drives.HorizonS;
        var beliefs = fleet.Hails;
        Cover.Expect(fleet, beliefs.CallShare, Drives);
        var hailShare = Math.Max(LeastHailShare, 1 - beliefs.CallShare);
        var load = Load(fleet, beliefs, hailShare);
        Crowding = double.Lerp(1, fleet.Settings.Weights.Crowding, Math.Min(1, load));
        for (var round = 0; round < rounds; round++)
        {
            PriceRides(fleet, beliefs, hailShare);
            PricePosts(bound, fleet.PatienceS, fleet.Settings.Weights);
            PriceLeaving(Drives);
        }

        PriceLessons(fleet, load);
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

    /// <summary>The hails at the stops where people have hailed, as a share of what the fleet could carry.</summary>
    private double Load(FleetSnapshot fleet, HailBeliefs beliefs, double hailShare)
    {
        var capacityPerS = fleet.Shuttles.Count * fleet.Seats / ((2 * fleet.Router.UsualCost) + fleet.DwellS + 1);
        var knownPerS = 0.0;
        foreach (var stop in stops)
        {
            knownPerS += beliefs.Stops[stop.Index] is { HasHails: true } demand ? demand.MeanPerS : 0;
        }

        return hailShare * knownPerS / capacityPerS;
    }

    private double Free(NodeId node, Link? by) => Math.Max(Post(node, by), Leaving(node, by));

    private double Post(NodeId node, Link? by) => posts[node.Index] * Ride(node, by);

    private double Ride(NodeId node, Link? by) => values[node.Index].Ride + (by is null ? 0 : facing[by.Id.Index]);

    private void PriceRides(FleetSnapshot fleet, HailBeliefs beliefs, double hailShare)
    {
        var free = 0.0;
        foreach (var stop in stops)
        {
            free += Free(stop, null) / stops.Length;
        }

        var usual = Drives!.Discount(fleet.Router.UsualCost + fleet.DwellS) * free;
        var extras = rides.From(beliefs, Drives, fleet.DwellS).ConvertAll(start =>
        {
            var (extra, riders) = (0.0, UsualRides);
            foreach (var end in start.Ends)
            {
                extra += end.Riders * ((end.Discount * Free(end.Stop, end.By)) - usual);
                riders += end.Riders;
            }

            return (start.At, Extra: fleet.Settings.Weights.RideLength * extra / riders);
        });

        Array.Clear(facing);
        foreach (var stop in stops)
        {
            values[stop.Index] = new StopValue(beliefs.Stops[stop.Index].Times(hailShare), 1 + usual, 0, 0);
        }

        foreach (var ((node, by), extra) in extras)
        {
            if (by is null)
            {
                values[node.Index] = values[node.Index] with { Ride = 1 + usual + extra };
            }
            else
            {
                facing[by.Id.Index] = 1 + usual + extra - values[node.Index].Ride;
            }
        }
    }

    /// <summary>The worth of joining each stop's line for good.</summary>
    private void PricePosts(int[] bound, double patienceS, ThroughputWeights weights)
    {
        foreach (var stop in stops)
        {
            var node = stop.Index;
            var (value, ahead) = (values[node], weights.StillInLine * bound[node]);
            var next = value.Demand.BusyPerS / (value.Demand.BusyPerS + (1 / horizonS));
            var turn = ahead > 0
                ? next * Math.Pow(next, Crowding * ahead)
                : 1 - ((1 - next) * Math.Exp(-value.Demand.BusyPerS * patienceS));
            posts[node] = value.Demand.Chance * turn;
        }
    }

    private void PriceLeaving(DriveCosts drives)
    {
        worthADrive.Clear();
        foreach (var stop in stops)
        {
            foreach (var link in posts[stop.Index] > LeastPost ? campus.Incoming(stop) : [])
            {
                worthADrive.Add((link, Post(stop, link)));
            }
        }

        leaving.Update(worthADrive, drives);
    }

    private void PriceLessons(FleetSnapshot fleet, double load)
    {
        var rivalPerS = 1e-9;
        foreach (var stop in stops)
        {
            rivalPerS = Math.Max(rivalPerS, Post(stop, null) / horizonS);
        }

        // Another kerb is of less use to a fleet that has enough to do.
        var weights = fleet.Settings.Weights;
        var lastingS = weights.LessonS / (LeastLoad + load);
        foreach (var stop in stops)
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
