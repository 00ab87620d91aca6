using System.Text.Json;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Perception;

/// <summary>A tally of people in words, the same in every output.</summary>
internal static class UncountedWords
{
    /// <summary>The name in JSON, diagnostics and metrics.</summary>
    public static string Key(UncountedReason reason) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{reason}");

    public static string Phrase(UncountedReason reason) => reason switch
    {
        UncountedReason.Unplaced => "unplaced",
        UncountedReason.TooUnsure => "too unsure",
        UncountedReason.OutsideFootprint => "outside the footprint",
        UncountedReason.TooBrief => "too brief",
        UncountedReason.Standing => "standing",
        UncountedReason.OnNoLink => "on no link",
        UncountedReason.Crossing => "crossing",
        UncountedReason.LinkPartlySeen => "on a link that was only partly in view",
        UncountedReason.TooFast => "too fast",
        _ => "over a limit",
    };

    /// <summary>The reasons that anybody has, the commonest first.</summary>
    public static IEnumerable<UncountedReason> ReasonsIn(PeopleTally tally) =>
        PeopleTally.Reasons.Where(reason => tally.Uncounted(reason) > 0).OrderByDescending(tally.Uncounted);

    public static string Summary(PeopleTally tally)
    {
        var reasons = ReasonsIn(tally).Select(reason => $"{tally.Uncounted(reason)} {Phrase(reason)}").ToList();
        return $"{People(tally.Seen)} seen, {tally.Counted} counted."
            + (reasons.Count > 0 ? $" Not counted: {string.Join(", ", reasons)}." : "");
    }

    public static string People(long count) => count == 1 ? "1 person" : $"{count} people";
}
