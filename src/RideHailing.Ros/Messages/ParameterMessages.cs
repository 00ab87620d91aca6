using RideHailing.Ros.Cdr;
using RideHailing.Ros.Parameters;

namespace RideHailing.Ros.Messages;

[RosMessage("rcl_interfaces/msg/ParameterValue")]
internal sealed record ParameterValueMessage(
    byte Type,
    bool BoolValue,
    long IntegerValue,
    double DoubleValue,
    string StringValue,
    byte[] ByteArrayValue,
    bool[] BoolArrayValue,
    long[] IntegerArrayValue,
    double[] DoubleArrayValue,
    string[] StringArrayValue)
{
    public static ParameterValueMessage From(ParameterValue value) => new(
        (byte)value.Kind,
        value.Value is true,
        value.Value as long? ?? 0,
        value.Value as double? ?? 0,
        value.Value as string ?? "",
        [],
        value.Value as bool[] ?? [],
        value.Value as long[] ?? [],
        value.Value as double[] ?? [],
        value.Value as string[] ?? []);

    public ParameterValue ToValue() => ParameterValue.Of((ParameterKind)Type switch
    {
        ParameterKind.NotSet => null,
        ParameterKind.Bool => BoolValue,
        ParameterKind.Integer => IntegerValue,
        ParameterKind.Double => DoubleValue,
        ParameterKind.String => StringValue,
        ParameterKind.BoolArray => BoolArrayValue,
        ParameterKind.IntegerArray => IntegerArrayValue,
        ParameterKind.DoubleArray => DoubleArrayValue,
        ParameterKind.StringArray => StringArrayValue,
        _ => throw new InvalidDataException($"No parameter here takes a value of type {Type}."),
    });
}

[RosMessage("rcl_interfaces/msg/Parameter")]
internal sealed record ParameterMessage(string Name, ParameterValueMessage Value);

[RosMessage("rcl_interfaces/msg/ParameterEvent")]
internal sealed record ParameterEvent(
    Time Stamp,
    string Node,
    ParameterMessage[] NewParameters,
    ParameterMessage[] ChangedParameters,
    ParameterMessage[] DeletedParameters);

[RosMessage("rcl_interfaces/msg/FloatingPointRange")]
internal sealed record FloatingPointRange(double FromValue, double ToValue, double Step);

[RosMessage("rcl_interfaces/msg/IntegerRange")]
internal sealed record IntegerRange(long FromValue, long ToValue, ulong Step);

[RosMessage("rcl_interfaces/msg/ParameterDescriptor")]
internal sealed record ParameterDescriptor(
    string Name,
    byte Type,
    string Description,
    string AdditionalConstraints,
    bool ReadOnly,
    bool DynamicTyping,
    FloatingPointRange[] FloatingPointRange,
    IntegerRange[] IntegerRange);

[RosMessage("rcl_interfaces/msg/SetParametersResult")]
internal sealed record SetParametersResult(bool Successful, string Reason);

[RosMessage("rcl_interfaces/msg/ListParametersResult")]
internal sealed record ListParametersResult(string[] Names, string[] Prefixes);

[RosMessage("rcl_interfaces/srv/ListParameters_Request")]
internal sealed record ListParametersRequest(string[] Prefixes, ulong Depth);

[RosMessage("rcl_interfaces/srv/ListParameters_Response")]
internal sealed record ListParametersResponse(ListParametersResult Result);

[RosMessage("rcl_interfaces/srv/GetParameters_Request")]
internal sealed record GetParametersRequest(string[] Names);

[RosMessage("rcl_interfaces/srv/GetParameters_Response")]
internal sealed record GetParametersResponse(ParameterValueMessage[] Values);

[RosMessage("rcl_interfaces/srv/GetParameterTypes_Request")]
internal sealed record GetParameterTypesRequest(string[] Names);

[RosMessage("rcl_interfaces/srv/GetParameterTypes_Response")]
internal sealed record GetParameterTypesResponse(byte[] Types);

[RosMessage("rcl_interfaces/srv/DescribeParameters_Request")]
internal sealed record DescribeParametersRequest(string[] Names);

[RosMessage("rcl_interfaces/srv/DescribeParameters_Response")]
internal sealed record DescribeParametersResponse(ParameterDescriptor[] Descriptors);

[RosMessage("rcl_interfaces/srv/SetParameters_Request")]
internal sealed record SetParametersRequest(ParameterMessage[] Parameters);

[RosMessage("rcl_interfaces/srv/SetParameters_Response")]
internal sealed record SetParametersResponse(SetParametersResult[] Results);

[RosMessage("rcl_interfaces/srv/SetParametersAtomically_Request")]
internal sealed record SetParametersAtomicallyRequest(ParameterMessage[] Parameters);

[RosMessage("rcl_interfaces/srv/SetParametersAtomically_Response")]
internal sealed record SetParametersAtomicallyResponse(SetParametersResult Result);
