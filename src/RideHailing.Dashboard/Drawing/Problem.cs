using RideHailing.Ros.Messages;

namespace RideHailing.Dashboard.Drawing;

/// <summary>Something that is wrong with a node, in words for a person.</summary>
internal sealed record Problem(DiagnosticLevel Level, string Text)
{
    private const int LongestText = 300;
    private const int Most = 8;

    /// <summary>The diagnostics that are not OK, worst first, but for those that the page shows otherwise.</summary>
    public static Problem[] Among(IEnumerable<DiagnosticStatus> statuses, params string[] shownOtherwise) =>
    [
        .. statuses.Where(status => status.Level != DiagnosticLevel.Ok && !shownOtherwise.Contains(CheckOf(status)))
            .OrderByDescending(status => status.Level)
            .Take(Most)
            .Select(status => new Problem(
                status.Level == DiagnosticLevel.Warn ? DiagnosticLevel.Warn : DiagnosticLevel.Error,
                string.Concat($"{CheckOf(status)}: {status.Message}".Take(LongestText)))),
    ];

    /// <summary>A diagnostic's name without its node's.</summary>
    public static string CheckOf(DiagnosticStatus status) => status.Name.Split(": ", 2)[^1];
}
