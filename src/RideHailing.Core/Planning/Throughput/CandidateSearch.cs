using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>Finds a shuttle's best few places, counting what it may meet and learn on the way to each.</summary>
internal sealed class CandidateSearch(CampusGraph campus, PlannedVisits visits, StopValues values)
{
    private const int MostPlaces = 24;

    // Of the stops where nobody has hailed, a shuttle considers only the nearest.
    private const int MostLooks = 60;

    // A shuttle that takes this long over a turn is slow enough to be hailed.
    private const double SlowTurnS = 1;

    // A shuttle keeps its aim unless another is better by this share, and drives to look only for this much of a rider.
    private const double Worthwhile = 0.04;
    private const double LeastLook = 0.02;

    // A drive that uses up less than this share of the horizon is too short to judge a search by.
    private const double ShortestSearch = 0.03;

    // Nobody joins a line that would take more horizons than this to clear.
    private const double LineHorizons = 3;

    // What is left for a second shuttle of a look that another is about to take.
    private const double SecondLook = 0.1;

    // Other shuttles come by a known stop unplanned. So only this much of its queue is a drive's gain.
    private const double MetAnywayS = 90;

    // After this long, the walkers near a stop are others than were last counted there.
    private const double FreshCrowdS = 60;

    // With n customers to come, this times n squared gaps stands for the doubt about when the last of them does.
    private const double LineNoise = 0.4;

    // For the shuttle in hand, the ways to the end of each link, and to its origin.
    private readonly Outing[] ways = new Outing[campus.Links.Count + 1];
    private readonly bool[] known = new bool[campus.Links.Count + 1];
    private FleetSnapshot fleet = null!;
    private ShuttleSnapshot shuttle = null!;
    private RouteTree tree = null!;
    private int index;
    private double onward;

    private DriveCosts Drives => values.Drives!;

    /// <summary>The places for one shuttle, the best first.</summary>
    public List<Candidate> For(FleetSnapshot snapshot, int shuttleIndex)
    {
        fleet = snapshot;
        index = shuttleIndex;
        shuttle = fleet.Shuttles[index];
        tree = fleet.RoutesOf(shuttle);
        Array.Clear(known);
        var best = new Shortlist(Math.Min(fleet.Shuttles.Count, MostPlaces));
        var ready = Drives.Discount(shuttle.ReadyInS);
        var looks = 0;
        foreach (var step in tree.Steps)
        {
            if (values.Matters(step.To) && step == tree.ArrivalAt(step.To)
                && (values[step.To].Demand.HasHails || looks++ < MostLooks))
            {
                Consider(step.To, ready, best);
            }
        }

        // The best of those is what the shuttle can still do after a wait where it is.
        var passed = WayTo(null).Passing(canStop: true);
        onward = best.Candidates is [var top, ..] && passed.Share > 0
            ? ((top.Worth / ready) - passed.Worth) / passed.Share
            : 0;
        Consider(shuttle.From, ready, best);
        return best.Candidates;
    }

    private static int Slot(Link? by) => by is null ? 0 : by.Id.Index + 1;

    private void Consider(NodeId node, double scale, Shortlist best)
    {
        if (!campus.IsStop(node))
        {
            return;
        }

        // The way that it faces there decides how long its rider's trip is.
        var first = FirstInLine(node, tree.ArrivalAt(node));
        var demand = values[node].Demand;
        if (fleet.Router.MindsTurns && demand.HasHails && node != shuttle.From)
        {
            foreach (var link in campus.Incoming(node))
            {
                if (double.IsFinite(tree.CostAfter(link)) && !Passes(tree.Before(link), node)
                    && FirstInLine(node, link) is var other && other.Worth > first.Worth)
                {
                    first = other;
                }
            }
        }

        if (values.Cover.HasCalls && (demand.HasHails || node == shuttle.From || node == shuttle.Aim))
        {
            first = Covering(first);
        }

        scale *= shuttle.Aim == node ? 1 + Worthwhile : 1;
        var listed = best.Offer(first with { Worth = scale * first.Worth });
        var longestLine = LineHorizons * demand.MeanPerS * Drives.HorizonS;
        for (var ahead = 1; listed && ahead < Math.Min(longestLine, best.Most); ahead++)
        {
            var (place, by) = (new QueueSlot(node, ahead), first.By ?? shuttle.By);
            var value = values.At(node, by) with { Lesson = 0 };
            var arrivalS = shuttle.ReadyInS + tree.CostAfter(first.By);
            var worth = InLine(place, value, arrivalS, values.Leaving(node, by), fleet.PatienceS);
            listed = best.Offer(new(place, first.By, scale * WayTo(first.By).Then(worth), Waits: true));
        }
    }

    /// <summary>The better of a candidate and of waiting at its node for a call as well as a hail.</summary>
    private Candidate Covering(Candidate hailed)
    {
        var (node, way) = (hailed.Place.Node, WayTo(hailed.By));
        var stay = values.At(node, hailed.By ?? shuttle.By).Post(way.LookS, leave: 0, Drives.HorizonS).Worth;
        var cover = values.Cover.Worth(fleet, index, node);
        var worth = hailed.Waits ? hailed.Worth + (way.Share * cover) : way.Then(stay + cover);
        return worth > hailed.Worth ? hailed with { Worth = worth, Waits = true, ForCalls = cover > stay } : hailed;
    }

    private bool Passes(Link? step, NodeId node)
    {
        while (step is not null && step.To != node)
        {
            step = tree.Before(step);
        }

        return step is not null;
    }

    /// <summary>It is worth nothing if there is no reason to go there, but for what lies beyond.</summary>
    private Candidate FirstInLine(NodeId node, Link? by)
    {
        var way = WayTo(by);
        var value = values.At(node, by ?? shuttle.By);
        value = value with { Lesson = way.Hail - value.Ride };

        // From there the shuttle can join a line, or go on searching as well as it did on the way.
        var (passed, origin) = (way.Passing(canStop: true), WayTo(null).Passing(canStop: true));
        var search = (passed.Worth - origin.Worth) / Math.Max(ShortestSearch, origin.Share - passed.Share);
        var leave = Math.Max(values.Leaving(node, by ?? shuttle.By), search);
        var (post, stayS) = value.Post(way.LookS, leave, Drives.HorizonS);
        if (by is null && onward > leave && value.Post(way.LookS, onward, Drives.HorizonS) is { StayS: > 0 } longer)
        {
            (post, stayS) = longer;
        }

        var aimless = stayS == 0 && (by is null
            ? shuttle.ReadyInS < 1 || !shuttle.Free || shuttle.By is null || fleet.Reach.CanStopFrom(shuttle.By)
            : leave > search && post + way.Survey - leave < LeastLook);
        return new(new(node, 0), by, aimless ? 0 : way.Then(post + way.Survey), stayS > 0);
    }

    private ref Outing WayTo(Link? by)
    {
        if (!known[Slot(by)])
        {
            known[Slot(by)] = true;
            ways[Slot(by)] = LookAt(by, by is null ? new Outing(0, 1) : Drive(tree.Before(by), by));
        }

        return ref ways[Slot(by)];
    }

    private Outing Drive(Link? before, Link by)
    {
        var from = before ?? shuttle.By;
        var turnS = from is null ? 0 : fleet.Router.CostOf(new Turn(from, by));
        var canStop = from is null || turnS >= SlowTurnS || fleet.Reach.CanStopFrom(from)
            || (before is null && !shuttle.Free);
        var way = WayTo(before).Passing(canStop);
        var share = way.Share * Drives.Discount(turnS);
        return new Outing(way.Worth - (share * Drives.Price(by)), share * Drives.Discount(by));
    }

    private Outing LookAt(Link? by, Outing way)
    {
        var node = by?.To ?? shuttle.From;
        if (by is null ? !campus.IsStop(node) : !values.Matters(node))
        {
            return way;
        }

        var arrivalS = shuttle.ReadyInS + tree.CostAfter(by);
        var value = values.At(node, by ?? shuttle.By);
        var otherS = visits.PassedByOtherS(node, index);
        var sinceS = otherS < arrivalS ? arrivalS - otherS : visits.UnwatchedS(node) + arrivalS;
        var lookS = fleet.Settings.Weights.Passing * Math.Min(fleet.PatienceS, sinceS);
        lookS = Math.Min(lookS, value.Demand.HasHails ? MetAnywayS : sinceS);

        // What another shuttle is about to learn or pick up anyway is little gain to the fleet.
        var own = otherS < arrivalS + fleet.PatienceS ? SecondLook : 1;
        var novel = double.IsFinite(otherS) ? SecondLook : 1;
        return way with
        {
            LookS = lookS,
            Survey = novel * value.Survey * Math.Min(1, sinceS / FreshCrowdS),
            Somebody = own * value.SomebodyIn(lookS),
            Hail = value.Ride + (novel * value.Lesson),
        };
    }

    /// <summary>The worth of arriving behind other shuttles, which may or may not have left by then.</summary>
    private double InLine(QueueSlot place, StopValue value, double arrivalS, double leave, double patienceS)
    {
        var gapS = 1 / value.Demand.MeanPerS;
        var firstS = Math.Min(visits.FirstStopS(place.Node), arrivalS);
        var servedFromS = firstS - Math.Min(patienceS, visits.UnwatchedS(place.Node) + firstS);
        var earlyS = servedFromS + (place.Ahead * gapS) - arrivalS;

        // A smooth maximum of that and zero.
        var queueS = (earlyS + Math.Sqrt((earlyS * earlyS) + (LineNoise * place.Ahead * gapS * gapS))) / 2;
        return Drives.Discount(values.Crowding * queueS)
            * value.Post(Math.Min(patienceS, queueS - earlyS), leave, Drives.HorizonS).Worth;
    }

    /// <summary>A drive as far as a node.</summary>
    /// <param name="Worth">What it has gained, less its price.</param>
    /// <param name="Share">The chance that the shuttle is still free, times the discount for the time taken.</param>
    private readonly record struct Outing(double Worth, double Share)
    {
        public double LookS { get; init; }

        public double Survey { get; init; }

        /// <summary>The chance that somebody is waiting at the node.</summary>
        public double Somebody { get; init; }

        public double Hail { get; init; }

        public double Then(double worth) => Worth + (Share * worth);

        /// <summary>The drive as far as just past the node.</summary>
        public Outing Passing(bool canStop) =>
            canStop ? new(Then(Survey + (Somebody * Hail)), Share * (1 - Somebody)) : new(Then(Survey), Share);
    }
}
