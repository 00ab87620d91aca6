using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>Finds a shuttle's best few places, counting the customers whom it may meet on the way to each.</summary>
internal sealed class CandidateSearch(CampusGraph campus, PlannedVisits visits, double patienceS)
{
    /// <summary>A shuttle keeps its goal unless another is better by this much.</summary>
    public const double RealGainS = 15;

    private const int MostPlaces = 24;
    private const double LongestLineS = 450;

    // A node that promises less is no goal, or a shuttle could put off a long line by going from one to the next.
    private const double WorthAVisitS = 10;

    // Another shuttle that passes within this time after ours makes our look nearly worthless to the fleet.
    private const double SameLookS = 38;
    private const double SharedLookShare = 0.06;
    private const double SharedLookS = 23;

    // Each shuttle ahead makes the wait less certain, and lengthens the line for whoever comes next.
    private const double LineSpread = 0.6;
    private const double LineWeight = 1.45;
    private const double EachAheadS = 6;

    // On leaving the end of each link, and the origin: the cost so far, and the chance that the shuttle is still free.
    private readonly (double CostS, double Free)[] passed = new (double, double)[campus.Links.Count + 1];

    /// <summary>The places for one shuttle, the cheapest first.</summary>
    /// <param name="fleet">The fleet.</param>
    /// <param name="index">Which shuttle.</param>
    /// <param name="atNode">Whether it is at its next node, or all but.</param>
    /// <param name="values">What each node promises.</param>
    public List<(QueueSlot Slot, double CostS)> For(FleetSnapshot fleet, int index, bool atNode, StopValues values)
    {
        var shuttle = fleet.Shuttles[index];
        var tree = fleet.RoutesOf(shuttle);
        var most = Math.Min(fleet.Shuttles.Count, MostPlaces);
        var best = new List<(QueueSlot Slot, double CostS)>(most + 1);
        for (var step = -1; step < tree.Steps.Length; step++)
        {
            var by = step < 0 ? null : tree.Steps[step];
            var node = by?.To ?? shuttle.From;
            var (costS, free) = by is null ? (shuttle.ReadyInS, 1) : Reach(by, tree, shuttle, fleet.Router);
            var arrivalS = shuttle.ReadyInS + tree.CostAfter(by);
            var otherS = visits.PassedByOtherS(node, index);
            var lookS = Math.Min(
                Math.Min(values.LookS, visits.UnwatchedS(node) + arrivalS),
                otherS < arrivalS ? arrivalS - otherS : double.PositiveInfinity);
            var value = values[node];
            var (nobody, postS) = lookS < values.LookS
                ? (value.NobodyIn(lookS), value.PostS(lookS))
                : values.Unwatched[node.Index];
            var shared = otherS < arrivalS + SameLookS;
            var hail = (1 - nobody) * (shared ? SharedLookShare : 1);
            passed[Slot(by)] = (costS + (free * hail * value.RideS), free * (1 - hail));
            var known = HailRates.HasHails(values.Beliefs.Evidence, node.Index);
            var spent = atNode && node == shuttle.From && value.StayS(0) == 0;
            if (by != tree.ArrivalAt(node) || !campus.IsStop(node) || spent
                || (!known && value.LeaveS - postS < WorthAVisitS))
            {
                continue;
            }

            costS += (shared && !known ? SharedLookS : 0) - (shuttle.Aim == node ? RealGainS : 0);
            var kept = Offer(best, most, new QueueSlot(node, 0), costS + (free * postS));
            for (var ahead = 1; kept && known && ahead < LongestLineS * value.Rate.Mean && ahead < most; ahead++)
            {
                var place = new QueueSlot(node, ahead);
                kept =
                    Offer(best, most, place, costS + (free * InLineS(place, value, arrivalS)) + (EachAheadS * ahead));
            }
        }

        return best;
    }

    private static bool Offer(List<(QueueSlot Slot, double CostS)> best, int most, QueueSlot place, double costS)
    {
        var rank = best.Count;
        while (rank > 0 && best[rank - 1].CostS > costS)
        {
            rank--;
        }

        if (rank < most)
        {
            best.Insert(rank, (place, costS));
            best.RemoveRange(Math.Min(most, best.Count), Math.Max(0, best.Count - most));
        }

        return rank < most;
    }

    private static int Slot(Link? by) => by is null ? 0 : by.Id.Index + 1;

    private (double CostS, double Free) Reach(Link by, RouteTree tree, ShuttleSnapshot shuttle, Router router)
    {
        var before = tree.Before(by);
        var (costS, free) = passed[Slot(before)];
        var turnS = (before ?? shuttle.By) is { } from ? router.CostOf(new Turn(from, by)) : 0;
        return (costS + (free * StopValues.DrivingCost * (turnS + router.CostOf(by))), free);
    }

    /// <summary>The cost from arriving behind other shuttles, which may or may not have left by then.</summary>
    private double InLineS(QueueSlot place, StopValue value, double arrivalS)
    {
        var gapS = 1 / value.Rate.Mean;
        var firstS = Math.Min(visits.FirstStopS(place.Node), arrivalS);
        var servedFromS = firstS - Math.Min(patienceS, visits.UnwatchedS(place.Node) + firstS);
        var earlyS = servedFromS + (place.Ahead * gapS) - arrivalS;

        // A smooth maximum of that and zero.
        var queueS = (earlyS + Math.Sqrt((earlyS * earlyS) + (LineSpread * place.Ahead * gapS * gapS))) / 2;
        return (LineWeight * queueS) + value.PostS(Math.Min(patienceS, queueS - earlyS));
    }
}
