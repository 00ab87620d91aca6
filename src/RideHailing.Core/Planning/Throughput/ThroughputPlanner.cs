using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// Gives every shuttle, free or carrying a rider, the place in a line at a node that makes the fleet's next pick-ups
/// soonest. It plans when a shuttle comes free, takes a rider or nears a node, and every few seconds while one stands.
/// </summary>
internal sealed class ThroughputPlanner : IPlanner
{
    // A shuttle cannot turn between nodes, so its goal is changed only this shortly before one, or if it never comes.
    private const double NearNodeS = 3;
    private static readonly Duration Overdue = Duration.FromSeconds(60);

    private static readonly Duration StandingPeriod = Duration.FromSeconds(5);
    private static readonly Duration PricingPeriod = Duration.FromSeconds(10);

    private PlannedVisits visits = null!;
    private CandidateSearch search = null!;
    private Memory[] memories = [];
    private StopValues? values;
    private RosTime plannedAt;
    private RosTime pricedAt;

    public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet)
    {
        visits ??= new PlannedVisits(fleet.Campus.Nodes.Count);
        search ??= new CandidateSearch(fleet.Campus, visits, fleet.PatienceS);
        var shuttles = fleet.Shuttles;
        var goals = new Goal?[shuttles.Count];
        if (!IsDue(fleet))
        {
            return goals;
        }

        plannedAt = fleet.Now;
        visits.Foresee(fleet, i => shuttles[i].Aim ?? memories[i].Aim);
        if (values?.Router != fleet.Router || (fleet.Now - pricedAt).Abs >= PricingPeriod)
        {
            values = new StopValues(fleet, visits.Bound);
            pricedAt = fleet.Now;
        }

        var places = Assign(fleet, values);
        for (var i = 0; i < goals.Length; i++)
        {
            memories[i].Aim = places[i]?.Node;
            if (MayTurn(shuttles[i], memories[i], fleet.Now))
            {
                memories[i].DecidedAt = fleet.Now;
                goals[i] = places[i] is { } place
                    ? GoalFor(fleet, shuttles[i], place, values)
                    : Wander(fleet, shuttles[i]);
            }
        }

        return goals;
    }

    private static bool MayTurn(ShuttleSnapshot shuttle, Memory memory, RosTime now) =>
        shuttle.Free && (memory.At is not null || shuttle.Aim is null || (now - memory.DecidedAt).Abs >= Overdue);

    private static Goal? GoalFor(FleetSnapshot fleet, ShuttleSnapshot shuttle, QueueSlot place, StopValues values)
    {
        var here = place.Node == shuttle.From;
        if (shuttle.Aim == place.Node && (!here || shuttle.Post is not null))
        {
            return null;
        }

        var value = values[place.Node];
        var line = place.Ahead > 0 ? $", {place.Ahead} ahead in line" : "";
        var reason = HailRates.HasHails(values.Beliefs.Evidence, place.Node.Index)
            ? $"{60 * value.Rate.Mean:0.0#} hails a minute there{line}"
            : $"looking for customers: {60 * values.Beliefs.Arrivals(place.Node).Mean:0.0} walkers a minute there, "
                + $"watched {values.Beliefs.Evidence.WatchedS[place.Node.Index]:0} s";
        return here || value.StayS(values.LookS) > 0
            ? Goal.WaitAt(place.Node, reason)
            : Goal.DriveAlong(fleet.Route(shuttle, place.Node), reason);
    }

    /// <summary>For a shuttle whose every place went to others, or that can reach no stop.</summary>
    private static Goal? Wander(FleetSnapshot fleet, ShuttleSnapshot shuttle) =>
        shuttle.Goal is null ? new ExplorationPlanner(fleet, []).Choose(shuttle, links: 2) : null;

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
        var periodIsUp = (fleet.Now - plannedAt).Abs >= StandingPeriod;
        for (var i = 0; i < memories.Length; i++)
        {
            var (shuttle, memory) = (fleet.Shuttles[i], memories[i]);
            var nearS = NearNodeS + CommitS(shuttle, fleet.Vehicle);
            NodeId? at = shuttle.Free && shuttle.ReadyInS <= nearS ? shuttle.From : null;
            if (at is { } node)
            {
                visits.Watch(node, fleet.Now);
            }

            // A pick-up moves the beliefs more than anything else does.
            var hailed = memory.Free && !shuttle.Free;
            values = hailed ? null : values;
            due |= hailed || (at is not null && at != memory.At) || (shuttle.Free && !memory.Free);
            due |= shuttle.Free && shuttle.Aim is null && memory.Aim is not null;
            memory.Free = shuttle.Free;
            memory.At = at;
            due |= periodIsUp && MayTurn(shuttle, memory, fleet.Now);
        }

        return due;
    }

    private QueueSlot?[] Assign(FleetSnapshot fleet, StopValues priced)
    {
        var columns = new OrderedDictionary<QueueSlot, int>();
        var pairs = new List<Pairing>();
        for (var i = 0; i < memories.Length; i++)
        {
            foreach (var (place, costS) in search.For(fleet, i, memories[i].At is not null, priced))
            {
                columns.TryAdd(place, columns.Count);
                pairs.Add(new Pairing(i, columns[place], costS));
            }
        }

        return Array.ConvertAll(
            Matching.Optimal(memories.Length, pairs),
            column => column == Matching.None ? (QueueSlot?)null : columns.GetAt(column).Key);
    }

    /// <summary>What is kept of one shuttle from plan to plan.</summary>
    private sealed class Memory
    {
        public bool Free { get; set; }

        /// <summary>The node that it is at or all but at, if it is free.</summary>
        public NodeId? At { get; set; }

        /// <summary>Where the last plan meant it to go, now or after its ride.</summary>
        public NodeId? Aim { get; set; }

        public RosTime DecidedAt { get; set; }
    }
}
