using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// Gives every shuttle, free or carrying a rider, the place in a line at a node that makes the fleet's next pick-ups
/// soonest. It plans when a shuttle comes free, takes a rider or nears a node, and every few seconds while one stands.
/// </summary>
internal sealed class ThroughputPlanner : IPlanner
{
    // A shuttle cannot turn between nodes, so its goal is changed only this shortly before one, or if it never comes.
    private const double NearNodeS = 3;
    private const double OverdueS = 60;

    private const double StandingPeriodS = 5;
    private const double PricingPeriodS = 10;

    private readonly CampusGraph campus;
    private readonly double patienceS;
    private readonly VehicleSettings vehicle;
    private readonly Traffic traffic;
    private readonly Shortlist shortlist;
    private Memory[] memories = [];
    private Prospects? prospects;
    private double plannedS;
    private double pricedS;

    public ThroughputPlanner(CampusGraph campus, double patienceS, VehicleSettings vehicle)
    {
        this.campus = campus;
        this.patienceS = patienceS;
        this.vehicle = vehicle;
        traffic = new Traffic(campus.Nodes.Count);
        shortlist = new Shortlist(campus, traffic, patienceS);
    }

    public Goal?[] Plan(Situation situation)
    {
        var shuttles = situation.Shuttles;
        var goals = new Goal?[shuttles.Count];
        if (!IsDue(situation))
        {
            return goals;
        }

        plannedS = situation.NowS;
        traffic.Foresee(situation, i => shuttles[i].Aim ?? memories[i].Aim);
        if (prospects?.Router != situation.Router || Math.Abs(situation.NowS - pricedS) >= PricingPeriodS)
        {
            (prospects, pricedS) = (new Prospects(campus, situation, patienceS, traffic.Bound), situation.NowS);
        }

        var places = Assign(situation, prospects);
        for (var i = 0; i < goals.Length; i++)
        {
            memories[i].Aim = places[i]?.Node;
            if (MayTurn(shuttles[i], memories[i], situation.NowS))
            {
                memories[i].DecidedS = situation.NowS;
                goals[i] = places[i] is { } place
                    ? GoalFor(situation, shuttles[i], place, prospects)
                    : Wander(situation, shuttles[i]);
            }
        }

        return goals;
    }

    private static bool MayTurn(Candidate shuttle, Memory memory, double nowS) =>
        shuttle.Free && (memory.At is not null || shuttle.Aim is null || Math.Abs(nowS - memory.DecidedS) >= OverdueS);

    private static Goal? GoalFor(Situation situation, Candidate shuttle, Place place, Prospects prospects)
    {
        var here = place.Node == shuttle.From;
        if (shuttle.Aim == place.Node && (!here || shuttle.Post is not null))
        {
            return null;
        }

        var kerb = prospects[place.Node];
        var line = place.Ahead > 0 ? $", {place.Ahead} ahead in line" : "";
        var reason = HailRates.HasHails(prospects.Beliefs.Evidence, place.Node.Index)
            ? $"{60 * kerb.Rate.Mean:0.0#} hails a minute there{line}"
            : $"looking for customers: {60 * prospects.Beliefs.Arrivals(place.Node).Mean:0.0} walkers a minute there, "
                + $"watched {prospects.Beliefs.Evidence.WatchedS[place.Node.Index]:0} s";
        return here || kerb.StayS(prospects.LookS) > 0
            ? new Goal(GoalKind.Wait, [place.Node], reason)
            : Goal.Along(GoalKind.Route, situation.RoutesOf(shuttle).LinksTo(place.Node), reason);
    }

    /// <summary>For a shuttle whose every place went to others, or that can reach no stop.</summary>
    private Goal? Wander(Situation situation, Candidate shuttle) =>
        shuttle.Goal is null ? new Explorer(campus, situation, []).Choose(shuttle, links: 2) : null;

    /// <summary>How long before a node a shuttle at full speed must know its way out.</summary>
    private double CommitS(Candidate shuttle) =>
        shuttle.By?.Spec.SpeedMps is { } speedMps ? vehicle.CommitM(speedMps) / speedMps : 0;

    private bool IsDue(Situation situation)
    {
        if (memories.Length != situation.Shuttles.Count)
        {
            memories = [.. situation.Shuttles.Select(_ => new Memory())];
        }

        var due = false;
        var periodIsUp = Math.Abs(situation.NowS - plannedS) >= StandingPeriodS;
        for (var i = 0; i < memories.Length; i++)
        {
            var (shuttle, memory) = (situation.Shuttles[i], memories[i]);
            NodeId? at = shuttle.Free && shuttle.ReadyInS <= NearNodeS + CommitS(shuttle) ? shuttle.From : null;
            if (at is { } node)
            {
                traffic.Watch(node, situation.NowS);
            }

            // A pick-up moves the beliefs more than anything else does.
            var hailed = memory.Free && !shuttle.Free;
            prospects = hailed ? null : prospects;
            due |= hailed || (at is not null && at != memory.At) || (shuttle.Free && !memory.Free);
            due |= shuttle.Free && shuttle.Aim is null && memory.Aim is not null;
            (memory.Free, memory.At) = (shuttle.Free, at);
            due |= periodIsUp && MayTurn(shuttle, memory, situation.NowS);
        }

        return due;
    }

    private Place?[] Assign(Situation situation, Prospects priced)
    {
        var columns = new OrderedDictionary<Place, int>();
        var pairs = new List<Pairing>();
        for (var i = 0; i < memories.Length; i++)
        {
            foreach (var (place, costS) in shortlist.For(situation, i, memories[i].At is not null, priced))
            {
                columns.TryAdd(place, columns.Count);
                pairs.Add(new Pairing(i, columns[place], costS));
            }
        }

        return Array.ConvertAll(
            Matching.Optimal(memories.Length, pairs),
            column => column == Matching.None ? (Place?)null : columns.GetAt(column).Key);
    }

    /// <summary>What is kept of one shuttle from plan to plan.</summary>
    private sealed class Memory
    {
        public bool Free { get; set; }

        /// <summary>The node that it is at or all but at, if it is free.</summary>
        public NodeId? At { get; set; }

        /// <summary>Where the last plan meant it to go, now or after its ride.</summary>
        public NodeId? Aim { get; set; }

        public double DecidedS { get; set; }
    }
}
