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

    /// <summary>Whether 1,200 may be twelve hundred. Between semicolons, so may 1.200.</summary>
    public static bool MayHaveThousands(string text, char separator) =>
        Thousands().IsMatch(text) && (text.Contains(',') || separator == ';');

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();
}
