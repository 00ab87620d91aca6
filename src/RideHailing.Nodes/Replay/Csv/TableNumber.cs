using System.Globalization;
using System.Text.RegularExpressions;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>A number as a table holds it: with either decimal mark, and either minus sign.</summary>
internal static partial class TableNumber
{
    private const int LongestCharacters = 400;

    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (text.ContainsAny(',', '\u2212') && text.Length <= LongestCharacters)
        {
            Span<char> plain = stackalloc char[text.Length];
            text.Replace(plain, ',', '.');
            plain.Replace('\u2212', '-');
            return TryParse(plain, out value);
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>A number without the marks that can only be for thousands, as in 1 200, 1,200.5 or 1.200.000.</summary>
    public static string Ungrouped(string text) => Grouped().Match(text) is { Success: true } number
        ? text.Replace(number.Groups["mark"].Value, "")
        : SpaceForThousands().Replace(text, "");

    /// <summary>Whether 1,200 may be twelve hundred. Between semicolons, so may 1.200.</summary>
    public static bool MayHaveThousands(string text, char separator) =>
        Thousands().IsMatch(text) && (text.Contains(',') || separator == ';');

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?<mark>[.,])[0-9]{3}(?=[.,])(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=[0-9])[\s'’](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpaceForThousands();
}
