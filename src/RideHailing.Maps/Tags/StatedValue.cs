using System.Text.RegularExpressions;

namespace RideHailing.Maps.Tags;

/// <summary>A value that a tag gives, always or on a condition that a map cannot follow, such as the hour.</summary>
/// <param name="Key">The tag's whole key.</param>
/// <param name="Value">In lower case, without its condition.</param>
/// <param name="IsCertain">Whether it always holds for our vehicle.</param>
internal sealed partial record StatedValue(string Key, string Value, bool IsCertain)
{
    private const string Conditional = ":conditional";

    /// <summary>
    /// Every value that may be in force, ending with the first that is certain. <paramref name="keys"/> has the most
    /// specific first. A key's conditions come before the key itself, and its last condition first.
    /// </summary>
    public static List<StatedValue> InForce(OsmTags tags, IEnumerable<string> keys, VehicleSize vehicle)
    {
        var hasConditions = tags.Keys.Any(key => key.EndsWith(Conditional, StringComparison.Ordinal));
        var found = new List<StatedValue>();
        foreach (var key in keys)
        {
            if (hasConditions && tags[key + Conditional] is { } clauses)
            {
                found.AddRange(Clauses(key + Conditional, clauses, vehicle).Reverse());
            }

            if (tags[key] is { } value)
            {
                found.Add(new StatedValue(key, value, IsCertain: true));
            }
        }

        var firstCertain = found.FindIndex(each => each.IsCertain);
        return firstCertain < 0 ? found : found[..(firstCertain + 1)];
    }

    private static IEnumerable<StatedValue> Clauses(string key, string text, VehicleSize vehicle)
    {
        var clauses = Clause().Matches(text);
        if (clauses.Count == 0 || clauses.Count != text.Count('@'))
        {
            // No rule knows such a value, so it counts against the road.
            yield return new StatedValue(key, $"@{text}", IsCertain: false);
        }

        foreach (Match clause in clauses)
        {
            var parts = clause.Groups["condition"].Value.Split(" and ").Select(part => Holds(part, vehicle)).ToList();
            if (!parts.Contains(false))
            {
                yield return new StatedValue(key, clause.Groups["value"].Value.Trim(), !parts.Contains(null));
            }
        }
    }

    /// <summary>Null for a condition that is not about the vehicle's size.</summary>
    private static bool? Holds(string condition, VehicleSize vehicle)
    {
        var plain = condition.Trim(' ', '(', ')');
        var match = Comparison().Match(plain);
        var bound = match.Groups[3].Value;
        var excess = match.Groups[1].Value switch
        {
            "weight" or "weightrating" => vehicle.WeightT - Quantity.Tonnes(bound),
            "axleload" => vehicle.AxleLoadT - Quantity.Tonnes(bound),
            "height" => vehicle.HeightM - Quantity.Metres(bound),
            "width" => vehicle.WidthM - Quantity.Metres(bound),
            "length" => vehicle.LengthM - Quantity.Metres(bound),
            _ => null,
        };
        return excess is null ? (plain == "24/7" ? true : null) : match.Groups[2].Value switch
        {
            ">" => excess > 0,
            ">=" => excess >= 0,
            "<" => excess < 0,
            _ => excess <= 0,
        };
    }

    // A semicolon ends a condition, unless it stands in brackets or no other value follows.
    [GeneratedRegex(@"\G(?<value>[^@()]+)@(?<condition>(\([^()@]*\)|[^@();])+(;[^@]*$)?)(;|$)")]
    private static partial Regex Clause();

    [GeneratedRegex(@"^([a-z]+)\s*([<>]=?)\s*(.+)$")]
    private static partial Regex Comparison();
}
