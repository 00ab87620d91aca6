using RideHailing.Core.Planning;
using RideHailing.Nodes.Perception;
using RideHailing.Nodes.Replay;
using RideHailing.Reports;

namespace RideHailing.Cli.Replay;

/// <summary>A replay's result as text.</summary>
internal static class ReplayOutput
{
    private const int MostLinks = 20;
    private const int MostGoalsOfAKind = 4;

    public static IReadOnlyList<string> FlowHeadings { get; } =
        ["Link", ">Walkers", ">Window (s)", ">Per minute", ">90% interval"];

    public static IReadOnlyList<string> StopHeadings { get; } = ["Node", ">Walkers a minute", ">Expected customers"];

    /// <summary>The links that were seen, the busiest first.</summary>
    public static IEnumerable<string[]> FlowRows(ReplayResult result) => result.Flows
        .Where(flow => flow.WasSeen())
        .OrderByDescending(flow => flow.RatePerMin)
        .Select(flow => new[]
        {
            $"{flow.From} → {flow.To}",
            $"{flow.Count}",
            $"{flow.WindowS:F0}",
            $"{flow.RatePerMin:F2}",
            $"{flow.RateLowPerMin:F2} to {flow.RateHighPerMin:F2}",
        });

    public static IEnumerable<string[]> StopRows(ReplayResult result) => result.BestStops
        .Select(stop => new[]
        {
            $"{result.Campus[stop].MapId} {result.Campus[stop].Name}".TrimEnd(),
            $"{result.WalkersPerMin(stop):F2}",
            $"{result.ExpectedCustomers(stop):F1}",
        });

    public static string Summary(ReplayResult result) =>
        $"{result.Beliefs.Evidence.Walkers.Sum():F0} walkers in {result.Beliefs.Evidence.WindowS.Sum():F0} s of "
        + $"window, on {result.Flows.Count(flow => flow.WasSeen())} of {result.Campus.Links.Count} links.";

    public static string StopsNote(ReplayResult result) =>
        $"Customers are for the next {result.HorizonS:0.#} s. " + (result.Beliefs.Evidence.WatchedS.Sum() > 0
            ? $"Their share of walkers is learned from {result.Beliefs.Evidence.Pickups.Sum():F0} pick-ups."
            : "No hails were recorded, so their share of walkers is the prior's.");

    public static void PrintTables(ReplayResult result)
    {
        Console.WriteLine(Summary(result));
        Console.WriteLine(UncountedWords.Summary(result.People));
        PrintSome(FlowRows(result).Count(), "links", FlowHeadings, [.. FlowRows(result).Take(MostLinks)]);
        if (result.BestStops.Any())
        {
            Console.WriteLine("The best places to wait:");
            Terminal.PrintTable(StopHeadings, StopRows(result));
            Console.WriteLine($"{StopsNote(result)}\n");
        }

        var rides = result.Goals.Count(sent => sent.Goal.Kind == GoalKind.Ride);
        Console.WriteLine($"The coordinator would have sent {result.Goals.Count - rides} goals"
            + (rides > 0 ? $", and riders gave {rides}." : "."));
        var firstOfEachKind = result.Goals.GroupBy(sent => sent.Goal.Kind)
            .SelectMany(kind => kind.Take(MostGoalsOfAKind)).OrderBy(sent => sent.TimeS);
        PrintSome(result.Goals.Count, "goals", [">Time (s)", "Shuttle", "Kind", "Nodes"],
        [
            .. firstOfEachKind.Select(sent => new[]
            {
                $"{sent.TimeS:F0}", sent.Shuttle, KindOf(sent.Goal), string.Join(' ', NodesOf(result, sent.Goal)),
            }),
        ]);
    }

    public static void PrintJson(ReplayResult result) => Terminal.PrintJson(new
    {
        Links = result.Flows,
        Nodes = NodeRecords(result),
        People = new
        {
            result.People.Seen,
            result.People.Counted,
            NotCounted = UncountedWords.ReasonsIn(result.People)
                .ToDictionary(UncountedWords.Key, result.People.Uncounted),
        },
        Goals = result.Goals.Select(sent => new
        {
            sent.TimeS,
            sent.Shuttle,
            Kind = KindOf(sent.Goal),
            Nodes = NodesOf(result, sent.Goal),
        }),
    });

    public static IEnumerable<object> NodeRecords(ReplayResult result) => result.Campus.NodeIds.Select(node => new
    {
        Id = result.Campus[node].MapId,
        ExpectedCustomers = result.ExpectedCustomers(node),
    });

    public static string Csv(ReplayResult result) => CsvFile.ToText(
        ["from", "to", "count", "window_s", "rate_per_min", "rate_low_per_min", "rate_high_per_min"],
        result.Flows.Select(flow => new object[]
        {
            flow.From, flow.To, flow.Count, flow.WindowS, flow.RatePerMin, flow.RateLowPerMin, flow.RateHighPerMin,
        }));

    private static string KindOf(Goal goal) => goal.Kind.ToString().ToLowerInvariant();

    private static IEnumerable<int> NodesOf(ReplayResult result, Goal goal) =>
        goal.Nodes.Select(node => result.Campus[node].MapId);

    private static void PrintSome(int total, string what, IReadOnlyList<string> headings, List<string[]> rows)
    {
        if (rows.Count > 0)
        {
            Terminal.PrintTable(headings, rows);
        }

        if (total > rows.Count)
        {
            Console.WriteLine($"--json lists the other {total - rows.Count} {what}.\n");
        }
    }
}
