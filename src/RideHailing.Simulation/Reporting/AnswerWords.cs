using RideHailing.Core.Planning;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Reporting;

/// <summary>The answer to "how many shuttles?", in sentences.</summary>
internal static class AnswerWords
{
    public static string Headline(Study study)
    {
        var (answer, target) = (study.Answer, Target(study));
        var fleet = DemandWords.Count(answer.Fleet.Shuttles, "shuttle");
        var whom = study.Main.Scenario.Demand == DemandKind.Drawn ? "these invented customers" : "the customers";
        var isLeast = answer.Fleet.Shuttles == 1
            || study.Fleets.Any(smaller => smaller.Shuttles == answer.Fleet.Shuttles - 1);
        return study.Main.Customers == 0 ? "There is no customer to serve."
            : !answer.IsEnough ? $"No fleet that was tried serves {target} of {whom}."
            : isLeast ? $"It takes {fleet} to serve {target} of {whom}."
            : $"Of the fleets tried, the smallest that serves {target} of {whom} has {fleet}.";
    }

    public static IEnumerable<string> Details(Study study)
    {
        if (study.Main.Customers == 0)
        {
            yield break;
        }

        var (answer, result) = (study.Answer, study.Answer.Result);
        var ofAll = study.Main.Unservable > 0
            ? $", which is {Percent(result.ServedOfAll!.Mean)} of all demand once the unservable are counted"
            : "";
        var half = result.ServedFraction?.Ci95;
        var served = Percent(answer.Share) + (half is null ? "" : $" ± {Percent(half.Value)}");
        yield return answer.IsEnough
            ? $"With {Fleet(answer)}, {served} are served{ofAll}."
            : $"The most is {served}, with {Fleet(answer)}{ofAll}.";
        if (answer.IsEnough && answer.Share - half < study.Plan.TargetShare)
        {
            yield return "The target is within that interval, so more runs could change the answer.";
        }

        if (answer.Fleet.Variants[answer.Index].Foresees)
        {
            yield return "That planner is told who will come, so no real fleet could do as well.";
        }

        if (study.ParkedAnswer is { } parked && parked.Index != answer.Index)
        {
            var same = answer.Fleet.Planners[parked.Index].ServedFraction?.Mean ?? 0;
            yield return $"Parked at the busiest stops with no planner, the same fleet serves {Percent(same)}"
                + (parked.IsEnough ? $", and {Target(study)} takes {parked.Fleet.Shuttles}."
                    : answer.IsEnough ? $", and no size that was tried reaches {Target(study)}."
                    : ".");
        }

        if (!answer.IsEnough || study.Fleets.Count == 1)
        {
            yield return "Try other sizes with --fleet-sizes, or another share with --target-share.";
        }
    }

    /// <summary>Such as "5 shuttles and the throughput planner".</summary>
    public static string Fleet(FleetAnswer answer) => DemandWords.Count(answer.Fleet.Shuttles, "shuttle")
        + (answer.Result.Name == PlannerNames.Parked
            ? " parked at the busiest stops"
            : $" and the {answer.Result.Name} planner");

    public static string Percent(double share) => $"{100 * share:F1}%";

    public static string Target(Study study) => $"{100 * study.Plan.TargetShare:0.##}%";
}
