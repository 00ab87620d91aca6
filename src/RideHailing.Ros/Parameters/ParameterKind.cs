namespace RideHailing.Ros.Parameters;

/// <summary>The type of a parameter, numbered as in rcl_interfaces/ParameterType.</summary>
internal enum ParameterKind : byte
{
    NotSet = 0,
    Bool = 1,
    Integer = 2,
    Double = 3,
    String = 4,
    BoolArray = 6,
    IntegerArray = 7,
    DoubleArray = 8,
    StringArray = 9,
}
