using System.Globalization;

namespace RideHailing.Ros.Parameters;

/// <summary>
/// A parameter's value. It keeps the text that it was written as, so that a name such as 007 or no stays a name.
/// </summary>
internal sealed class ParameterValue
{
    private ParameterValue(object? value, IReadOnlyList<string> texts)
    {
        Value = value;
        Texts = texts;
        Kind = value switch
        {
            null => ParameterKind.NotSet,
            bool => ParameterKind.Bool,
            long => ParameterKind.Integer,
            double => ParameterKind.Double,
            string => ParameterKind.String,
            bool[] => ParameterKind.BoolArray,
            long[] => ParameterKind.IntegerArray,
            double[] => ParameterKind.DoubleArray,
            string[] => ParameterKind.StringArray,
            _ => throw new ArgumentException($"A parameter cannot hold a {value.GetType()}.", nameof(value)),
        };
    }

    public ParameterKind Kind { get; }

    /// <summary>Null, or a bool, long, double or string, or an array of one of those.</summary>
    public object? Value { get; }

    /// <summary>Each item of a list, or the one value, as text.</summary>
    public IReadOnlyList<string> Texts { get; }

    public bool IsList => Value is Array;

    /// <summary>Wraps anything that <see cref="Value"/> can be.</summary>
    public static ParameterValue Of(object? value) => new(value, value switch
    {
        null => [],
        Array items => [.. items.Cast<object>().Select(Spell)],
        _ => [Spell(value)],
    });

    /// <summary>Types a YAML scalar or list. Unlike rcl, it lets [0, 1.5] be a list of doubles.</summary>
    /// <returns>Null where a parameter cannot hold the item, as with a list of lists.</returns>
    public static ParameterValue? FromYaml(YamlItem item)
    {
        if (item.Text is { } text)
        {
            return item.IsNull ? Of(null) : new ParameterValue(Typed(item), [text]);
        }

        if (item.Items is not { } items || items.Any(each => each.Text is null))
        {
            return null;
        }

        var texts = items.Select(each => each.Text!).ToArray();
        var values = items.Select(Typed).ToArray();
        object list = values switch
        {
            [] => texts,
            _ when values.All(value => value is bool) => values.Cast<bool>().ToArray(),
            _ when values.All(value => value is long) => values.Cast<long>().ToArray(),
            _ when values.All(value => value is long or double) => values.Select(Convert.ToDouble).ToArray(),
            _ => texts,
        };
        return new ParameterValue(list, texts);
    }

    /// <summary>The words that YAML 1.1, and so rcl, takes for true and false.</summary>
    public static bool? ParseBool(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "y" or "on" => true,
        "false" or "no" or "n" or "off" => false,
        _ => null,
    };

    public static double? ParseDouble(string text) => text.ToLowerInvariant() switch
    {
        ".inf" or "+.inf" => double.PositiveInfinity,
        "-.inf" => double.NegativeInfinity,
        ".nan" => double.NaN,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null,
    };

    /// <summary>The value as it would stand in a parameter file.</summary>
    public override string ToString() => IsList ? $"[{string.Join(", ", Texts)}]" : string.Concat(Texts);

    private static object Typed(YamlItem scalar) => scalar.Text! switch
    {
        var text when scalar.IsQuoted => text,
        var text when ParseBool(text) is { } flag => flag,
        var text when long.TryParse(text, CultureInfo.InvariantCulture, out var whole) => whole,
        var text => ParseDouble(text) ?? (object)text,
    };

    private static string Spell(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        double number when double.IsInteger(number) && Math.Abs(number) < 1e15 => $"{number:F1}",
        _ => $"{value}",
    };
}
