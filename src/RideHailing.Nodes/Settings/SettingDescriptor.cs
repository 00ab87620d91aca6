using System.Collections;
using System.Reflection;
using System.Text.Json;
using RideHailing.Core.Clocks;
using RideHailing.Core.Settings;
using RideHailing.Maps;
using RideHailing.Ros.Parameters;

namespace RideHailing.Nodes.Settings;

/// <summary>What one setting is, and how its values pass between a property and a parameter.</summary>
internal sealed class SettingDescriptor
{
    private static readonly (string Suffix, string Unit)[] Units =
    [
        ("_m", "metres"), ("_s", "seconds"), ("_mps", "metres a second"), ("_deg", "degrees"), ("_rad", "radians"),
        ("_hz", "hertz"), ("_per_min", "a minute"), ("_per_s", "a second"), ("_min", "minutes"),
        ("_km_per_h", "kilometres an hour"), ("_h", "hours"),
    ];

    private readonly SettingAttribute attribute;
    private readonly Type itemType;
    private readonly bool isList;
    private readonly bool isOptional;
    private readonly bool isDuration;

    public SettingDescriptor(PropertyInfo property, SettingAttribute attribute, object? initial)
    {
        this.attribute = attribute;
        var type = property.PropertyType;
        isOptional = Nullable.GetUnderlyingType(type) is not null;
        isList = type != typeof(string) && type.IsAssignableTo(typeof(IEnumerable));
        itemType = type.GetElementType() ?? type.GenericTypeArguments.SingleOrDefault() ?? type;
        isDuration = itemType == typeof(Duration);
        itemType = isDuration ? typeof(double) : itemType;
        Choices = itemType.IsEnum ? [.. Enum.GetNames(itemType).Select(Kebab)] : [];
        Kind = ParameterValue.Of(isList ? Array.CreateInstance(WireType, 0) : Blank).Kind;
        Default = ToParameter(initial);
        if (!property.CanWrite || (isList && !itemType.MakeArrayType().IsAssignableTo(type)))
        {
            throw new InvalidOperationException($"{Name} needs an init accessor, and a list must accept an array.");
        }
    }

    public string Name => attribute.Name;

    public string Description => attribute.Description;

    public double Min => attribute.Min;

    public double Max => attribute.Max;

    public bool Live => attribute.Live;

    public ParameterKind Kind { get; }

    public ParameterValue Default { get; }

    /// <summary>The words allowed, where it is an enum.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>The values allowed, in words: "a number from 1 to 200 (metres)".</summary>
    public string Allowed => (isList ? "a list, each item " : "") + Blank switch
    {
        _ when itemType.IsEnum => $"one of {string.Join(", ", Choices)}",
        bool => "true or false",
        long => $"a whole number{Range}",
        double => $"a number{Range}{Unit}",
        _ => attribute.Allowed ?? "a text",
    };

    private string Range => (double.IsFinite(Min), double.IsFinite(Max)) switch
    {
        (true, true) => $" from {Min} to {Max}",
        (true, false) => $" of at least {Min}",
        (false, true) => $" of at most {Max}",
        _ => "",
    };

    private string Unit => Units.Where(unit => Name.EndsWith(unit.Suffix, StringComparison.Ordinal))
        .Select(unit => $" ({unit.Unit})").FirstOrDefault("");

    private Type WireType => Blank.GetType();

    private object Blank => Type.GetTypeCode(itemType) switch
    {
        _ when itemType.IsEnum => "",
        TypeCode.String => "",
        TypeCode.Boolean => false,
        TypeCode.Int32 or TypeCode.Int64 => 0L,
        TypeCode.Double => 0.0,
        _ => throw new InvalidOperationException($"{Name} is a {itemType}, which a parameter cannot hold."),
    };

    public ParameterValue ToParameter(object? value)
    {
        object ToWire(object item) => item is Enum ? Kebab($"{item}") : Convert.ChangeType(item, WireType);
        return ParameterValue.Of(value switch
        {
            null => itemType == typeof(string) && !isList ? "" : null,
            Duration length => length.Seconds,
            IEnumerable items when isList => ArrayOf(WireType, [.. items.Cast<object>().Select(ToWire)]),
            _ => ToWire(value),
        });
    }

    /// <exception cref="InvalidDataException">The value is of the wrong type or out of range.</exception>
    public object? FromParameter(ParameterAssignment assignment)
    {
        var value = assignment.Value;
        if (value.Kind == ParameterKind.NotSet && (isOptional || (itemType == typeof(string) && !isList)))
        {
            return isOptional ? null : "";
        }

        var items = value.Texts.Select(Parse).ToArray();
        if (value.Kind != ParameterKind.NotSet && (isList || !value.IsList) && !items.Contains(null))
        {
            return isList ? ArrayOf(itemType, items) : isDuration ? Duration.FromSeconds((double)items[0]!) : items[0];
        }

        var found = value.ToString() is { Length: > 0 } text ? Spelling.Excerpt(text) : "empty";
        var hasComma = Blank is double && value.Texts.Any(each => each.Contains(',', StringComparison.Ordinal));
        var hint = hasComma ? " Write decimals with a point, and a list as [a, b]." : "";
        throw assignment.Refusal($"{Name} must be {Allowed}, but is {found}.{hint}");
    }

    private static string Kebab(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    private static Array ArrayOf(Type type, object?[] items)
    {
        var array = Array.CreateInstance(type, items.Length);
        Array.Copy(items, array, items.Length);
        return array;
    }

    private object? Parse(string text)
    {
        if (itemType.IsEnum)
        {
            var letters = string.Concat(text.Where(c => c is not ('-' or '_' or ' ')));
            var name = Enum.GetNames(itemType)
                .FirstOrDefault(each => each.Equals(letters, StringComparison.OrdinalIgnoreCase));
            return name is null ? null : Enum.Parse(itemType, name);
        }

        return Blank switch
        {
            string => text,
            bool => ParameterValue.ParseBool(text),
            _ => ParameterValue.ParseDouble(text) is { } number && number >= Min && number <= Max
                ? Narrow(number, text)
                : null,
        };
    }

    private object? Narrow(double number, string text) => Type.GetTypeCode(itemType) switch
    {
        TypeCode.Double when double.IsFinite(number) || number.Equals(Default.Value) => number,
        TypeCode.Int32 when double.IsInteger(number) && Math.Abs(number) <= int.MaxValue => (int)number,
        TypeCode.Int64 when long.TryParse(text, out var whole) => whole,
        TypeCode.Int64 when double.IsInteger(number) && Math.Abs(number) < 1e15 => (long)number,
        _ => null,
    };
}
