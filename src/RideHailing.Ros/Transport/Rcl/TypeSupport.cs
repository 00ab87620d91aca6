using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace RideHailing.Ros.Transport.Rcl;

/// <summary>Finds what rosidl generated for a type among the sourced libraries, which stay loaded.</summary>
internal static unsafe partial class TypeSupport
{
    public static bool IsInstalled(string package) =>
        NativeLibrary.TryLoad($"lib{package}__rosidl_typesupport_c.so", out _);

    /// <summary>The <c>rosidl_message_type_support_t</c> of a type such as <c>pkg/msg/T</c>.</summary>
    /// <exception cref="InvalidDataException">The type is not installed.</exception>
    public static nint Message(string type) => Handle("message", type);

    /// <inheritdoc cref="Message"/>
    public static nint Service(string type) => Handle("service", type);

    /// <summary>A new C structure of a message type, with its default values.</summary>
    public static RclHandle Instantiate(string type)
    {
        var create = (delegate* unmanaged<nint>)Export(type, "rosidl_generator_c", "", "__create");
        var destroy = Export(type, "rosidl_generator_c", "", "__destroy");
        return new RclHandle(create(), message => ((delegate* unmanaged<nint, void>)destroy)(message));
    }

    private static nint Handle(string kind, string type) => ((delegate* unmanaged<nint>)Export(
        type, "rosidl_typesupport_c", $"rosidl_typesupport_c__get_{kind}_type_support_handle__", ""))();

    private static nint Export(string type, string generator, string prefix, string suffix)
    {
        // A type's name may come from the network, and must not turn into a path.
        if (!TypeName().IsMatch(type))
        {
            throw new InvalidDataException($"'{type}' is not a ROS 2 type. Spell it as package/msg/Name.");
        }

        var package = type[..type.IndexOf('/')];
        var symbol = prefix + type.Replace("/", "__", StringComparison.Ordinal) + suffix;
        return NativeLibrary.TryLoad($"lib{package}__{generator}.so", out var library)
            && NativeLibrary.TryGetExport(library, symbol, out var address)
                ? address
                : throw new InvalidDataException(
                    $"The sourced ROS 2 has no type support for {type}. Install or build {package} and source it, "
                    + "or pass -p ros.transport:=embedded, which needs none.");
    }

    [GeneratedRegex(@"^\w+/\w+/\w+\z")]
    private static partial Regex TypeName();
}
