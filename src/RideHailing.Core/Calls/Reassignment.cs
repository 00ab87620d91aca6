using Google.OrTools.Sat;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Calls;

/// <summary>
/// Shares out afresh the callers who have yet to be picked up. Each set of them that a shuttle could take, with every
/// promise kept, is one choice; CP-SAT picks a choice for each shuttle so that each caller is in just one.
/// </summary>
internal static class Reassignment
{
    public const int MostRides = 12;

    /// <summary>What changing a rider's shuttle must save, in seconds.</summary>
    public const double MovePrice = 15;

    private const int NearestShuttles = 6;
    private const int MostChoicesEach = 64;
    private const int MostRidesScreened = 7;

    // Keeping an itinerary that breaks a promise costs more than any that keeps them.
    private const double BrokenPrice = 1e5;

    /// <summary>Who is to have each ride that changes shuttle. Null if a ride that has none fits nowhere.</summary>
    /// <param name="fleet">The shuttles.</param>
    /// <param name="rides">Those that may move, at most <see cref="MostRides"/>. One may be new.</param>
    public static List<(Ride Ride, Taker To)>? Of(IReadOnlyList<Carrier> fleet, IReadOnlyList<Ride> rides)
    {
        var near = rides.Select(ride => Carrier.Near(ride, fleet).Take(NearestShuttles).ToList()).ToList();
        var choices = fleet.Select(each => ChoicesOf(each, rides, ride => near[ride].Contains(each)))
            .Where(own => own is not [{ Rides: 0 }]).ToList();
        var all = (1 << rides.Count) - 1;
        if (choices.SelectMany(own => own).Aggregate(0, (some, choice) => some | choice.Rides) != all)
        {
            return null;
        }

        var anyMoves = choices.Exists(own => own.Exists(choice => choice.Gained != 0));
        if (anyMoves && rides.Count <= MostRidesScreened && LeastCosts(choices, all) is var (staying, moving)
            && (staying < moving || double.IsInfinity(moving)))
        {
            return double.IsFinite(staying) ? [] : null;
        }

        return (anyMoves ? Solve(choices, rides.Count) : [])?
            .SelectMany(choice => rides.Where((_, i) => Has(choice.Gained, i)).Select(ride => (ride, choice.Taker)))
            .ToList();
    }

    private static bool Has(int set, int ride) => (set >> ride & 1) == 1;

    /// <summary>A set is tried only by adding to a smaller one that will do. Its present set is a choice.</summary>
    private static List<Choice> ChoicesOf(Carrier shuttle, IReadOnlyList<Ride> rides, Predicate<int> isNear)
    {
        var indices = Enumerable.Range(0, rides.Count).ToList();
        var own = indices.Sum(i => shuttle.Itinerary.IndexOf(rides[i].Id) >= 0 ? 1 << i : 0);
        var options = indices.FindAll(i => Has(own, i) || isNear(i));
        if (options.Count == 0)
        {
            return [new(shuttle.Taker, 0, 0, 0)];
        }

        var rest = shuttle.Itinerary.Without(ride => rides.Any(each => each.Id == ride.Id));
        var sets = new List<(int Rides, Itinerary Itinerary, double Cost)>();
        if (shuttle.Outlook is { } outlook && StopOrder.Of(rest, outlook) is { } bare)
        {
            sets.Add((0, bare.Itinerary, bare.Cost));
            for (var next = 0; next < sets.Count && sets.Count < MostChoicesEach; next++)
            {
                var (set, itinerary, _) = sets[next];
                foreach (var i in options.Where(i => set >> i == 0))
                {
                    if (StopOrder.With(itinerary, rides[i], outlook) is { } longer)
                    {
                        sets.Add((set | (1 << i), longer.Itinerary, longer.Cost));
                    }
                }
            }
        }

        var choices = sets.ConvertAll(each => new Choice(
            shuttle.Taker, each.Rides, each.Rides & ~own, each.Cost + (MovePrice * int.PopCount(each.Rides & ~own))));
        var kept = shuttle.Outlook is null ? null : StopOrder.Of(shuttle.Itinerary, shuttle.Outlook)?.Cost;
        choices.Add(new(shuttle.Taker, own, 0, kept ?? (BrokenPrice * (1 + int.PopCount(own)))));

        // A shuttle that cannot keep its promises is relieved of any ride that another can take.
        for (var part = own; kept is null && part > 0;)
        {
            part = (part - 1) & own;
            choices.Add(new(shuttle.Taker, part, 0, BrokenPrice * (1 + int.PopCount(part))));
        }

        return [.. choices.OrderBy(choice => choice.Cost).DistinctBy(choice => choice.Rides)];
    }

    /// <summary>
    /// The least cost of all the rides with none changing shuttle, and with some. Most often no change would help, and
    /// this shows it in a small part of the time that the solver takes to start.
    /// </summary>
    private static (double Staying, double Moving) LeastCosts(List<List<Choice>> choices, int all)
    {
        var none = (Staying: double.PositiveInfinity, Moving: double.PositiveInfinity);
        var least = Enumerable.Repeat(none, all + 1).ToArray();
        least[0].Staying = 0;
        foreach (var own in choices)
        {
            var next = Enumerable.Repeat(none, all + 1).ToArray();
            foreach (var choice in own)
            {
                for (var set = 0; set <= all; set++)
                {
                    if ((set & choice.Rides) == 0)
                    {
                        var (staying, moving) = (least[set].Staying + choice.Price, least[set].Moving + choice.Price);
                        ref var joined = ref next[set | choice.Rides];
                        joined = choice.Gained == 0
                            ? (Math.Min(joined.Staying, staying), Math.Min(joined.Moving, moving))
                            : (joined.Staying, Math.Min(joined.Moving, Math.Min(staying, moving)));
                    }
                }
            }

            least = next;
        }

        return least[all];
    }

    private static List<Choice>? Solve(List<List<Choice>> choices, int rides)
    {
        var model = new CpModel();
        var picks = new List<(Choice Choice, BoolVar Picked)>();
        foreach (var own in choices)
        {
            picks.AddRange(own.Select(choice => (choice, model.NewBoolVar(""))));
            model.AddExactlyOne(picks.TakeLast(own.Count).Select(each => each.Picked));
        }

        for (var ride = 0; ride < rides; ride++)
        {
            model.AddExactlyOne(picks.Where(each => Has(each.Choice.Rides, ride)).Select(each => each.Picked));
        }

        model.Minimize(
            LinearExpr.WeightedSum(picks.Select(each => each.Picked), picks.Select(each => each.Choice.Price)));

        // One worker and a limit of work, not of time, so that every machine gives the same answer.
        using var solver = new CpSolver
        {
            StringParameters = "num_workers:1 cp_model_presolve:false symmetry_level:0 cp_model_probing_level:0 "
                + "linearization_level:2 max_deterministic_time:0.05 catch_sigint_signal:false",
        };
        return solver.Solve(model) is CpSolverStatus.Optimal
            ? [.. picks.Where(each => solver.BooleanValue(each.Picked)).Select(each => each.Choice)]
            : null;
    }

    /// <summary>A set of rides for one shuttle, and those of them that it does not have now, as bits.</summary>
    private readonly record struct Choice(Taker Taker, int Rides, int Gained, double Cost)
    {
        /// <summary>The solver takes whole numbers.</summary>
        public long Price => (long)Math.Round(100 * Cost);
    }
}
