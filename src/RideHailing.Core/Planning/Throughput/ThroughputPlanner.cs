using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// Gives every shuttle, free or carrying a rider, the place in a line at a node that promises the fleet most riders,
/// less the price of driving there. It plans when a shuttle comes free, takes a rider or nears a node that matters,
/// and when its prices have grown old.
/// </summary>
internal sealed class ThroughputPlanner : IPlanner
{
    // A shuttle cannot turn between nodes, so its goal is changed only this shortly before one, or if it never comes.
    private const double NearNodeS = 3;
    private const double AtNodeS = 1.5;
    private static readonly Duration Overdue = Duration.FromSeconds(60);

    // Prices last longer on a large map. While nobody walks, they last until the busiest stop is due a part of a hail.
    private const double ShortestPeriodS = 10;
    private const double LongestLivelyPeriodS = 60;
    private const double QuietPeriodS = 60;
    private const double NodesASecond = 15;
    private const double HailsAPeriod = 0.25;

    // The matching rounds its costs, and finer ones take it longer. This keeps four decimals of a rider.
    private const double CostPerRider = -10;

    private const string Parked = "parked: no drive is worth its empty kilometres";

    private PlannedVisits visits = null!;
    private CandidateSearch search = null!;
    private Memory[] memories = [];
    private StopValues values = null!;
    private bool hailed;
    private Duration period;
    private RosTime pricedAt;

    public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet)
    {
        visits ??= new PlannedVisits(fleet.Campus.Nodes.Count);
        values ??= new StopValues(fleet.Campus);
        search ??= new CandidateSearch(fleet.Campus, visits, values);
        var shuttles = fleet.Shuttles;
        var goals = new Goal?[shuttles.Count];
        if (!IsDue(fleet))
        {
            return goals;
        }

        visits.Foresee(fleet, i => shuttles[i].Aim ?? memories[i].Aim);
        if (PricesAreOld(fleet))
        {
            values.Update(fleet, visits.Bound);
            hailed = false;
            pricedAt = fleet.Now;
            period = Period(fleet);
            Array.ForEach(memories, memory => memory.Candidates = null);
        }

        values.Cover.Foresee(fleet, i => shuttles[i].Aim ?? memories[i].Aim);
        var places = Assign(fleet);
        for (var i = 0; i < goals.Length; i++)
        {
            memories[i].Aim = places[i]?.Place.Node;
            if (MayTurn(shuttles[i], memories[i], fleet.Now))
            {
                memories[i].DecidedAt = fleet.Now;
                goals[i] = places[i] is { } place
                    ? GoalFor(fleet, shuttles[i], place)
                    : Park(fleet, shuttles[i]);
            }
        }

        return goals;
    }

    private static Duration Period(FleetSnapshot fleet)
    {
        var busiestPerS = fleet.Hails.Stops.Max(stop => stop.MeanPerS);
        var leastS = Math.Clamp(fleet.Campus.Nodes.Count / NodesASecond, ShortestPeriodS, LongestLivelyPeriodS);
        var mostS = fleet.Hails.HasWalkers ? leastS : Math.Max(QuietPeriodS, 2 * leastS);
        return Duration.FromSeconds(Math.Clamp(HailsAPeriod / busiestPerS, leastS, mostS));
    }

    private bool PricesAreOld(FleetSnapshot fleet) =>
        hailed || values.Drives?.Router != fleet.Router || (fleet.Now - pricedAt).Abs >= period;

    private static bool MayTurn(ShuttleSnapshot shuttle, Memory memory, RosTime now) =>
        shuttle.Free && (memory.At is not null || shuttle.Aim is null || (now - memory.DecidedAt).Abs >= Overdue);

    private Goal? GoalFor(FleetSnapshot fleet, ShuttleSnapshot shuttle, Candidate choice)
    {
        var (node, ahead) = choice.Place;
        var value = values[node];
        var line = ahead > 0 ? $", {ahead} ahead in line" : "";
        var routes = fleet.RoutesOf(shuttle);
        var roundabout = choice.By != routes.ArrivalAt(node);
        var waits = !roundabout && (choice.Waits || choice.By is null || !fleet.Reach.CanStopFrom(choice.By));
        var underWay = shuttle.Aim == node && (shuttle.Post is null
            ? choice.By is not null && shuttle.Goal!.Nodes is [.., var last, _] && last == choice.By.From
            : !roundabout);
        if (underWay)
        {
            return null;
        }

        var reason = choice.ForCalls ? "near where calls are expected"
            : value.Demand.HasHails ? $"{60 * value.Demand.MeanPerS:0.0#} hails a minute there{line}"
            : values.Matters(node) ? $"looking for customers: {100 * value.Demand.Chance:0}% likely there"
            : Parked;
        return waits ? Goal.WaitAt(node, reason) : Goal.DriveAlong(routes.LinksThrough(choice.By), reason);
    }

    /// <summary>For a shuttle with no place that is worth the drive.</summary>
    private static Goal? Park(FleetSnapshot fleet, ShuttleSnapshot shuttle)
    {
        var routes = fleet.RoutesOf(shuttle);
        var stop = fleet.Campus.IsStop(shuttle.From)
            ? shuttle.From
            : fleet.Stops.Where(routes.Reaches).OrderBy(routes.CostTo).Cast<NodeId?>().FirstOrDefault();
        return stop is null || shuttle.Post == stop ? null : Goal.WaitAt(stop.Value, Parked);
    }

    /// <summary>How long before a node a shuttle at full speed must know its way out.</summary>
    private static double CommitS(ShuttleSnapshot shuttle, VehicleSettings vehicle) =>
        shuttle.By?.Spec.SpeedMps is { } speedMps ? vehicle.CommitM(speedMps) / speedMps : 0;

    private bool IsDue(FleetSnapshot fleet)
    {
        if (memories.Length != fleet.Shuttles.Count)
        {
            memories = [.. fleet.Shuttles.Select(_ => new Memory())];
        }

        var due = false;
        var periodIsUp = PricesAreOld(fleet);
        for (var i = 0; i < memories.Length; i++)
        {
            var (shuttle, memory) = (fleet.Shuttles[i], memories[i]);
            var nearS = NearNodeS + CommitS(shuttle, fleet.Vehicle);
            NodeId? at = shuttle.Free && shuttle.ReadyInS <= nearS ? shuttle.From : null;
            if (memory.At is { } node && (node != shuttle.From || !shuttle.Free || shuttle.ReadyInS <= AtNodeS))
            {
                visits.Watch(node, fleet.Now);
            }

            // A pick-up moves the beliefs more than anything else does.
            hailed |= memory.Free && !shuttle.Free;
            var hasChoice = at is { } next && at != memory.At
                && (values.Matters(next) || next == shuttle.Aim || shuttle.Aim != memory.Aim);
            if (hasChoice || (shuttle.Free && (!memory.Free || (shuttle.Aim is null && memory.Aim is not null))))
            {
                memory.Candidates = null;
                due = true;
            }

            due |= hailed;
            memory.Free = shuttle.Free;
            memory.At = at;
            due |= periodIsUp && MayTurn(shuttle, memory, fleet.Now);
        }

        return due;
    }

    private List<Candidate> CandidatesOf(FleetSnapshot fleet, int index)
    {
        var (shuttle, memory) = (fleet.Shuttles[index], memories[index]);
        if (memory.Candidates is null || memory.Start != new Approach(shuttle.From, shuttle.By))
        {
            memory.Start = new Approach(shuttle.From, shuttle.By);
            memory.Candidates = search.For(fleet, index);
        }

        return memory.Candidates;
    }

    /// <summary>Gives each shuttle a place of its own, or none if it is to park.</summary>
    private Candidate?[] Assign(FleetSnapshot fleet)
    {
        var columns = new Dictionary<QueueSlot, int>();
        var pairs = new List<Pairing>();
        var lists = new List<Candidate>[memories.Length];
        for (var i = 0; i < lists.Length; i++)
        {
            pairs.Add(new Pairing(i, i, 0));
            foreach (var (place, _, worth, _) in lists[i] = CandidatesOf(fleet, i))
            {
                columns.TryAdd(place, lists.Length + columns.Count);
                pairs.Add(new Pairing(i, columns[place], CostPerRider * worth));
            }
        }

        return
        [
            .. Matching.Optimal(lists.Length, pairs).Select((column, i) =>
                column == i ? (Candidate?)null : lists[i].Find(each => columns[each.Place] == column)),
        ];
    }

    /// <summary>What is kept of one shuttle from plan to plan.</summary>
    private sealed class Memory
    {
        public bool Free { get; set; }

        /// <summary>The node that it is at or all but at, if it is free.</summary>
        public NodeId? At { get; set; }

        /// <summary>Where the last plan meant it to go, now or after its ride.</summary>
        public NodeId? Aim { get; set; }

        /// <summary>Its best places, from <see cref="Start"/> and at the present prices.</summary>
        public List<Candidate>? Candidates { get; set; }

        public Approach Start { get; set; }

        public RosTime DecidedAt { get; set; }
    }
}
