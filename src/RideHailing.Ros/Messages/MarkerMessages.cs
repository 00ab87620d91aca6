using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages;

internal enum MarkerType
{
    Arrow = 0,
    Cylinder = 3,
    LineStrip = 4,
    LineList = 5,
    SphereList = 7,
    TextViewFacing = 9,
}

internal enum MarkerAction
{
    Add = 0,
    DeleteAll = 3,
}

[RosMessage("std_msgs/msg/ColorRGBA")]
internal readonly record struct ColorRgba(float R, float G, float B, float A);

[RosMessage("sensor_msgs/msg/CompressedImage")]
internal sealed record CompressedImage(Header Header, string Format, byte[] Data);

[RosMessage("visualization_msgs/msg/UVCoordinate")]
internal readonly record struct UvCoordinate(float U, float V);

[RosMessage("visualization_msgs/msg/MeshFile")]
internal sealed record MeshFile(string Filename, byte[] Data);

/// <summary>The layout from Humble on.</summary>
[RosMessage("visualization_msgs/msg/Marker")]
internal sealed record Marker(
    Header Header,
    string Ns,
    int Id,
    MarkerType Type,
    MarkerAction Action,
    PoseMessage Pose,
    Vector3 Scale,
    ColorRgba Color,
    DurationMessage Lifetime,
    bool FrameLocked,
    PointMessage[] Points,
    ColorRgba[] Colors,
    string TextureResource,
    CompressedImage Texture,
    UvCoordinate[] UvCoordinates,
    string Text,
    string MeshResource,
    MeshFile MeshFile,
    bool MeshUseEmbeddedMaterials)
{
    /// <summary>A marker at the frame's origin, with one size on every axis, that stays until it is replaced.</summary>
    public static Marker Of(string frame, string ns, int id, MarkerType type, double size, ColorRgba color) => new(
        new Header(default, frame), ns, id, type, MarkerAction.Add, PoseMessage.Planar(0, 0, 0),
        new Vector3(size, size, size), color, default, false, [], [], "",
        new CompressedImage(new Header(default, ""), "", []), [], "", "", new MeshFile("", []), false);
}

[RosMessage("visualization_msgs/msg/MarkerArray")]
internal sealed record MarkerArray(Marker[] Markers);
