using System.Runtime.CompilerServices;

namespace RideHailing.Ros.Cdr;

/// <summary>Reads and writes the values of one field type.</summary>
internal abstract class FieldCodec
{
    /// <summary>The type as a .msg file spells it.</summary>
    public abstract string Spelling { get; }

    /// <summary>No value takes fewer bytes, which bounds the length that a sequence may claim.</summary>
    public abstract int LeastSize { get; }

    /// <summary>The message type that the field holds, alone or in an array.</summary>
    public virtual MessageType? Nested => null;

    public static FieldCodec For(Type type, int? fixedLength = null)
    {
        if (type.IsArray)
        {
            return new Sequence(For(type.GetElementType()!), type, fixedLength);
        }

        if (type.IsEnum)
        {
            return new Enumeration(For(type.GetEnumUnderlyingType()), type);
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => new Flag(),
            TypeCode.SByte => new Number<sbyte>("int8"),
            TypeCode.Byte => new Number<byte>("uint8"),
            TypeCode.Int16 => new Number<short>("int16"),
            TypeCode.UInt16 => new Number<ushort>("uint16"),
            TypeCode.Int32 => new Number<int>("int32"),
            TypeCode.UInt32 => new Number<uint>("uint32"),
            TypeCode.Int64 => new Number<long>("int64"),
            TypeCode.UInt64 => new Number<ulong>("uint64"),
            TypeCode.Single => new Number<float>("float32"),
            TypeCode.Double => new Number<double>("float64"),
            TypeCode.String => new Text(),
            _ => MessageType.Of(type),
        };
    }

    public abstract object Read(ref CdrReader reader);

    public abstract void Write(CdrWriter writer, object value);

    protected virtual void ReadAll(ref CdrReader reader, Array items)
    {
        for (var i = 0; i < items.Length; i++)
        {
            items.SetValue(Read(ref reader), i);
        }
    }

    protected virtual void WriteAll(CdrWriter writer, Array items)
    {
        foreach (var item in items)
        {
            Write(writer, item);
        }
    }

    private sealed class Number<T>(string spelling) : FieldCodec
        where T : unmanaged
    {
        public override string Spelling => spelling;

        public override int LeastSize => Unsafe.SizeOf<T>();

        public override object Read(ref CdrReader reader) => reader.Read<T>();

        public override void Write(CdrWriter writer, object value) => writer.Write((T)value);

        protected override void ReadAll(ref CdrReader reader, Array items) => reader.Read(((T[])items).AsSpan());

        protected override void WriteAll(CdrWriter writer, Array items) => writer.WriteAll<T>((T[])items);
    }

    private sealed class Flag : FieldCodec
    {
        public override string Spelling => "bool";

        public override int LeastSize => 1;

        public override object Read(ref CdrReader reader) => reader.ReadBool();

        public override void Write(CdrWriter writer, object value) => writer.Write((bool)value);
    }

    private sealed class Text : FieldCodec
    {
        public override string Spelling => "string";

        public override int LeastSize => sizeof(uint);

        public override object Read(ref CdrReader reader) => reader.ReadString();

        public override void Write(CdrWriter writer, object value) => writer.WriteString((string)value);
    }

    private sealed class Enumeration(FieldCodec number, Type type) : FieldCodec
    {
        public override string Spelling => number.Spelling;

        public override int LeastSize => number.LeastSize;

        public override object Read(ref CdrReader reader) => Enum.ToObject(type, number.Read(ref reader));

        public override void Write(CdrWriter writer, object value) => number.Write(writer, value);
    }

    private sealed class Sequence(FieldCodec item, Type arrayType, int? fixedLength) : FieldCodec
    {
        public override string Spelling => $"{item.Spelling}[{fixedLength}]";

        public override int LeastSize => fixedLength * item.LeastSize ?? sizeof(uint);

        public override MessageType? Nested => item.Nested;

        public override object Read(ref CdrReader reader)
        {
            var items = Array.CreateInstanceFromArrayType(arrayType, fixedLength ?? reader.ReadLength(item.LeastSize));
            item.ReadAll(ref reader, items);
            return items;
        }

        public override void Write(CdrWriter writer, object value)
        {
            var items = (Array)value;
            if (fixedLength is null)
            {
                writer.Write(items.Length);
            }
            else if (items.Length != fixedLength)
            {
                throw new ArgumentException($"A {Spelling} field was given {items.Length} items.", nameof(value));
            }

            item.WriteAll(writer, items);
        }
    }
}
