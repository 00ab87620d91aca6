using RideHailing.Core.Campus;
using static System.Linq.Enumerable;

namespace RideHailing.Core.Planning.Paper;

/// <summary>
/// The online approach of section VI. Each horizon it settles how many shuttles to post at each node; in between it
/// refills a post whose shuttle has left, and spare shuttles explore.
/// </summary>
internal abstract class PaperPlanner : IPlanner
{
    private readonly List<Goal> vacant = [];
    private readonly List<int> spare = [];
    private (double Horizon, int Fleet, Router Router)? plannedFor;
    private List<Goal> posts = [];

    /// <summary>This horizon's posts, each as often as it has shuttles.</summary>
    public IEnumerable<NodeId> Posts => posts.Select(post => post.End);

    public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet)
    {
        var settings = fleet.Settings;

        // Horizons start at multiples of their length, so that nodes that plan apart agree on them.
        var now = (Horizon: Math.Floor(fleet.NowS / settings.HorizonS), fleet.Shuttles.Count, fleet.Router);
        var afresh = plannedFor != now;
        if (afresh)
        {
            plannedFor = now;
            posts = ChoosePosts(fleet, (now.Horizon + 1) * settings.HorizonS);
        }

        var goals = new Goal?[fleet.Shuttles.Count];
        FindVacancies(fleet, afresh);
        ExplorationPlanner? explorer = null;
        foreach (var i in spare.Count == 0 || vacant.Count == 0 ? spare : FillPosts(fleet, goals))
        {
            if (fleet.Shuttles[i].Goal is not { Kind: GoalKind.Route })
            {
                explorer ??= Explorer(fleet, goals);
                goals[i] = explorer.Choose(fleet.Shuttles[i], settings.RouteLinks);
            }
        }

        return goals;
    }

    /// <summary>How many shuttles to post at each of some stops, given the customers expected there.</summary>
    protected abstract int[] Allocate(FleetSnapshot fleet, List<NodeId> stops, List<double> expected);

    private static ExplorationPlanner Explorer(FleetSnapshot fleet, Goal?[] goals) =>
        new(fleet, fleet.Shuttles.Select((shuttle, i) => goals[i] ?? shuttle.Goal).OfType<Goal>());

    private List<Goal> ChoosePosts(FleetSnapshot fleet, double endS)
    {
        var horizonS = fleet.Settings.HorizonS;
        var stops = fleet.Stops
            .Where(stop => fleet.Shuttles.Any(shuttle => double.IsFinite(fleet.ArrivalS(shuttle, stop))))
            .ToList();
        var truth = fleet.Oracle?.Invoke(fleet.NowS, endS);
        var expected = stops.ConvertAll(stop => truth?[stop.Index] ?? fleet.Beliefs.ExpectedCustomers(stop, horizonS));
        Goal PostAt(int i) => Goal.WaitAt(stops[i], $"{expected[i]:F1} customers expected in {horizonS / 60:0.#} min");
        return
        [
            .. Allocate(fleet, stops, expected).Index().Where(at => at.Item > 0)
                .SelectMany(at => Repeat(PostAt(at.Index), at.Item)),
        ];
    }

    /// <summary>Lists the posts that no shuttle holds, and the free shuttles that hold none.</summary>
    private void FindVacancies(FleetSnapshot fleet, bool afresh)
    {
        vacant.Clear();
        vacant.AddRange(posts);
        spare.Clear();
        for (var i = 0; i < fleet.Shuttles.Count; i++)
        {
            // At the start of a horizon a shuttle on its way is matched again; one that has arrived stays.
            var shuttle = fleet.Shuttles[i];
            var held = shuttle.Post is { } post && (!afresh || shuttle.From == post) ? VacancyAt(post) : -1;
            if (held >= 0)
            {
                vacant.RemoveAt(held);
            }
            else if (shuttle.Free)
            {
                spare.Add(i);
            }
        }
    }

    private int VacancyAt(NodeId node)
    {
        for (var i = 0; i < vacant.Count; i++)
        {
            if (vacant[i].End == node)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Sends spare shuttles to the vacant posts, and returns those that are left over.</summary>
    private List<int> FillPosts(FleetSnapshot fleet, Goal?[] goals)
    {
        List<Pairing> pairings =
        [
            .. from shuttle in spare.Index()
               from post in vacant.Index()
               let travelS = fleet.ArrivalS(fleet.Shuttles[shuttle.Item], post.Item.End)
               where double.IsFinite(travelS)
               select new Pairing(shuttle.Index, post.Index, travelS),
        ];
        var matched = fleet.Settings.Matching == MatchingKind.Greedy
            ? Matching.Greedy(spare.Count, pairings)
            : Matching.Optimal(spare.Count, pairings);
        foreach (var (i, column) in spare.Zip(matched).Where(pair => pair.Second != Matching.None))
        {
            goals[i] = fleet.Shuttles[i].Post == vacant[column].End ? null : vacant[column];
        }

        return [.. spare.Where((_, row) => matched[row] == Matching.None)];
    }
}
