using System.Text.RegularExpressions;

namespace RideHailing.Maps.Tags;

/// <summary>Reads a tag's number and unit, in lower case. Each gives null for text that it does not know.</summary>
internal static partial class Quantity
{
    private const double FootM = 0.3048;

    public static double? Metres(string? text)
    {
        if (FeetAndInches().Match(text ?? "") is { Success: true } match)
        {
            var inches = match.Groups[2].Success ? Number(match.Groups[2].Value) : 0;
            return (Number(match.Groups[1].Value) + (inches / 12)) * FootM;
        }

        return Scaled(text, unit => unit switch
        {
            "" or "m" or "metre" or "metres" or "meter" or "meters" => 1,
            "cm" => 0.01,
            "mm" => 0.001,
            "in" or "\"" => FootM / 12,
            _ => null,
        });
    }

    public static double? Tonnes(string? text) => Scaled(text, unit => unit switch
    {
        "" or "t" or "tonne" or "tonnes" => 1,
        "kg" => 0.001,
        "st" or "ton" or "tons" => 0.90718,
        "lt" => 1.01605,
        "lb" or "lbs" => 0.00045359,
        _ => null,
    });

    public static double? MetresPerSecond(string? text) => text == "walk" ? 1.4 : Scaled(text, unit => unit switch
    {
        "" or "km/h" or "kmh" or "kph" => 1 / 3.6,
        "mph" => 0.44704,
        "knots" => 0.51444,
        _ => null,
    });

    private static double Number(string digits) => double.Parse(digits.Replace(',', '.'));

    private static double? Scaled(string? text, Func<string, double?> factorOf) =>
        NumberAndUnit().Match(text ?? "") is { Success: true } match
            ? Number(match.Groups[1].Value) * factorOf(match.Groups[2].Value)
            : null;

    // A comma before three digits may mark thousands, so it is not read.
    [GeneratedRegex(@"^([0-9]{1,6}(?:\.[0-9]{1,20}|,[0-9]{1,2})?)\s*([^0-9]*)$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(
        """^([0-9]{1,3}(?:\.[0-9]{1,9})?)\s*(?:['’′]|ft|feet)\s*(?:([0-9]{1,2}(?:\.[0-9])?)\s*(?:["”″]|''|in)?)?$""")]
    private static partial Regex FeetAndInches();
}
