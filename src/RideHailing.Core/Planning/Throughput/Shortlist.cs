using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>Finds a shuttle's best few places, counting the customers whom it may meet on the way to each.</summary>
internal sealed class Shortlist(CampusGraph campus, Traffic traffic, double patienceS)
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
    /// <param name="situation">The fleet.</param>
    /// <param name="index">Which shuttle.</param>
    /// <param name="atNode">Whether it is at its next node, or all but.</param>
    /// <param name="prospects">What each node promises.</param>
    public List<(Place Place, double CostS)> For(Situation situation, int index, bool atNode, Prospects prospects)
    {
        var shuttle = situation.Shuttles[index];
        var tree = situation.RoutesOf(shuttle);
        var most = Math.Min(situation.Shuttles.Count, MostPlaces);
        var best = new List<(Place Place, double CostS)>(most + 1);
        for (var step = -1; step < tree.Steps.Length; step++)
        {
            var by = step < 0 ? null : tree.Steps[step];
            var node = by?.To ?? shuttle.From;
            var (costS, free) = by is null ? (shuttle.ReadyInS, 1) : Reach(by, tree, shuttle, situation.Router);
            var arrivalS = shuttle.ReadyInS + tree.CostAfter(by);
            var otherS = traffic.PassedByOtherS(node, index);
            var lookS = Math.Min(
                Math.Min(prospects.LookS, traffic.UnwatchedS(node) + arrivalS),
                otherS < arrivalS ? arrivalS - otherS : double.PositiveInfinity);
            var kerb = prospects[node];
            var (nobody, postS) = lookS < prospects.LookS
                ? (kerb.NobodyIn(lookS), kerb.PostS(lookS))
                : prospects.Unwatched[node.Index];
            var shared = otherS < arrivalS + SameLookS;
            var hail = (1 - nobody) * (shared ? SharedLookShare : 1);
            passed[Slot(by)] = (costS + (free * hail * kerb.RideS), free * (1 - hail));
            var known = HailRates.HasHails(prospects.Beliefs.Evidence, node.Index);
            var spent = atNode && node == shuttle.From && kerb.StayS(0) == 0;
            if (by != tree.ArrivalAt(node) || !campus.IsStop(node) || spent
                || (!known && kerb.LeaveS - postS < WorthAVisitS))
            {
                continue;
            }

            costS += (shared && !known ? SharedLookS : 0) - (shuttle.Aim == node ? RealGainS : 0);
            var kept = Offer(best, most, new Place(node, 0), costS + (free * postS));
            for (var ahead = 1; kept && known && ahead < LongestLineS * kerb.Rate.Mean && ahead < most; ahead++)
            {
                var place = new Place(node, ahead);
                kept = Offer(best, most, place, costS + (free * InLineS(place, kerb, arrivalS)) + (EachAheadS * ahead));
            }
        }

        return best;
    }

    private static bool Offer(List<(Place Place, double CostS)> best, int most, Place place, double costS)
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

    private (double CostS, double Free) Reach(Link by, RouteTree tree, Candidate shuttle, Router router)
    {
        var before = tree.Before(by);
        var (costS, free) = passed[Slot(before)];
        var turnS = (before ?? shuttle.By) is { } from ? router.CostOf(new Turn(from, by)) : 0;
        return (costS + (free * Prospects.DrivingCost * (turnS + router.CostOf(by))), free);
    }

    /// <summary>The cost from arriving behind other shuttles, which may or may not have left by then.</summary>
    private double InLineS(Place place, Kerb kerb, double arrivalS)
    {
        var gapS = 1 / kerb.Rate.Mean;
        var firstS = Math.Min(traffic.FirstStopS(place.Node), arrivalS);
        var servedFromS = firstS - Math.Min(patienceS, traffic.UnwatchedS(place.Node) + firstS);
        var earlyS = servedFromS + (place.Ahead * gapS) - arrivalS;

        // A smooth maximum of that and zero.
        var queueS = (earlyS + Math.Sqrt((earlyS * earlyS) + (LineSpread * place.Ahead * gapS * gapS))) / 2;
        return (LineWeight * queueS) + kerb.PostS(Math.Min(patienceS, queueS - earlyS));
    }
}
