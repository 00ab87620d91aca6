using System.Net;

namespace RideHailing.Reports;

/// <summary>The one place where text enters HTML or SVG.</summary>
internal static class Markup
{
    /// <summary>Safe as an element's content or a quoted attribute. What XML forbids becomes a space.</summary>
    public static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(c => char.IsControl(c) || c >= '\uFFFE' ? ' ' : c)));
}
