using System.Reflection;
using System.Runtime.CompilerServices;

namespace RideHailing.Tests.Faults;

/// <summary>
/// About how many bytes an object keeps alive, through fields of any kind. Unlike the collector's figure it is the
/// same every time, whatever else the process is doing.
/// </summary>
internal static class HeapSize
{
    private const int HeaderBytes = 24;
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static long Of(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object?>([root]);
        long bytes = 0;
        while (waiting.TryPop(out var item))
        {
            if (item is null or MemberInfo or Pointer || item.GetType().IsPrimitive
                || !(item is ValueType || seen.Add(item)))
            {
                continue;
            }

            bytes += item is ValueType ? 0 : HeaderBytes + OwnBytes(item);
            foreach (var part in Parts(item))
            {
                waiting.Push(part);
            }
        }

        return bytes;
    }

    private static long OwnBytes(object item) => item switch
    {
        string text => 2L * text.Length,
        Array array => array.LongLength * RuntimeHelpers.SizeOf(array.GetType().GetElementType()!.TypeHandle),
        _ => Fields(item.GetType()).Sum(field => RuntimeHelpers.SizeOf(field.FieldType.TypeHandle)),
    };

    private static IEnumerable<object?> Parts(object item) => item is not Array array
        ? Fields(item.GetType()).Where(field => HoldsReferences(field.FieldType)).Select(field => field.GetValue(item))
        : HoldsReferences(array.GetType().GetElementType()!) ? array.Cast<object?>() : [];

    private static bool HoldsReferences(Type type) =>
        !type.IsValueType || (!type.IsPrimitive && Fields(type).Any(field => HoldsReferences(field.FieldType)));

    private static IEnumerable<FieldInfo> Fields(Type? type) =>
        type is null ? [] : type.GetFields(Declared).Concat(Fields(type.BaseType));
}
