using RideHailing.Core.Campus;
using static System.Linq.Enumerable;

namespace RideHailing.Core.Planning;

/// <summary>
/// The online approach of section VI. Each horizon it settles how many shuttles to post at each node; in between it
/// refills a post whose shuttle has left, and spare shuttles explore.
/// </summary>
internal sealed class PaperPlanner(CampusGraph campus, PlannerSettings settings, Foresight? foresight = null)
    : IPlanner
{
    private (double Horizon, int Fleet, Router Router)? plannedFor;
    private List<Goal> posts = [];

    /// <summary>This horizon's posts, each as often as it has shuttles.</summary>
    public IEnumerable<NodeId> Posts => posts.Select(post => post.End);

    public Goal?[] Plan(Situation situation)
    {
        // Horizons start at multiples of their length, so that nodes that plan apart agree on them.
        var now = (Horizon: Math.Floor(situation.NowS / settings.HorizonS), situation.Shuttles.Count, situation.Router);
        var afresh = plannedFor != now;
        if (afresh)
        {
            plannedFor = now;
            posts = ChoosePosts(situation, (now.Horizon + 1) * settings.HorizonS);
        }

        var goals = new Goal?[situation.Shuttles.Count];
        var spare = FillPosts(situation, afresh, goals);
        Explorer? explorer = null;
        foreach (var i in spare.Where(i => situation.Shuttles[i].Goal is not { Kind: GoalKind.Route }))
        {
            var underWay = situation.Shuttles.Select((shuttle, j) => goals[j] ?? shuttle.Goal).OfType<Goal>();
            explorer ??= new Explorer(campus, situation, underWay);
            goals[i] = explorer.Choose(situation.Shuttles[i], settings.RouteLinks);
        }

        return goals;
    }

    private List<Goal> ChoosePosts(Situation situation, double endS)
    {
        if (settings.Kind == PlannerKind.Sensing)
        {
            return [];
        }

        var fleet = situation.Shuttles.Count;
        var stops = campus.Stops
            .Where(stop => situation.Shuttles.Any(shuttle => double.IsFinite(situation.ArrivalS(shuttle, stop))))
            .ToList();
        var beliefs = situation.Beliefs();
        var truth = foresight?.Invoke(situation.NowS, endS);
        var expected = stops.ConvertAll(
            stop => truth?[stop.Index] ?? beliefs.ExpectedCustomers(stop, settings.HorizonS));
        var costs = settings.Kind == PlannerKind.ChanceConstrained
            ? stops.ConvertAll(stop => NodeCosts.ChanceConstrained(
                beliefs.Forecast(stop, settings.HorizonS), settings.RiskAt(campus[stop].MapId), fleet))
            : expected.ConvertAll(customers => NodeCosts.ExpectedValue(customers, fleet));
        Goal PostAt(int i) =>
            new(GoalKind.Wait, [stops[i]], $"{expected[i]:F1} customers expected in {settings.HorizonS / 60:0.#} min");
        var allocation = PostAllocation.Solve(costs, expected, fleet);
        return [.. allocation.Index().Where(at => at.Item > 0).SelectMany(at => Repeat(PostAt(at.Index), at.Item))];
    }

    /// <summary>Sends free shuttles to the vacant posts, and returns those that are left over.</summary>
    private List<int> FillPosts(Situation situation, bool afresh, Goal?[] goals)
    {
        var vacant = new List<Goal>(posts);
        var spare = new List<int>();
        for (var i = 0; i < goals.Length; i++)
        {
            // At the start of a horizon a shuttle on its way is matched again; one that has arrived stays.
            var shuttle = situation.Shuttles[i];
            var stays = shuttle.Post is { } post && (!afresh || shuttle.From == post);
            var held = stays ? vacant.FindIndex(goal => goal.End == shuttle.Post) : -1;
            if (held >= 0)
            {
                vacant.RemoveAt(held);
            }
            else if (shuttle.Free)
            {
                spare.Add(i);
            }
        }

        if (spare.Count == 0 || vacant.Count == 0)
        {
            return spare;
        }

        List<Pairing> pairings =
        [
            .. from shuttle in spare.Index()
               from post in vacant.Index()
               let travelS = situation.ArrivalS(situation.Shuttles[shuttle.Item], post.Item.End)
               where double.IsFinite(travelS)
               select new Pairing(shuttle.Index, post.Index, travelS),
        ];
        var matched = settings.Matching == MatchingKind.Greedy
            ? Matching.Greedy(spare.Count, pairings)
            : Matching.Optimal(spare.Count, pairings);
        foreach (var (i, column) in spare.Zip(matched).Where(pair => pair.Second != Matching.None))
        {
            goals[i] = situation.Shuttles[i].Post == vacant[column].End ? null : vacant[column];
        }

        return [.. spare.Where((_, row) => matched[row] == Matching.None)];
    }
}
