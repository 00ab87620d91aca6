using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace RideHailing.Ros.Cdr;

/// <summary>The name, definition and codec of a record marked <see cref="RosMessageAttribute"/>.</summary>
internal sealed class MessageType : FieldCodec
{
    private static readonly ConcurrentDictionary<Type, MessageType> Known = new();

    private readonly ConstructorInvoker constructor;
    private readonly Field[] fields;

    private MessageType(Type type)
    {
        Name = type.GetCustomAttribute<RosMessageAttribute>()?.Name
            ?? throw new ArgumentException($"{type} is not marked as a ROS message.", nameof(type));
        var primary = type.GetConstructors().MaxBy(candidate => candidate.GetParameters().Length)!;
        constructor = ConstructorInvoker.Create(primary);
        fields = Array.ConvertAll(primary.GetParameters(), parameter => new Field(
            type.GetProperty(parameter.Name!)!,
            For(parameter.ParameterType, parameter.GetCustomAttribute<FixedLengthAttribute>()?.Length)));
        LeastSize = Math.Max(1, fields.Sum(field => field.Codec.LeastSize));
    }

    /// <summary>Such as <c>std_msgs/msg/Header</c>.</summary>
    public string Name { get; }

    public override string Spelling => Name.Replace("/msg/", "/", StringComparison.Ordinal);

    public override int LeastSize { get; }

    public override MessageType Nested => this;

    /// <summary>The field lines of the type's .msg file.</summary>
    public string Definition => string.Concat(fields.Select(each =>
        $"{each.Codec.Spelling} {JsonNamingPolicy.SnakeCaseLower.ConvertName(each.Property.Name)}\n"));

    /// <summary>The definition followed by those of all types within it: a bag's <c>ros2msg</c> schema.</summary>
    public string Schema => Definition + string.Concat(Dependencies().Distinct().Select(type =>
        $"{new string('=', 80)}\nMSG: {type.Spelling}\n{type.Definition}"));

    public static MessageType Of<T>() => Of(typeof(T));

    public static MessageType Of(Type type) => Known.GetOrAdd(type, static type => new MessageType(type));

    public override object Read(ref CdrReader reader)
    {
        if (fields.Length == 0)
        {
            reader.Skip<byte>();
        }

        var values = new object?[fields.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            values[i] = fields[i].Codec.Read(ref reader);
        }

        return constructor.Invoke(values.AsSpan());
    }

    public override void Write(CdrWriter writer, object value)
    {
        // IDL has no empty structure, so ROS gives one a dummy byte.
        if (fields.Length == 0)
        {
            writer.Write<byte>(0);
        }

        foreach (var field in fields)
        {
            field.Codec.Write(writer, field.Property.GetValue(value)!);
        }
    }

    private IEnumerable<MessageType> Dependencies() => fields
        .Select(field => field.Codec.Nested)
        .OfType<MessageType>()
        .SelectMany(type => type.Dependencies().Prepend(type));

    private sealed record Field(PropertyInfo Property, FieldCodec Codec);
}
